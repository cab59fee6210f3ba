//! `disparity merge`: joining the shards of a run.

use std::path::PathBuf;

use super::console;
use super::outputs::Guard;
use super::run_reports::{Part, ReportFlags, RunSource};
use super::status::Status;
use crate::harness::running::merge::merge;
use crate::support::error::Result;

#[derive(clap::Args)]
#[command(after_help = "\
Every shard must be there, once. Failed cases are results here: the exit code is 1 only with \
--baseline, or shards that were run with --against, as for run.

Examples:
  disparity merge shard-*.json --save run.json
  disparity merge shard-*.json --baseline baseline.json --gate suite")]
pub struct Args {
    /// The files that `run --shard I/N --save FILE` wrote
    #[arg(required = true)]
    shard: Vec<PathBuf>,
    #[command(flatten)]
    reports: ReportFlags,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        self.reports.declare(Guard::default().reading(&self.shard))?;
        let baseline = self.reports.load_baseline()?;
        let (run, warnings) = merge(&self.shard)?;
        warnings.into_iter().for_each(console::warn);
        let gate = self.reports.gate(run.against.is_some())?;
        if !run.setup.filter.is_empty() {
            let names = run.results().map(|case| &*case.name).collect();
            self.reports.require_no_fuller_run(&Part {
                names,
                is_shard: false,
                filter: &run.setup.filter,
            })?;
        }
        self.reports.publish(run, baseline.as_ref(), &gate, RunSource::Merged, |_| Ok(()))
    }
}
