//! `disparity run`: running a solver on a suite, and applying a gate.

mod against;
mod old_commit;
mod page;
mod reproduce;
mod selection;

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use self::against::OldCommand;
use self::old_commit::OldCommit;
use self::page::Page;
use self::selection::{SelectedCases, names};
use super::console::StepLog;
use super::flags::{PlanFlags, ThresholdFlags, cores, thread_count};
use super::interrupt::Interrupt;
use super::outputs::Guard;
use super::run_reports::{ReportFlags, RunSource};
use super::solver_flags::SolverFlags;
use super::status::Status;
use super::{console, settings};
use crate::harness::gate::follow_up::FollowUp;
use crate::harness::git;
use crate::harness::report::{Findings, RunContext, old_solver_warning, progress_line};
use crate::harness::running::best_plans::BestPlans;
use crate::harness::running::runner::Runner;
use crate::harness::running::saved_run::Run;
use crate::harness::running::setup::Setup;
use crate::harness::running::shard::Shard;
use crate::harness::running::side::Side;
use crate::harness::running::solver::Solver;
use crate::suite::{CaseFile, open_suite, plan_path};
use crate::support::error::Result;

const MAX_REPEATS: u16 = 10_000;
const MAX_SEED: u64 = u64::MAX - MAX_REPEATS as u64 - 1;

#[derive(clap::Args)]
#[command(after_help = "\
Exits with 1 if a case is not ok, or on a regression; the last line says which. Exits with 2 if the \
old solver works on no case. The limits catch mistakes; this is no sandbox for hostile code.

Without SUITE or the command, the table [run] of ./disparity.toml fills in what is not given. Its keys \
are the long flags, `suite` and `command`.

Examples:
  disparity run suite --plans best --save runs/ -- ./solver
  disparity run suite --build make --against-commit HEAD --gate suite --shuffle -- ./solver
  disparity run suite --baseline baseline.json -- python3 solver.py {input} {output}")]
pub struct Args {
    /// A folder of instances, or one instance
    suite: PathBuf,
    /// Run each case R times, each time with the next {seed} in the command
    #[arg(long, value_name = "R", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=i64::from(MAX_REPEATS)))]
    repeat: u16,
    /// Give each repeat its own copy of the map, with other numbers and mirrored or turned, and its
    /// own {seed}. Repeats then differ whatever the solver does
    #[arg(long)]
    shuffle: bool,
    /// The seed of the first repeat; it is S + 1 in the second [default: 1]
    #[arg(long, value_name = "S", value_parser = clap::value_parser!(u64).range(..=MAX_SEED))]
    seed: Option<u64>,
    /// Cases to run at once [default: every core]
    #[arg(long, short, value_name = "J", value_parser = thread_count())]
    jobs: Option<usize>,
    /// Run only the cases whose names contain this text; may be repeated
    #[arg(long, value_name = "TEXT")]
    filter: Vec<String>,
    /// Run only every Nth case, from the Ith
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Run this old solver in turn with the new, and exit with 1 on a regression
    #[arg(long, value_name = "COMMAND", conflicts_with = "baseline", help_heading = "Gate")]
    against: Option<OldCommand>,
    /// As --against, with the same --build and command in a clean copy of this git commit
    #[arg(long, value_name = "REV", conflicts_with_all = ["baseline", "against"], help_heading = "Gate")]
    against_commit: Option<String>,
    #[command(flatten)]
    reports: ReportFlags,
    /// Write a page that shows what changed, with maps
    #[arg(long, value_name = "FILE", help_heading = "Results")]
    html: Option<PathBuf>,
    /// Keep each case's best valid plan, from any run or repeat, in this folder as CASE.out
    #[arg(long, value_name = "DIR", help_heading = "Results")]
    plans: Option<PathBuf>,
    /// Save this run's plans and standard error in this new or empty folder, as a submission for grade
    #[arg(long, value_name = "DIR", help_heading = "Results")]
    keep: Option<PathBuf>,
    #[command(flatten)]
    solver: SolverFlags,
    #[command(flatten)]
    thresholds: ThresholdFlags,
    #[command(flatten)]
    plan: PlanFlags,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let gate = self.reports.gate(self.against.is_some() || self.against_commit.is_some())?;
        let suite = open_suite(&self.suite, &self.plan.graph.overrides(self.thresholds.given()?))?;
        self.require_safe_outputs(&suite)?;
        let selected = self.select(&suite)?;
        let baseline = self.baseline(&suite, &selected, &gate)?;
        let SelectedCases { cases, facts, shard, suite_size } = selected;
        let page =
            self.html.as_deref().map(|path| Page::new(path, self.keep.as_deref())).transpose()?;
        let interrupt = Interrupt::install()?;
        // Before the build and the run, which may change files.
        let label =
            (self.reports.saves() || self.against_commit.is_some()).then(git::head_label).flatten();
        let old_commit = self.build(&interrupt.stop);
        if interrupt.stop.load(Relaxed) {
            return Ok(interrupt.status());
        }
        let old_commit = old_commit?;
        let open_plans = |folder| BestPlans::open(folder, &suite, &cases, &console::warn);
        let plans = self.plans.as_deref().map(open_plans).transpose()?;

