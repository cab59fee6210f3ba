//! Plans from an instance.

mod anneal;
mod baseline;
mod bisect;
pub mod bound;
mod budget;
mod candidate;
mod coarsen;
mod exact;
mod finders;
mod level;
mod maps;
mod region;
mod search;
mod team;
mod window;

use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

pub use self::exact::ALWAYS_SOLVED;

use self::budget::{Budget, WORK_AN_ITERATION};
use self::candidate::Candidate;
use self::team::Brief;
use crate::check::check;
use crate::error::{Error, Result};
use crate::model::{Disparity, Instance, Plan};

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
    let (deadline, most_work) = match options.effort {
        Effort::Time(time) => (Instant::now().checked_add(time), u64::MAX),
        Effort::Iterations(count) => (None, count.saturating_mul(WORK_AN_ITERATION)),
    };
    let start = options.start.as_ref().map(|plan| match check(instance, plan) {
        Ok(disparity) => Ok(Candidate { disparity, district_of: plan.indices() }),
        Err(invalid) => {
            Err(Error::new(format!("the plan to start from is invalid: {}", invalid.summary())))
        }
    });
    let start = start.transpose()?;
    let (best, lower_bound) = match options.method {
        Method::Baseline => {
            let mut best = Candidate::new(instance, baseline::merge_smallest(instance));
            start.into_iter().for_each(|start| best.keep_better(start));
            (best, bound::quick(instance))
        }
        Method::Best => team::solve(&Brief {
            instance,
            start,
            seed: options.seed,
            threads: options.threads.max(1),
            budget: Budget::new(deadline, most_work, observer.stop),
            improved: observer.improved,
        }),
    };
    let plan = Plan::from_indices(&best.district_of);
    let disparity = check(instance, &plan).map_err(|invalid| {
        Error::new(format!("a bug made an invalid plan: {}", invalid.summary()))
    })?;
    Ok(Solution { plan, disparity, lower_bound })
}
