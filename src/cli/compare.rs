//! `disparity compare`: applying a gate to two saved runs.

use std::path::PathBuf;

use super::console;
use super::outputs::Guard;
use super::run_reports::{GateFlags, status};
use super::status::Status;
use crate::formats::{files, json};
use crate::harness::gate::compare::compare;
use crate::harness::gate::conclusion::Conclusion;
use crate::harness::report::{Findings, RunContext, last_line, markdown, table};
use crate::harness::running::saved_run::Run;
use crate::support::error::Result;

#[derive(clap::Args)]
#[command(after_help = "\
Exits with 1 if a case of the later run is not ok or has vanished, or if the gate finds that run \
worse; the last line says which.

Examples:
  disparity compare baseline.json today.json --tolerance 0.5%
  disparity compare baseline.json today.json --gate suite --max-slowdown 20%")]
pub struct Args {
    /// The earlier run, as `run --save` wrote it
    old: PathBuf,
    /// The later run
    new: PathBuf,
    /// Write a Markdown summary, for a CI job's page
    #[arg(long, value_name = "FILE")]
    markdown: Option<PathBuf>,
    /// Print the comparison as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    gate: GateFlags,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        Guard::default().reading([&self.old, &self.new]).files(&self.markdown)?;
        let (old, new) = (Run::load(&self.old)?, Run::load(&self.new)?);
        let comparison =
            compare(&old, &new, &self.gate.gate()).map_err(|error| error.in_file(&self.new))?;
        let findings = Findings {
            run: &new,
            comparison: Some(&comparison),
            conclusion: Conclusion::of_results(&new, Some(&comparison)),
            context: &RunContext::default(),
        };
        let status = status(findings)?;
        if self.json {
            console::print(&json::write(&comparison))
        } else {
            console::print_styled(&table::comparison(findings, &comparison))
        }?;
        if let Some(path) = &self.markdown {
            files::write(path, markdown::comparison(findings, &comparison))?;
        }
        if self.json {
            console::note(&last_line(findings));
        }
        Ok(status)
    }
}
