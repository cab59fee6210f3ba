//! `disparity run`: running a solver on a suite, and applying a gate.

mod against;
mod page;

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use self::against::OldCommand;
use self::page::Page;
use super::console;
use super::flags::{PlanFlags, ThresholdFlags, cores, thread_count};
use super::interrupt::Interrupt;
use super::outputs::Guard;
use super::run_reports::{FailedCases, Part, ReportFlags};
use super::solver_flags::SolverFlags;
use super::status::Status;
use crate::error::{Error, Result};
use crate::gate::compare::{Gate, require_same_instances};
use crate::gate::suite_gate::require_enough;
use crate::report::runs::{progress_line, warnings};
use crate::running::facts::CaseFacts;
use crate::running::runner::{Runner, Side};
use crate::running::saved_run::{Run, RunCase};
use crate::running::setup::Setup;
use crate::running::shard::Shard;
use crate::running::solver::Solver;
use crate::suite::{CaseFile, open_suite, plan_path};

const MAX_REPEATS: u16 = 10_000;
const MAX_SEED: u64 = u64::MAX - MAX_REPEATS as u64 - 1;

#[derive(clap::Args)]
#[command(after_help = "\
Exits with 1 if a case is not ok, or on a regression; the last line says which. Exits with 2 if the \
old solver works on no case. The limits catch mistakes; this is no sandbox for hostile code.

Examples:
  disparity run suite --save baseline.json -- ./solver
  disparity run suite --baseline baseline.json -- python3 solver.py {input} {output}
  disparity run suite --gate suite --repeat 3 --against './old {seed}' -- ./new {seed}")]
pub struct Args {
    /// A folder of instances, or one instance
    suite: PathBuf,
    /// Run each case R times, each time with the next {seed} in the command
    #[arg(long, value_name = "R", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=i64::from(MAX_REPEATS)))]
    repeat: u16,
    /// What {seed} stands for in the first repeat; it is S + 1 in the second [default: 1]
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
    #[command(flatten)]
    reports: ReportFlags,
    /// Write a page that shows what changed, with maps
    #[arg(long, value_name = "FILE", help_heading = "Results")]
    html: Option<PathBuf>,
    /// Save the plans and standard error in this new or empty folder, as a submission for grade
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
        let gate = self.reports.gate(self.against.is_some())?;
        let suite = open_suite(&self.suite, &self.plan.graph.overrides(self.thresholds.scale()?))?;
        self.require_safe_outputs(&suite)?;
        let suite_names: HashSet<String> = suite.iter().map(|case| case.name.clone()).collect();
        let mut cases = self.filtered(suite)?;
        let suite_size = cases.len();
        let shard = self.shard.map(|shard| shard.select(&mut cases));
        let names: HashSet<&str> = cases.iter().map(|case| &*case.name).collect();
        if names.len() < suite_names.len() || self.suite.is_file() {
            let part =
                Part { names: names.clone(), is_shard: shard.is_some(), filter: &self.filter };
            self.reports.require_no_fuller_run(&part)?;
        }
        let facts = CaseFacts::of_each(&cases)?;
        // A case that was left out on purpose has not vanished.
        let has_vanished = |name: &str| !suite_names.contains(name) && self.passes_filter(name);
        let baseline = self.load_baseline(&cases, &facts)?;
        let baseline =
            baseline.map(|old| old.only(|name| names.contains(name) || has_vanished(name)));
        if matches!(gate, Gate::Suite) {
            self.require_enough_results(&names, baseline.as_ref())?;
        }

        let page =
            self.html.as_deref().map(|path| Page::new(path, self.keep.as_deref())).transpose()?;
        let interrupt = Interrupt::install()?;
        let run =
            Run { shard, ..self.execute(&cases, &facts, suite_size, page.as_ref(), &interrupt)? };
        warnings(&run).iter().for_each(|warning| console::warn(warning));

