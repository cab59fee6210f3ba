//! `disparity compare`: applying a gate to two saved runs.

use std::path::PathBuf;

use super::console;
use super::outputs::Guard;
use super::run_reports::GateFlags;
use super::status::Status;
use crate::error::Result;
use crate::formats::{files, json};
use crate::gate::compare::compare;
use crate::gate::conclusion::Conclusion;
use crate::report::runs::{gate_error, last_line, markdown, table};
use crate::running::saved_run::Run;

#[derive(clap::Args)]
#[command(after_help = "\
Exits with 1 on a regression: a case is no longer ok or has vanished, or the gate finds the later run \
worse.

Examples:
  disparity compare baseline.json today.json --tolerance 0.5%
  disparity compare baseline.json today.json --gate suite")]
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
        let conclusion = Conclusion::of_comparison(&comparison);
        if let Some(error) = gate_error(conclusion, Some(&comparison)) {
            return Err(error);
        }
        if self.json {
            console::print(&json::write(&comparison))
        } else {
            console::print_styled(&table::comparison(&comparison))
        }?;
        self.markdown
            .iter()
            .try_for_each(|path| files::write(path, markdown::comparison(&comparison)))?;
        if self.json {
            console::note(&last_line(conclusion, Some(&comparison)));
        }
        Ok(Status::failed_if(conclusion.has_failed()))
    }
}
