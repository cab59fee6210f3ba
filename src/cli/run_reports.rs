//! The flags and outputs that `run` and `merge` share: the baseline and the reports.

use std::path::PathBuf;

use super::{Status, console};
use crate::error::Result;
use crate::formats::{files, json};
use crate::gate::best::{self, BestFile};
use crate::gate::compare::{Comparison, Tolerance, compare};
use crate::report::runs::{junit, markdown, table};
use crate::running::saved_run::Run;
use crate::text::printable;

#[derive(clap::Args)]
#[command(next_help_heading = "Results")]
pub struct ReportFlags {
    /// Write the run as JSON, for --baseline, compare and merge
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    /// Compare with this saved run, and exit with 1 on a regression
    #[arg(long, value_name = "FILE")]
    pub baseline: Option<PathBuf>,
    /// Let a case's D rise by this share, such as 0.005 or 0.5% [default: 0]
    #[arg(long, value_name = "SHARE", requires = "baseline")]
    tolerance: Option<Tolerance>,
    /// Keep the best D ever seen for each case in this file, and score relative to it
    #[arg(long, value_name = "FILE")]
    best: Option<PathBuf>,
    /// Write JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Write a Markdown summary, for a CI job's page
    #[arg(long, value_name = "FILE")]
    markdown: Option<PathBuf>,
    /// Print the run as JSON
    #[arg(long)]
    json: bool,
}

impl ReportFlags {
    pub fn outputs(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.save, &self.best, &self.junit, &self.markdown].into_iter().flatten()
    }

    /// Reads the files that the reports need, so that a broken one is found before the run.
    pub fn load_baseline(&self) -> Result<Option<Run>> {
        self.best.as_deref().map(BestFile::load).transpose()?;
        self.baseline.as_deref().map(Run::load).transpose()
    }

    /// Writes and prints everything. `also` writes the caller's own report.
    pub fn publish(
        &self,
        mut run: Run,
        baseline: Option<&Run>,
        also: impl Fn(&Run, Option<&Comparison>) -> Result<()>,
    ) -> Result<Status> {
        let best_updated = self.best.iter().try_for_each(|path| best::update(path, &mut run));
        let run = &run;
        let tolerance = self.tolerance.clone().unwrap_or_default();
        let comparison = baseline.map(|baseline| compare(baseline, run, &tolerance)).transpose()?;
        let comparison = comparison.as_ref();
        // A run can take hours, so one output that fails does not cost the others.
        let results = [
            self.save(run),
            if self.json {
                console::print(&json::write(run))
            } else {
                console::print_styled(&table::run(run, comparison))
            },
            self.junit.iter().try_for_each(|path| files::write(path, junit::run(run, comparison))),
            self.markdown
                .iter()
                .try_for_each(|path| files::write(path, markdown::run(run, comparison))),
            also(run, comparison),
            best_updated,
        ];
        results.into_iter().collect::<Result<()>>()?;
        if let Some(comparison) = comparison.filter(|_| self.json) {
            console::note(table::comparison(comparison).trim_end());
        }
        let regressed = comparison.is_some_and(|comparison| comparison.regression);
        Ok(Status::failed_if(regressed || !run.results().all(|case| case.is_ok())))
    }

    fn save(&self, run: &Run) -> Result<()> {
        let Some(path) = &self.save else { return Ok(()) };
        if !run.interrupted {
            return run.save(path);
        }
        let beside = path.with_added_extension("partial");
        run.save(&beside)?;
        console::note(&format!("the partial run is in {}", printable(&beside.to_string_lossy())));
        Ok(())
    }
}
