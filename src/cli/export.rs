//! `disparity export`: writes a suite as a handout for students, or as a judge's problem package.

use std::path::PathBuf;
use std::time::Duration;

use clap::ValueEnum;

use super::console;
use super::flags::{GraphFlags, ThresholdFlags, seconds};
use super::outputs::Guard;
use super::status::{Status, report_error};
use crate::contest::handout::Handout;
use crate::contest::judge::kattis_package::{self, LONGEST_TIME_LIMIT, PackedCase};
use crate::contest::report::{package, statement};
use crate::formats::files;
use crate::suite::best_plans::PlanFolder;
use crate::suite::{CaseFile, open_suite};
use crate::support::error::{Error, Result};
use crate::support::parallel;
use crate::support::text::{counted, printable, quoted};

const DEFAULT_TIME_LIMIT: u64 = 10;

#[derive(clap::Args)]
#[command(after_help = "\
A handout is DIR/statement.html and DIR/suite, a copy that gives the same points and holds no seed, \
family, comment or plan.

A Kattis package needs instances within the contest's limits, each with thresholds. It carries a copy \
of this program as its validators, so export with a build that runs on the judge. Kattis wants the \
folder's name in lower-case letters and digits. DOMjudge must be version 10 or later, with the \
contest's scoreboard type set to `score`; versions 8.3 and 9.0 cannot judge the package.

Examples:
  disparity export handout suite handout
  disparity export kattis suite votedisparity --plans reference --time-limit 5")]
pub struct Args {
    /// What to write
    format: Export,
    /// A folder of instances, or one instance
    suite: PathBuf,
    /// The folder to write, which must be new or empty
    dir: PathBuf,
    /// The answers, as `calibrate --plans` keeps them [default: quick ones, for fewer points]
    #[arg(long, value_name = "DIR", help_heading = "Kattis")]
    plans: Option<PathBuf>,
    /// A solution's time for each case, rounded up to whole seconds [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = whole_seconds, help_heading = "Kattis")]
    time_limit: Option<u64>,
    #[command(flatten)]
    thresholds: ThresholdFlags,
    #[command(flatten)]
    graph: GraphFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum Export {
    /// A statement and a copy of the suite, for students
    Handout,
    /// A problem package in the Kattis format, version "legacy"
    Kattis,
}

fn whole_seconds(text: &str) -> Result<u64> {
    let time = seconds(text)?;
    if time > Duration::from_secs(LONGEST_TIME_LIMIT) {
        return Err(Error::new(format!(
            "Kattis's tools allow at most {LONGEST_TIME_LIMIT} seconds"
        )));
    }
    Ok(time.as_secs() + u64::from(time.subsec_nanos() > 0))
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let suite = open_suite(&self.suite, &self.graph.overrides(self.thresholds.given()?))?;
        Guard::of_suite(&self.suite, &suite).reading(&self.plans).empty_folder(&self.dir)?;
        match self.format {
            Export::Handout => self.write_handout(&suite)?,
            Export::Kattis => self.write_package(&suite)?,
        }
        console::note(&format!(
            "wrote {} to {}",
            counted(suite.len(), "case"),
            printable(&self.dir.to_string_lossy())
        ));
        Ok(Status::Done)
    }

    fn write_handout(&self, suite: &[CaseFile]) -> Result<()> {
        if self.plans.is_some() || self.time_limit.is_some() {
            return Err(Error::new("--plans and --time-limit are for `export kattis` only"));
        }
        let handout = Handout::new(suite)?;
        files::write_folder(&self.dir, |draft| {
            for (name, contents) in &handout.files {
                files::write(&draft.join("suite").join(name), contents)?;
            }
            files::write(&draft.join("statement.html"), statement::page(&handout))
        })?;
        package::handout_warnings(&handout.cases).into_iter().for_each(console::warn);
        Ok(())
    }

    fn write_package(&self, suite: &[CaseFile]) -> Result<()> {
        let cases = self.pack(suite)?;
        let program = std::env::current_exe()
            .map_err(|error| Error::io("find this program's own file", error))?;
        let seconds = self.time_limit.unwrap_or(DEFAULT_TIME_LIMIT);
        kattis_package::export(&cases, &self.dir, &program, seconds)?;
        console::print_styled(&package::package(&cases, seconds))?;
        package::package_warnings(&cases).into_iter().for_each(console::warn);
        self.warn_of_the_name();
        Ok(())
    }

    /// Reports every case that is unfit, not only the first.
    fn pack(&self, suite: &[CaseFile]) -> Result<Vec<PackedCase>> {
        if let Some(plans) = self.plans.as_ref().filter(|plans| !plans.is_dir()) {
            return Err(Error::new("found no such folder of plans").in_file(plans));
        }
        let plans =
            self.plans.as_ref().map(|folder| PlanFolder::list(folder, suite)).transpose()?;
        let results = parallel::map(suite, |case| PackedCase::load(case, plans.as_ref()));
        let cases: Vec<_> =
            results.into_iter().filter_map(|case| case.inspect_err(report_error).ok()).collect();
        match suite.len() - cases.len() {
            0 => Ok(cases),
            unfit => Err(Error::new(format!(
                "{unfit} of {} cannot be exported, so nothing was written",
                counted(suite.len(), "case")
            ))),
        }
    }

    fn warn_of_the_name(&self) {
        let folder = self.dir.canonicalize().unwrap_or_else(|_| self.dir.clone());
        let name = folder.file_name().unwrap_or_default().to_string_lossy();
        if !kattis_package::is_problem_name(&name) {
            console::warn(format!(
                "Kattis's tools reject the folder's name {}; rename it, with lower-case \
                 letters and digits only",
                quoted(&name)
            ));
        }
    }
}
