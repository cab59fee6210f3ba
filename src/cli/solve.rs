use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use clap::ValueEnum;

use super::check::check_path;
use super::console;
use super::flags::{PlanFlags, cores, seconds, thread_count};
use super::interrupt::Interrupt;
use super::status::Status;
use crate::formats::contest::write_plan;
use crate::model::{Disparity, Instance, Plan};
use crate::report::wording::gap;
use crate::solve::{Effort, Method, Observer, Readiness, SolveOptions, solve_observed};
use crate::suite::CaseFile;
use crate::support::error::{Error, Result};
use crate::support::message::Message;

#[derive(clap::Args)]
#[command(after_help = "\
Only the plan goes to standard output. The search ends early when its plan is proved optimal, and \
Ctrl-C prints the best plan so far.

Examples:
  disparity solve 01.txt --time 10 > 01.out
  disparity solve --method baseline < 01.txt")]
pub struct Args {
    /// The instance [default: standard input]
    input: Option<PathBuf>,
    /// How to find the plan
    #[arg(long, default_value = "best")]
    method: MethodName,
    /// How long to take, reading included; longer only if there is no usable plan by then
    #[arg(long, value_name = "SECONDS", default_value = "2", value_parser = seconds)]
    time: Duration,
    /// Search for a fixed amount of work, which is repeatable; a few thousand take a second
    #[arg(long, value_name = "I", conflicts_with = "time")]
    iterations: Option<u64>,
    /// The seed of the search
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// Threads [default: every core; 1 with --iterations, so that every machine gives one plan]
    #[arg(long, value_name = "T", value_parser = thread_count())]
    threads: Option<usize>,
    /// Start from this plan; the result is never worse
    #[arg(long, value_name = "PLAN")]
    from: Option<PathBuf>,
    #[command(flatten)]
    plan: PlanFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum MethodName {
    /// Greedy merging: immediate and deterministic
    Baseline,
    /// Exact on small instances and paths, local search otherwise
    Best,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let started = Instant::now();
        if self.input.is_none() && std::io::stdin().is_terminal() {
            console::note("reading the instance from standard input; end it with Ctrl-D");
        }
        let input = self.input.as_deref().unwrap_or(Path::new("-"));
        let instance = CaseFile::alone(input, &self.plan.graph.overrides(None))?.load()?.instance;
        let options = self.options(&instance, started)?;

        let interrupt = Interrupt::install()?;
        let bar = console::progress_bar(0, "{spinner} {elapsed} {wide_msg}");
        let shown = Mutex::new(Disparity::new(1, 0));
        let improved = |disparity: Disparity| {
            if let Some(mut shown) = shown.lock().ok().filter(|shown| disparity < **shown) {
                *shown = disparity;
                bar.set_message(format!("D = {disparity}"));
            }
        };
        let solution = solve_observed(
            &instance,
            &options,
            &Observer { stop: &interrupt.stop, improved: &improved },
        )?;
        bar.finish_and_clear();

        console::print(&write_plan(&solution.plan))?;
        let found = solution.disparity;
        console::note(&format!(
            "D = {found} ({} / {}); {}",
            found.max_voters(),
            found.min_voters(),
            gap(found, solution.lower_bound)
        ));
        if let Some(note) = instance.island_note() {
            console::note(&note);
        }
        if let Some(warning) = self.warning(solution.readiness, started.elapsed()) {
            console::warn(warning);
        }
        Ok(Status::Done)
    }

    fn warning(&self, readiness: Readiness, took: Duration) -> Option<Message> {
        /// Room for a slower run, and for the search that comes before the baseline.
        const MARGIN: f64 = 1.5;
        let (time, took) = (self.time.as_secs_f64(), took.as_secs_f64());
        let needed = (took * MARGIN * 10.0).ceil() / 10.0;
        match readiness {
            Readiness::Late if took > time => Some(Message::from(format!(
                "the run was late: it took {took:.3} s to finish a usable plan, but --time is {time}")).with_hint(format!("this instance needs --time {needed} or more"))),
            Readiness::Interrupted => Some(
                "stopped before there was a usable plan, so this one may be far worse than the baseline's".into(),
            ),
            Readiness::Late | Readiness::InTime => None,
        }
    }

    fn options(&self, instance: &Instance, started: Instant) -> Result<SolveOptions> {
        let start =
            self.from.as_ref().map(|path| self.start(instance, path)).transpose()?.flatten();
        // Checking and printing the plan are still to come, and take about a third as long as reading.
        let spent = started.elapsed();
        let time_left = self.time.saturating_sub(spent + spent / 3);
        Ok(SolveOptions {
            method: match self.method {
                MethodName::Baseline => Method::Baseline,
                MethodName::Best => Method::Best,
            },
            effort: self.iterations.map_or(Effort::Time(time_left), Effort::Iterations),
            seed: self.seed,
            threads: self
                .threads
                .unwrap_or_else(|| if self.iterations.is_some() { 1 } else { cores() }),
            start,
        })
    }

    fn start(&self, instance: &Instance, path: &Path) -> Result<Option<Plan>> {
        let checked = check_path(instance, path, self.plan.numbering())?;
        checked.outcome.map_err(|invalid| {
            Error::new(Message::from("cannot start from an invalid plan: ") + invalid.summary())
                .in_file(path)
        })?;
        Ok(checked.plan)
    }
}
