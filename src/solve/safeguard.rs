//! A usable plan outranks the clock. A plan is *usable* if its D is at most twice the baseline's.
//!
//! The baseline of a large map takes longer than a good plan does. But its D is at least the lower
//! bound, so a plan within twice the bound is usable. Only without such a plan is the baseline made,
//! however late it is, and the better of the two is kept.

use super::baseline::merge_in_time;
use super::bound::Bound;
use super::budget::Budget;
use super::candidate::Candidate;
use super::problem::Problem;
use crate::model::Disparity;

/// When a search had its first usable plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Readiness {
    /// Before the deadline, or there was none.
    InTime,
    Late,
    /// It was stopped before it was sure of one.
    Interrupted,
}

/// Whether the bound alone shows that the plan is usable.
pub fn is_near_bound(plan: &Candidate, bound: Bound) -> bool {
    let (max, min) = (bound.disparity.max_voters(), bound.disparity.min_voters());
    plan.disparity <= Disparity::new(max.saturating_mul(2), min)
}

pub struct Safeguard<'a> {
    problem: Problem<'a>,
    budget: Budget<'a>,
    /// Whether the best plan is already no worse than the baseline.
    has_baseline: bool,
    readiness: Option<Readiness>,
}

impl<'a> Safeguard<'a> {
    pub fn new(problem: Problem<'a>, budget: Budget<'a>, has_baseline: bool) -> Self {
        // Counted work is done as it was asked for.
        let readiness = (!budget.has_deadline()).then_some(Readiness::InTime);
        Self { problem, budget, has_baseline, readiness }
    }

    /// Makes sure that `best` is usable. Only the first call does any work.
    pub fn ensure(&mut self, best: &mut Candidate, bound: Bound) -> Readiness {
        *self.readiness.get_or_insert_with(|| {
            if !self.has_baseline && !is_near_bound(best, bound) {
                let unhurried = self.budget.until_stopped();
                if !unhurried.is_late() {
                    let baseline = merge_in_time(self.problem, &unhurried);
                    best.keep_better(Candidate::new(self.problem, baseline));
                }
                if unhurried.is_late() {
                    return Readiness::Interrupted;
                }
            }
            if self.budget.is_past_deadline() { Readiness::Late } else { Readiness::InTime }
        })
    }
}
