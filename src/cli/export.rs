//! `disparity export`: writes a suite as a judge system's problem package.

use std::path::PathBuf;

use clap::ValueEnum;

use super::console;
use super::flags::ThresholdFlags;
use super::outputs::Guard;
use super::status::{Status, report_error};
use crate::error::{Error, Result};
use crate::judge::kattis_package::{self, PackedCase};
use crate::parallel;
use crate::report::calibration as report;
use crate::suite::{CaseFile, Overrides, open_suite};
use crate::text::{counted, printable, quoted};

#[derive(clap::Args)]
#[command(after_help = "\
The package carries a copy of this program as its validators, so export with a build that runs on the \
judge. Kattis wants the folder's name in lower-case letters and digits. DOMjudge gives partial \
scores only from version 10.

Example:
  disparity export kattis suite votedisparity --plans reference")]
pub struct Args {
    /// The package's format
    format: PackageFormat,
    /// A folder of instances within the contest's limits, each with thresholds
    suite: PathBuf,
    /// The package's folder: new or empty, and named in lower-case letters and digits
    dir: PathBuf,
    /// The answers, as `calibrate --plans` keeps them [default: quick ones, for fewer points]
    #[arg(long, value_name = "DIR")]
    plans: Option<PathBuf>,
    #[command(flatten)]
    thresholds: ThresholdFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum PackageFormat {
    /// The Kattis problem package format, version "legacy"
    Kattis,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let overrides = Overrides { scale: self.thresholds.scale()?, ..Overrides::default() };
        let suite = open_suite(&self.suite, &overrides)?;
        Guard::of_suite(&self.suite, &suite).reading(&self.plans).empty_folder(&self.dir)?;
        let cases = self.pack(&suite)?;
        let program = std::env::current_exe()
            .map_err(|error| Error::io("find this program's own file", &error))?;
        match self.format {
            PackageFormat::Kattis => kattis_package::export(&cases, &self.dir, &program)?,
        }
        console::print_styled(&report::package(&cases))?;
        report::package_warnings(&cases).iter().for_each(|warning| console::note(warning));
        self.warn_of_the_name();
        console::note(&format!(
            "wrote {} to {}",
            counted(cases.len(), "case"),
            printable(&self.dir.to_string_lossy())
        ));
        Ok(Status::Done)
    }

    /// Reports every case that is unfit, not only the first.
    fn pack(&self, suite: &[CaseFile]) -> Result<Vec<PackedCase>> {
        if let Some(plans) = self.plans.as_ref().filter(|plans| !plans.is_dir()) {
            return Err(Error::new("found no such folder of plans").in_file(plans));
        }
        let results = parallel::map(suite, |case| PackedCase::load(case, self.plans.as_deref()));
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
            console::warn(&format!(
                "Kattis's tools reject the folder's name {}; rename it, with lower-case \
                 letters and digits only",
                quoted(&name)
            ));
        }
    }
}
