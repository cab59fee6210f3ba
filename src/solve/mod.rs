//! The solver: plans from an instance, with a proven bound on how good they are.
//!
//! A [`portfolio`] shares the time between the [`heuristics`], which find plans, and the [`exact`]
//! methods, which raise the first [`bound`]. Most of them work on a [`window`] of district sizes, and
//! all of them count their work against a [`budget`]. The [`safeguard`] sees to it that the
//! deadline never leaves a useless plan.

mod baseline;
mod bisect;
pub mod bound;
mod budget;
mod candidate;
mod coarsen;
mod exact;
mod first_plan;
mod heuristics;
mod hierarchy;
mod portfolio;
mod problem;
mod region;
mod safeguard;
mod search;
mod trees;
mod window;
mod window_search;

use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use self::budget::{Budget, WORK_PER_ITERATION};
use self::candidate::Candidate;
use self::portfolio::{Outcome, Request};
use self::problem::{Problem, common_factor};
use crate::check::check;
use crate::model::{Disparity, Instance, Plan};
use crate::support::error::{Error, Result};
use crate::support::message::Message;

pub use self::exact::MAX_SMALL_PROVINCES;
pub use self::safeguard::Readiness;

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

/// How long to search. A proof that the plan is optimal ends the search sooner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effort {
    /// Wall-clock time. The search goes on past it if that is needed for a plan whose disparity is at
    /// most twice that of [`Method::Baseline`].
    Time(Duration),
    /// Counted work for each thread, which makes the plan repeatable within one release. A first
    /// plan, and a short try at a proof on a small map or a path, come on top of it.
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
    pub(crate) readiness: Readiness,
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
    let (deadline, max_work) = match options.effort {
        Effort::Time(time) => (Instant::now().checked_add(time), u64::MAX),
        Effort::Iterations(count) => (None, count.saturating_mul(WORK_PER_ITERATION)),
    };
    if let Some(Err(invalid)) = options.start.as_ref().map(|plan| check(instance, plan)) {
        return Err(Error::new(
            Message::from("the plan to start from is invalid: ") + invalid.summary(),
        ));
    }
    // A common factor changes no disparity. Without it, the methods try no district size that no
    // district can have.
    let factor = common_factor(instance.voters());
    let reduced: Option<Vec<u64>> =
        (factor > 1).then(|| instance.voters().iter().map(|voters| voters / factor).collect());
    let problem =
        Problem { voters: reduced.as_deref().unwrap_or(instance.voters()), ..instance.into() };
    let restored =
        |of: Disparity| Disparity::new(of.max_voters() * factor, of.min_voters() * factor);

    let start = options.start.as_ref().map(|plan| Candidate::new(problem, plan.indices()));
    let Outcome { best, bound: lower_bound, readiness } = match options.method {
        Method::Baseline => {
            let mut best = Candidate::new(problem, baseline::merge_smallest(problem));
            start.into_iter().for_each(|start| best.keep_better(start));
            Outcome { best, bound: bound::quick(instance), readiness: Readiness::InTime }
        }
        Method::Best => {
            let found = portfolio::solve(&Request {
                problem,
                start,
                seed: options.seed,
                threads: options.threads.max(1),
                budget: Budget::new(deadline, max_work, observer.stop),
                improved: &|disparity| (observer.improved)(restored(disparity)),
            });
            Outcome { bound: restored(found.bound), ..found }
        }
    };
    let plan = Plan::from_indices(&best.district_of);
    let disparity = check(instance, &plan).map_err(|invalid| {
        Error::new(Message::from("a bug made an invalid plan: ") + invalid.summary())
    })?;
    Ok(Solution { plan, disparity, lower_bound, readiness })
}
