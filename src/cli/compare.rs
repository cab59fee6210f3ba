use std::path::PathBuf;

use super::{Status, console, outputs};
use crate::error::Result;
use crate::formats::{files, json};
use crate::gate::compare::{Tolerance, compare};
use crate::report::runs::{markdown, table};
use crate::running::saved_run::Run;

#[derive(clap::Args)]
#[command(after_help = "\
Exits with 1 if a case lost its verdict, has a greater D, or vanished.

Example:
  disparity compare baseline.json today.json --tolerance 0.5%")]
pub struct Args {
    /// The earlier run, as `run --save` wrote it
    old: PathBuf,
    /// The later run
    new: PathBuf,
    /// Let a case's D rise by this share, such as 0.005 or 0.5%
    #[arg(long, value_name = "SHARE", default_value = "0")]
    tolerance: Tolerance,
    /// Write a Markdown summary, for a CI job's page
    #[arg(long, value_name = "FILE")]
    markdown: Option<PathBuf>,
    /// Print the comparison as JSON
    #[arg(long)]
    json: bool,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        outputs::require_safe(&self.markdown, &[self.old.clone(), self.new.clone()])?;
        let (old, new) = (Run::load(&self.old)?, Run::load(&self.new)?);
        let comparison =
            compare(&old, &new, &self.tolerance).map_err(|error| error.in_file(&self.new))?;
        if self.json {
            console::print(&json::write(&comparison))
        } else {
            console::print_styled(&table::comparison(&comparison))
        }?;
        self.markdown
            .iter()
            .try_for_each(|path| files::write(path, markdown::comparison(&comparison)))?;
        Ok(Status::failed_if(comparison.regression))
    }
}
