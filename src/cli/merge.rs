use std::path::PathBuf;

use super::run_reports::ReportFlags;
use super::{Status, outputs};
use crate::error::Result;
use crate::running::shard::merge;

#[derive(clap::Args)]
#[command(after_help = "\
Every shard must be there, once. Failed cases are results here: the exit code is 1 only with \
--baseline, as for run.

Example:
  disparity merge shard-*.json --save run.json")]
pub struct Args {
    /// The files that `run --shard I/N --save FILE` wrote
    #[arg(required = true)]
    shard: Vec<PathBuf>,
    #[command(flatten)]
    reports: ReportFlags,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let inputs: Vec<_> = self.shard.iter().chain(&self.reports.baseline).cloned().collect();
        outputs::require_safe(self.reports.outputs(), &inputs)?;
        let baseline = self.reports.load_baseline()?;
        let status = self.reports.publish(merge(&self.shard)?, baseline.as_ref(), |_, _| Ok(()))?;
        Ok(if baseline.is_some() { status } else { Status::Done })
    }
}
