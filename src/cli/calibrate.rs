use std::path::PathBuf;
use std::time::Duration;

use rayon::prelude::*;

use super::console;
use super::flags::{GraphFlags, cores, seconds};
use super::interrupt::Interrupt;
use super::outputs::Guard;
use super::status::Status;
use crate::contest::calibrate::{Calibrated, Calibrator, write_thresholds};
use crate::contest::report::calibration::calibration;
use crate::formats::suite_file;
use crate::suite::best_plans::{PlanFolder, archive_warning};
use crate::suite::{CaseFile, open_suite, plan_path};
use crate::support::error::Result;
use crate::support::text::{counted, printable};

#[derive(clap::Args)]
#[command(after_help = "\
It solves each case and writes X and Y into the suite's suite.toml. X is a short decimal that the best \
plan reaches, and Y is set from two simple solvers. Thresholds that a case has already are kept.

Example:
  disparity calibrate suite --time 10 --plans reference")]
pub struct Args {
    /// A folder of instances, or one instance
    suite: PathBuf,
    /// How long to search on each case
    #[arg(long, value_name = "SECONDS", default_value = "2", value_parser = seconds)]
    time: Duration,
    /// Keep the best plans in this folder, as the reference submission; any there are improved on
    #[arg(long, value_name = "DIR")]
    plans: Option<PathBuf>,
    /// Also replace the thresholds that cases have already
    #[arg(long)]
    replace: bool,
    #[command(flatten)]
    graph: GraphFlags,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let suite = open_suite(&self.suite, &self.graph.overrides(None))?;
        self.require_safe_plans(&suite)?;
        let plans =
            self.plans.as_ref().map(|folder| PlanFolder::list(folder, &suite)).transpose()?;
        let interrupt = Interrupt::install()?;
        let calibrator = Calibrator {
            time: self.time,
            threads: (cores() / suite.len()).max(1),
            replaces: self.replace,
            plans: plans.as_ref(),
            warn: &console::warn,
            stop: &interrupt.stop,
        };
        // A broken file is found before any time is spent.
        for file in &suite {
            if !calibrator.load(file)?.0.thresholds.is_some_and(|it| calibrator.keeps(&it)) {
                Guard::default().edited(&file.path.with_file_name(suite_file::NAME))?;
            }
        }
        if let Some(folder) = &plans {
            suite.iter().try_for_each(|it| folder.review(&it.load()?, &console::warn).map(drop))?;
        }

        let bar = console::progress_bar(suite.len() as u64, console::COUNTING);
        let calibrate = |case| calibrator.calibrate(case).inspect(|_| bar.inc(1)).transpose();
        let one_by_one = suite.par_iter().with_max_len(1);
        let cases: Vec<Calibrated> = one_by_one.filter_map(calibrate).collect::<Result<_>>()?;
        bar.finish_and_clear();

        if !cases.is_empty() {
            console::print_styled(&calibration(&cases))?;
        }
        self.write(&suite, &cases)?;
        if cases.len() < suite.len() {
            let left = counted(suite.len() - cases.len(), "case");
            console::note(&format!("interrupted with {left} left"));
            return Ok(interrupt.status());
        }
        Ok(Status::failed_if(cases.iter().any(|case| case.thresholds().is_none())))
    }

    fn require_safe_plans(&self, suite: &[CaseFile]) -> Result<()> {
        let Some(folder) = &self.plans else { return Ok(()) };
        archive_warning(folder).into_iter().for_each(console::warn);
        let plans = suite.iter().map(|case| plan_path(folder, &case.name));
        Guard::of_suite(&self.suite, suite).plans(plans)
    }

    fn write(&self, suite: &[CaseFile], cases: &[Calibrated]) -> Result<()> {
        let chosen = cases.iter().filter(|case| case.is_chosen());
        let chosen: Vec<_> =
            chosen.filter_map(|case| Some((&*case.name, case.thresholds()?))).collect();
        let path = suite[0].path.with_file_name(suite_file::NAME);
        let shown = printable(&path.to_string_lossy());
        if chosen.is_empty() {
            console::note(&format!("left {shown} as it is"));
        } else {
            write_thresholds(&path, &chosen)?;
            let count = counted(chosen.len(), "case");
            console::note(&format!("wrote the thresholds of {count} to {shown}"));
        }
        if let Some(folder) = &self.plans {
            let folder = printable(&folder.to_string_lossy());
            console::note(&format!("the reference plans are in {folder}"));
        }
        Ok(())
    }
}