        let solver = self.solver.solver(self.plan.numbering(), &interrupt.stop);
        let old = self.old_solver(&solver, old_commit.as_ref());
        let solver = &Solver { keeps_stderr: self.keep.is_some(), ..solver };
        let mut follow_up = FollowUp::new(&gate, self.shuffle, suite_size);
        // A shard's gate is chosen when it is merged.
        follow_up.judges_excess |= shard.is_some();
        let progress = StepLog::new(cases.len());
        let runner = Runner {
            new: Side::new(solver, self.keep.as_deref().or(page.as_ref().map(|it| &*it.new_plans))),
            old: old.as_ref().map(|old| Side::new(old, page.as_ref().map(|it| &*it.old_plans))),
            best_plans: plans.as_ref(),
            jobs: self.jobs.unwrap_or_else(cores),
            setup: Setup { label, ..self.setup() },
            repeats: self.repeat.into(),
            suite_size,
            needs_follow_up: &|old, new| follow_up.is_needed(old, new),
            finished: &|new, old| progress.advance(progress_line(new, old)),
        };
        let run = runner.run(&cases, &facts);
        progress.clear();
        let mut run = Run { shard, ..run? };
        let passes_alone = runner.passes_alone(&run, &cases);
        let commit = old_commit.as_ref().map(|old| &*old.checkout.commit);
        run.against.iter_mut().for_each(|old| old.setup.label = commit.map(String::from));
        self.add_reproduce_lines(&mut run, &cases, commit);
        old_solver_warning(&run).into_iter().for_each(console::warn);
        let origin = RunSource::JustRun(RunContext {
            plans: plans.as_ref().map(BestPlans::summary),
            reproduce: Some(self.reproduce_comparison(commit)),
            passes_alone,
        });

        // A case that Ctrl-C kept from being reached has not vanished.
        let (wanted, done) = (names(&cases), run.by_name());
        let baseline =
            baseline.map(|old| old.only(|it| done.contains_key(it) || !wanted.contains(it)));
        let was_interrupted = run.interrupted;
        let write_page = |findings: Findings| {
            page.iter().try_for_each(|page| page.write(findings, &cases, self.plan.numbering()))
        };
        let status = self.reports.publish(run, baseline.as_ref(), &gate, origin, write_page)?;
        plans.iter().try_for_each(BestPlans::require_all_kept)?;
        runner.new.failure.into_inner().map_or(Ok(()), Err)?;
        Ok(if was_interrupted { interrupt.status() } else { status })
    }

    fn require_safe_outputs(&self, suite: &[CaseFile]) -> Result<()> {
        let words =
            self.solver.command.iter().chain(self.against.iter().flat_map(|old| &old.words));
        let programs = words.map(PathBuf::from).filter(|path| path.is_file());
        let guard = Guard::of_suite(&self.suite, suite).reading(programs).reading([settings::NAME]);
        let mut guard = self.reports.declare(guard)?;
        guard.files(&self.html)?;
        if let Some(folder) = &self.plans {
            guard.folder(folder)?;
            guard.plans(suite.iter().map(|case| plan_path(folder, &case.name)))?;
        }
        if let Some(folder) = &self.keep {
            guard.empty_folder(folder)?;
            let plans = suite.iter().map(|case| plan_path(folder, &case.name));
            guard.files(plans.flat_map(|plan| [plan.with_extension("err"), plan]))?;
            // There, the kept plans would stand as second plans beside the best ones.
            Guard::default().reading(&self.plans).require_outside_inputs(folder)?;
        }
        Ok(())
    }

    fn setup(&self) -> Setup {
        Setup {
            filter: self.filter.clone(),
            seed: self.seed,
            shuffle: self.shuffle,
            ..Setup::now()
        }
    }

    /// Builds the new solver, and the old one if that is a commit.
    fn build(&self, stop: &AtomicBool) -> Result<Option<OldCommit>> {
        let old = self.against_commit.as_deref().map(OldCommit::check_out).transpose()?;
        self.solver.build("the solver", &Default::default(), stop)?;
        old.iter().try_for_each(|old| old.build(&self.solver, stop))?;
        Ok(old)
    }

    fn old_solver<'a>(
        &'a self,
        new: &Solver<'a>,
        commit: Option<&OldCommit>,
    ) -> Option<Solver<'a>> {
        match commit {
            Some(commit) => Some(Solver { environment: commit.environment.clone(), ..new.clone() }),
            None => Some(Solver { command: &self.against.as_ref()?.words, ..new.clone() }),
        }
    }
}
