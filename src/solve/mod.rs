//! Plans from an instance.

mod baseline;
mod bisect;
pub mod bound;
mod budget;
mod exact;
mod region;
mod search;
mod window;

use std::panic::resume_unwind;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;
use std::time::{Duration, Instant};

pub use self::exact::ALWAYS_SOLVED;

use self::bound::Bound;
use self::budget::{Budget, WORK_AN_ITERATION};
use self::search::Search;
use crate::check::check;
use crate::error::{Error, Result};
use crate::model::{Disparity, Instance, Plan};
use crate::random::Random;

/// How to find a plan.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Greedy merging: immediate and deterministic, but far from optimal.
    Baseline,
    /// Exact where that is quick, and local search otherwise.
    #[default]
    Best,
}

/// How long to search. Small instances and paths are solved exactly whatever this says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effort {
    /// Wall-clock time.
    Time(Duration),
    /// Counted work for each thread, which makes the plan repeatable within one release.
    Iterations(u64),
}

/// The options of [`solve`]. The default is the best method for two seconds on one thread.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SolveOptions {
    /// How to find a plan.
    pub method: Method,
    /// How long to search.
    pub effort: Effort,
    /// The seed of the search.
    pub seed: u64,
    /// How many threads search.
    pub threads: usize,
    /// A valid plan to start from. The result is never worse.
    pub start: Option<Plan>,
}

impl Default for SolveOptions {
    fn default() -> Self {
        let effort = Effort::Time(Duration::from_secs(2));
        Self { method: Method::Best, effort, seed: 0, threads: 1, start: None }
    }
}

/// A plan that has passed [`check`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The plan.
    pub plan: Plan,
    /// Its disparity.
    pub disparity: Disparity,
    /// No plan has a smaller disparity than this. If it equals `disparity`, the plan is optimal.
    pub lower_bound: Disparity,
}

/// A valid plan as district indices.
#[derive(Clone)]
pub struct Candidate {
    disparity: Disparity,
    district_of: Vec<u32>,
}

impl Candidate {
    fn new(instance: &Instance, district_of: Vec<u32>) -> Self {
        Self {
            disparity: Disparity::of_totals(&instance.totals(district_of.iter().copied())),
            district_of,
        }
    }

    fn keep_better(&mut self, other: Self) {
        if other.disparity < self.disparity {
            *self = other;
        }
    }
}

/// How a caller follows a search and ends it early.
pub struct Observer<'a> {
    pub stop: &'a AtomicBool,
    pub improved: &'a (dyn Fn(Disparity) + Sync),
}

/// Finds a good plan.
///
/// # Errors
///
/// If the plan to start from is invalid.
pub fn solve(instance: &Instance, options: &SolveOptions) -> Result<Solution> {
    solve_observed(
        instance,
        options,
        &Observer { stop: &AtomicBool::new(false), improved: &|_| () },
    )
}

pub fn solve_observed(
    instance: &Instance,
    options: &SolveOptions,
    observer: &Observer,
) -> Result<Solution> {
    let started = Instant::now();
    let mut best = Candidate::new(instance, baseline::merge_smallest(instance));
    if let Some(plan) = &options.start {
        check(instance, plan).map_err(|invalid| {
            Error::new(format!("the plan to start from is invalid: {}", invalid.summary()))
        })?;
        best.keep_better(Candidate::new(instance, plan.indices()));
    }
    let mut lower_bound = bound::quick(instance);
    if options.method == Method::Best {
        let bound = bound::from_structure(instance);
        let is_proved = improve(instance, &mut best, bound, options, started, observer);
        lower_bound = if is_proved { best.disparity } else { bound.disparity };
    }
    let plan = Plan::from_indices(&best.district_of);
    let disparity = check(instance, &plan).map_err(|invalid| {
        Error::new(format!("a bug made an invalid plan: {}", invalid.summary()))
    })?;
    Ok(Solution { plan, disparity, lower_bound })
}

/// Returns whether `best` is proved optimal.
fn improve(
    instance: &Instance,
    best: &mut Candidate,
    bound: Bound,
    options: &SolveOptions,
    started: Instant,
    observer: &Observer,
) -> bool {
    let (deadline, most_work) = match options.effort {
        Effort::Time(time) => (started.checked_add(time), u64::MAX),
        Effort::Iterations(count) => (None, count.saturating_mul(WORK_AN_ITERATION)),
    };
    let is_settled = AtomicBool::new(false);
    let budget = Budget::new(deadline, most_work, [observer.stop, &is_settled]);
    if best.disparity <= bound.disparity || exact::optimise(instance, best, bound.limits, &budget) {
        return true;
    }
    let threads = options.threads.max(1) as u64;
    let search = |stream: u64| {
        let (random, budget) = (Random::new(options.seed, stream), budget.clone());
        let improved = observer.improved;
        let mut search = Search { instance, bound, best: best.clone(), random, budget, improved };
        let is_proved = search.run().is_ok();
        // Counted work must give one plan however the threads are scheduled.
        is_settled.fetch_or(is_proved && deadline.is_some(), Relaxed);
        (search.best, is_proved)
    };
    let results: Vec<_> = thread::scope(|scope| {
        let spawn = |stream| thread::Builder::new().spawn_scoped(scope, move || search(stream));
        // A system that refuses more threads only makes the search weaker.
        let others: Vec<_> = (1..threads).map_while(|stream| spawn(stream).ok()).collect();
        let first = search(0);
        let joined =
            others.into_iter().map(|other| other.join().unwrap_or_else(|p| resume_unwind(p)));
        std::iter::once(first).chain(joined).collect()
    });
    let is_proved = results.iter().any(|&(_, is_proved)| is_proved);
    results.into_iter().for_each(|(found, _)| best.keep_better(found));
    is_proved
}
