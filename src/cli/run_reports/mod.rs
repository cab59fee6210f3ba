//! The flags and outputs that `run` and `merge` share: the baseline and the reports.

mod gate_flags;
mod save;

use std::path::PathBuf;

pub use self::gate_flags::GateFlags;
pub use self::save::Part;
use super::console;
use super::outputs::Guard;
use super::status::Status;
use crate::formats::{files, json};
use crate::harness::gate::best::{self, BestFile};
use crate::harness::gate::compare::compare;
use crate::harness::gate::conclusion::Conclusion;
use crate::harness::gate::rules::Gate;
use crate::harness::report::{Findings, RunContext, junit, markdown, obstacle_error, table};
use crate::harness::running::saved_run::Run;
use crate::support::error::{Error, Result};

#[derive(clap::Args)]
pub struct ReportFlags {
    /// Compare with this saved run, and exit with 1 on a regression
    #[arg(long, value_name = "FILE", help_heading = "Gate")]
    pub baseline: Option<PathBuf>,
    #[command(flatten)]
    pub gate: GateFlags,
    #[command(flatten)]
    results: ResultFlags,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Results")]
struct ResultFlags {
    /// Write the run as JSON, for --baseline, compare, scoreboard and merge. A folder gets a new file
    /// for each run, named by date and commit
    #[arg(long, value_name = "FILE|DIR/")]
    save: Option<PathBuf>,
    /// A name for the saved run [default: the git commit]
    #[arg(long, value_name = "TEXT")]
    label: Option<String>,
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

/// Where a run comes from.
pub enum RunSource {
    JustRun(RunContext),
    Merged,
}

impl ReportFlags {
    /// Tells the guard what the reports read and write.
    pub fn declare(&self, guard: Guard) -> Result<Guard> {
        let ResultFlags { save, best, junit, markdown, .. } = &self.results;
        let mut guard = guard.reading(&self.baseline);
        save.iter().try_for_each(|path| save::declare(path, &mut guard))?;
        guard.stored_json(best)?;
        guard.files(junit.iter().chain(markdown))?;
        Ok(guard)
    }

    /// Reads the files that the reports need, so that a broken one is found before the run.
    pub fn load_baseline(&self) -> Result<Option<Run>> {
        self.results.best.as_deref().map(BestFile::load).transpose()?;
        self.baseline.as_deref().map(Run::load).transpose()
    }

    /// A gate with nothing to compare with would pass whatever happened, and is refused.
    pub fn gate(&self, has_old_solver: bool) -> Result<Gate> {
        match self.gate.given().next().filter(|_| self.baseline.is_none() && !has_old_solver) {
            Some((flag, _)) => Err(Error::new(format!("{flag} has nothing to compare with"))
                .with_hint("add --baseline FILE, or run with --against-commit REV or --against 'OLD COMMAND'")),
            None => Ok(self.gate.gate()),
        }
    }

    pub fn saves(&self) -> bool {
        self.results.save.is_some()
    }

    pub fn require_no_fuller_run(&self, part: &Part) -> Result<()> {
        self.results.save.iter().try_for_each(|path| save::require_no_fuller_run(path, part))
    }

    /// Writes and prints everything. `also` writes the caller's own report.
    pub fn publish(
        &self,
        mut run: Run,
        baseline: Option<&Run>,
        gate: &Gate,
        origin: RunSource,
        also: impl Fn(Findings) -> Result<()>,
    ) -> Result<Status> {
        let flags = &self.results;
        let commit = run.setup.label.take();
        run.setup.label = flags.label.clone().or(commit.clone());
        let best_updated = flags.best.iter().try_for_each(|path| best::update(path, &mut run));
        let run = &run;
        let old = baseline.or(run.against.as_deref());
        let comparison = old.map(|old| compare(old, run, gate)).transpose()?;
        let comparison = comparison.as_ref();
        let conclusion = match (&origin, comparison) {
            (RunSource::Merged, None) => Conclusion::Merged,
            _ => Conclusion::of_run(run, comparison),
        };
        let context = &match origin {
            RunSource::JustRun(context) => context,
            RunSource::Merged => RunContext::default(),
        };
        let findings = Findings { run, comparison, conclusion, context };
        // A run can take hours, so one output that fails does not cost the others.
        let results = [
            flags.save.iter().try_for_each(|path| save::save(run, path, commit.as_deref())),
            if flags.json {
                console::print(&json::write(run))
            } else {
                console::print_styled(&table::run(findings))
            },
            flags.junit.iter().try_for_each(|path| files::write(path, junit::run(findings))),
            flags.markdown.iter().try_for_each(|path| files::write(path, markdown::run(findings))),
            also(findings),
            best_updated,
        ];
        results.into_iter().collect::<Result<()>>()?;
        if flags.json {
            console::note(table::beside_json(findings).trim_end());
        }
        status(findings)
    }
}

/// The exit code of `run`, `merge` and `compare`.
pub fn status(Findings { conclusion, comparison, .. }: Findings) -> Result<Status> {
    match conclusion {
        Conclusion::Undecided(obstacle) => Err(obstacle_error(obstacle, comparison)),
        _ => Ok(Status::failed_if(conclusion.has_failed())),
    }
}
