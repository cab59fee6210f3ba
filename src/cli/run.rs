use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::check::check_path;
use super::flags::{PlanFlags, ThresholdFlags, cores, thread_count};
use super::interrupt::Interrupt;
use super::run_reports::ReportFlags;
use super::solver_flags::SolverFlags;
use super::{Status, console, outputs};
use crate::error::{Error, Result};
use crate::formats::files;
use crate::gate::compare::{Comparison, require_same_instances};
use crate::report::runs::{html, progress_line};
use crate::report::svg::{self, Shown};
use crate::running::runner::{Runner, digests, kept_plan};
use crate::running::saved_run::{Run, RunCase};
use crate::running::shard::{Shard, ShardRecord};
use crate::suite::{CaseFile, open_suite};

#[derive(clap::Args)]
#[command(after_help = "\
Exits with 1 if a case is not ok or has regressed. The limits catch mistakes; this is no sandbox for \
hostile code.

Examples:
  disparity run suite --save baseline.json -- ./solver
  disparity run suite --baseline baseline.json --tolerance 0.5% -- python3 solver.py {input} {output}")]
pub struct Args {
    /// A folder of instances, or one instance
    suite: PathBuf,
    /// Cases to run at once [default: every core]
    #[arg(long, short, value_name = "J", value_parser = thread_count())]
    jobs: Option<usize>,
    /// Run only the cases whose names contain this text; may be repeated
    #[arg(long, value_name = "TEXT")]
    filter: Vec<String>,
    /// Run only every Nth case, from the Ith
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Save the plans in this new or empty folder, as a submission for grade
    #[arg(long, value_name = "DIR")]
    keep: Option<PathBuf>,
    #[command(flatten)]
    solver: SolverFlags,
    #[command(flatten)]
    reports: ReportFlags,
    /// Write a page with maps
    #[arg(long, value_name = "FILE", help_heading = "Results")]
    html: Option<PathBuf>,
    #[command(flatten)]
    thresholds: ThresholdFlags,
    #[command(flatten)]
    plan: PlanFlags,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let suite = open_suite(&self.suite, &self.plan.graph.overrides(self.thresholds.scale()?))?;
        self.require_safe_outputs(&suite)?;
        let suite_names: HashSet<String> = suite.iter().map(|case| case.name.clone()).collect();
        let (cases, shard) = self.select(suite)?;
        let digests = digests(&cases)?;
        let baseline = self.reports.load_baseline()?;
        if let Some((baseline, path)) = baseline.as_ref().zip(self.reports.baseline.as_ref()) {
            let today = cases.iter().zip(&digests).map(|(case, digest)| (&*case.name, &**digest));
            require_same_instances(baseline, today).map_err(|error| error.in_file(path))?;
        }

        // The page draws plans from disk, so that none is held in memory.
        let scratch =
            (self.html.is_some() && self.keep.is_none()).then(tempfile::tempdir).transpose();
        let scratch = scratch.map_err(|error| Error::io("make a temporary folder", &error))?;
        let plans = self.keep.as_deref().or(scratch.as_ref().map(|folder| folder.path()));
        let interrupt = Interrupt::install()?;
        let run = Run { shard, ..self.execute(&cases, &digests, plans, &interrupt)? };

        // A case that was left out on purpose, or not reached, has not vanished.
        let done: HashSet<&str> = run.results().map(|case| &*case.name).collect();
        let counts = |name: &str| {
            done.contains(name) || !suite_names.contains(name) && self.passes_filter(name)
        };
        let baseline = baseline.map(|old| {
            Run::new(old.cases.into_iter().filter(|entry| counts(&entry.case.name)).collect())
        });
        let was_interrupted = run.interrupted;
        let status = self.reports.publish(run, baseline.as_ref(), |run, comparison| {
            self.write_page(run, comparison, &cases, plans)
        })?;
        Ok(if was_interrupted { interrupt.status() } else { status })
    }

    fn require_safe_outputs(&self, suite: &[CaseFile]) -> Result<()> {
        self.keep.iter().try_for_each(|folder| files::require_empty_folder(folder))?;
        let solver_files =
            self.solver.command.iter().map(PathBuf::from).filter(|path| path.is_file());
        let inputs = suite
            .iter()
            .flat_map(CaseFile::inputs)
            .chain(self.reports.baseline.clone())
            .chain(solver_files);
        outputs::require_safe(self.reports.outputs().chain(&self.html), &inputs.collect::<Vec<_>>())
    }

    fn passes_filter(&self, name: &str) -> bool {
        self.filter.is_empty() || self.filter.iter().any(|text| name.contains(text))
    }

    fn select(&self, mut cases: Vec<CaseFile>) -> Result<(Vec<CaseFile>, Option<ShardRecord>)> {
        cases.retain(|case| self.passes_filter(&case.name));
        if cases.is_empty() {
            let error = Error::new(format!("no case's name contains {}", self.filter.join(" or ")));
            return Err(error.in_file(&self.suite));
        }
        let Some(shard) = self.shard else { return Ok((cases, None)) };
        let (cases, record) = shard.select(cases);
        Ok((cases, Some(record)))
    }

    fn execute(
        &self,
        cases: &[CaseFile],
        digests: &[String],
        keep: Option<&Path>,
        interrupt: &Interrupt,
    ) -> Result<Run> {
        let bar = console::progress_bar(cases.len() as u64, console::COUNTING);
        let count = AtomicUsize::new(0);
        let finished = |entry: &RunCase| {
            if bar.is_hidden() {
                console::note(&format!(
                    "[{}/{}] {}",
                    count.fetch_add(1, Relaxed) + 1,
                    cases.len(),
                    progress_line(entry)
                ));
            } else {
                bar.set_message(progress_line(entry));
                bar.inc(1);
            }
        };
        let solver = &self.solver.solver(self.plan.numbering(), &interrupt.stop);
        let run =
            Runner { solver, jobs: self.jobs.unwrap_or_else(cores), keep, finished: &finished }
                .run(cases, digests);
        bar.finish_and_clear();
        run
    }

    fn write_page(
        &self,
        run: &Run,
        comparison: Option<&Comparison>,
        cases: &[CaseFile],
        plans: Option<&Path>,
    ) -> Result<()> {
        let Some((path, plans)) = self.html.as_ref().zip(plans) else { return Ok(()) };
        let draw = |_, index: usize| {
            let (name, numbering) = (&run.cases[index].case.name, self.plan.numbering());
            let instance = &cases.iter().find(|case| case.name == *name)?.load().ok()?.instance;
            let plan = &check_path(instance, &kept_plan(plans, name), numbering).ok()?.plan?;
            Some(svg::picture(instance, Some(Shown { plan, numbering }), &[]))
        };
        files::write(path, html::run(run, comparison, &draw))
    }
}
