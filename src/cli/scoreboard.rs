//! `disparity scoreboard`: ranking saved runs.

use std::path::PathBuf;

use super::console;
use super::outputs::Guard;
use super::status::Status;
use crate::formats::{files, json};
use crate::harness::gate::scoreboard::Scoreboard;
use crate::harness::report::scoreboard::{csv, html, table};
use crate::harness::running::saved_run::Run;
use crate::support::error::Result;
use crate::support::text::{counted, listed, printable};

#[derive(clap::Args)]
#[command(after_help = "\
Runs are ranked on the cases that they all have: by failures, then by their excess D - 1 over that \
of the best of them on each case.

Example:
  disparity scoreboard runs/*.json --html scoreboard.html")]
pub struct Args {
    /// The files that `run --save` wrote
    #[arg(required = true)]
    run: Vec<PathBuf>,
    /// Write a page that plots each run case by case, and all over time
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// Print the scoreboard as JSON
    #[arg(long, conflicts_with = "csv")]
    json: bool,
    /// Print the scoreboard as CSV
    #[arg(long)]
    csv: bool,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        Guard::default().reading(&self.run).files(&self.html)?;
        let load = |path: &PathBuf| Ok((path.to_string_lossy().into_owned(), Run::load(path)?));
        let runs = self.run.iter().map(load).collect::<Result<Vec<_>>>()?;
        let board = Scoreboard::new(&runs)?;
        if !board.left_out.is_empty() {
            console::warn(format!(
                "left out {} that some run lacks, or has as another instance: {}",
                counted(board.left_out.len(), "case"),
                listed(board.left_out.iter().map(|name| printable(name)))
            ));
        }
        match (self.json, self.csv) {
            (true, _) => console::print(&json::write(&board)),
            (_, true) => console::print(&csv::scoreboard(&board)),
            _ => console::print_styled(&table::scoreboard(&board)),
        }?;
        self.html.iter().try_for_each(|path| files::write(path, html::scoreboard(&board)))?;
        Ok(Status::Done)
    }
}