        // Nor has one that was not reached.
        let done = run.by_name();
        let baseline =
            baseline.map(|old| old.only(|name| done.contains_key(name) || has_vanished(name)));
        let was_interrupted = run.interrupted;
        let status = self.reports.publish(
            run,
            baseline.as_ref(),
            &gate,
            FailedCases::AlwaysFail,
            |findings| {
                page.iter().try_for_each(|page| page.write(findings, &cases, self.plan.numbering()))
            },
        )?;
        Ok(if was_interrupted { interrupt.status() } else { status })
    }

    fn require_safe_outputs(&self, suite: &[CaseFile]) -> Result<()> {
        let words = self.solver.command.iter().chain(self.against.iter().flat_map(|old| &old.0));
        let programs = words.map(PathBuf::from).filter(|path| path.is_file());
        let mut guard =
            self.reports.declare(Guard::of_suite(&self.suite, suite).reading(programs))?;
        guard.files(&self.html)?;
        if let Some(folder) = &self.keep {
            guard.empty_folder(folder)?;
            let plans = suite.iter().map(|case| plan_path(folder, &case.name));
            guard.files(plans.flat_map(|plan| [plan.with_extension("err"), plan]))?;
        }
        Ok(())
    }

    fn passes_filter(&self, name: &str) -> bool {
        self.filter.is_empty() || self.filter.iter().any(|text| name.contains(text))
    }

    fn filtered(&self, mut cases: Vec<CaseFile>) -> Result<Vec<CaseFile>> {
        cases.retain(|case| self.passes_filter(&case.name));
        if cases.is_empty() {
            let error = Error::new(format!("no case's name contains {}", self.filter.join(" or ")));
            return Err(error.in_file(&self.suite));
        }
        Ok(cases)
    }

    fn load_baseline(&self, cases: &[CaseFile], facts: &[CaseFacts]) -> Result<Option<Run>> {
        let baseline = self.reports.load_baseline()?;
        if let Some((baseline, path)) = baseline.as_ref().zip(self.reports.baseline.as_ref()) {
            let today = cases.iter().zip(facts).map(|(case, facts)| (&*case.name, &*facts.digest));
            require_same_instances(baseline, today).map_err(|error| error.in_file(path))?;
        }
        Ok(baseline)
    }

    /// Refuses at once a run that the suite gate could not judge.
    fn require_enough_results(&self, names: &HashSet<&str>, baseline: Option<&Run>) -> Result<()> {
        let repeats = self.repeat.into();
        let Some(old) = baseline else { return require_enough(&vec![[repeats; 2]; names.len()]) };
        // A case that has vanished decides the matter.
        if old.results().any(|case| !names.contains(&*case.name)) {
            return Ok(());
        }
        let accepted = old.cases.iter().filter(|entry| entry.case.is_ok());
        require_enough(
            &accepted.map(|entry| [entry.each_repeat().count(), repeats]).collect::<Vec<_>>(),
        )
    }

    fn execute(
        &self,
        cases: &[CaseFile],
        facts: &[CaseFacts],
        suite_size: usize,
        page: Option<&Page>,
        interrupt: &Interrupt,
    ) -> Result<Run> {
        let solver = self.solver.solver(self.plan.numbering(), &interrupt.stop);
        let old = self.against.as_ref().map(|old| Solver { command: &old.0, ..solver.clone() });
        let solver = &Solver { keeps_stderr: self.keep.is_some(), ..solver };
        let keep = self.keep.as_deref().or(page.map(|page| &*page.new_plans));

        let bar = console::progress_bar(cases.len() as u64, console::COUNTING);
        let count = AtomicUsize::new(0);
        let finished = |new: &RunCase, old: Option<&RunCase>| {
            let (count, line) = (count.fetch_add(1, Relaxed) + 1, progress_line(new, old));
            if bar.is_hidden() {
                console::note(&format!("[{count}/{}] {line}", cases.len()));
            }
            bar.set_message(line);
            bar.inc(1);
        };
        let runner = Runner {
            new: Side { solver, keep },
            old: old
                .as_ref()
                .map(|solver| Side { solver, keep: page.map(|page| &*page.old_plans) }),
            jobs: self.jobs.unwrap_or_else(cores),
            setup: Setup::now(self.filter.clone(), self.seed),
            repeats: self.repeat.into(),
            suite_size,
            finished: &finished,
        };
        let run = runner.run(cases, facts);
        bar.finish_and_clear();
        run
    }
}
