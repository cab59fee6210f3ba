//! `disparity scoreboard`: ranking saved runs.

use std::fs;
use std::path::{Path, PathBuf};

use super::console;
use super::outputs::Guard;
use super::status::Status;
use crate::formats::{files, json};
use crate::harness::gate::scoreboard::Scoreboard;
use crate::harness::report::scoreboard::{csv, html, table};
use crate::harness::running::saved_run::Run;
use crate::support::error::{Error, Result};
use crate::support::text::{counted, listed, printable};

#[derive(clap::Args)]
#[command(after_help = "\
Runs are ranked on the cases that they all have: by failures, then by their excess D - 1 over that \
of the best of them on each case.

Example:
  disparity scoreboard runs --html scoreboard.html")]
pub struct Args {
    /// The files that `run --save` wrote, or folders of them
    #[arg(required = true, value_name = "RUN|DIR")]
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
        let runs = self.run.iter().map(|path| load(path)).collect::<Result<Vec<_>>>()?.concat();
        Guard::default().reading(runs.iter().map(|(file, _)| file)).files(&self.html)?;
        let board = Scoreboard::new(&runs)?;
        let mut ways =
            runs.iter().filter_map(|(file, run)| Some((printable(file), run.shuffling()?)));
        if let Some((file, way)) = ways.next()
            && let Some((other_file, other_way)) = ways.find(|(_, other)| *other != way)
        {
            console::warn(format!(
                "the runs are not on the same copies of the maps: {file} was run {way}, and {other_file} {other_way}"
            ));
        }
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

/// A saved run, or those of a folder, each with the name of its file.
fn load(path: &Path) -> Result<Vec<(String, Run)>> {
    let named = |path: &Path| Ok((path.to_string_lossy().into_owned(), Run::load(path)?));
    let Ok(entries) = fs::read_dir(path) else { return Ok(vec![named(path)?]) };
    let mut paths = Vec::from_iter(entries.flatten().map(|entry| entry.path()));
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "json"));
    paths.sort();
    let mut runs = paths.iter().map(|path| named(path)).collect::<Result<Vec<_>>>()?;
    // One run of a few cases would leave only those to rank all the others on.
    if runs.iter().any(|(_, run)| run.is_whole()) {
        let parts = listed(
            runs.extract_if(.., |(_, run)| !run.is_whole()).map(|(file, _)| printable(&file)),
        );
        if !parts.is_empty() {
            console::note(&format!("left out the runs of only a part of the suite: {parts}"));
        }
    }
    if runs.is_empty() {
        return Err(Error::new("found no saved run in this folder").in_file(path));
    }
    Ok(runs)
}
