//! Proofs in slices of work, between slices of search.

use super::{exhaust, optimise};
use crate::model::Instance;
use crate::solve::Candidate;
use crate::solve::bound::Bound;
use crate::solve::budget::Budget;
use crate::solve::region::MOST_NODES;

/// Raises the lower bound, and keeps what it has learnt between calls.
pub struct Prover<'a> {
    instance: &'a Instance,
    bound: Bound,
    has_tried_shapes: bool,
}

impl<'a> Prover<'a> {
    pub fn new(instance: &'a Instance, bound: Bound) -> Self {
        Self { instance, bound, has_tried_shapes: false }
    }

    /// Works until the budget is spent or nothing is left to try against `best`, which it may
    /// improve. Small maps and paths are finished whatever the budget.
    pub fn advance(&mut self, best: &mut Candidate, budget: &mut Budget) {
        let Self { instance, bound, .. } = *self;
        let is_first = !std::mem::replace(&mut self.has_tried_shapes, true);
        if is_first && optimise(instance, best, bound.limits, budget)
            || exhaust(instance, best, bound.limits, budget)
        {
            self.bound.disparity = best.disparity;
        }
    }

    /// The best that is proven so far.
    pub fn bound(&self) -> Bound {
        self.bound
    }

    /// The share of all the work that it deserves at present, in percent.
    pub fn appetite(&self) -> u32 {
        if self.instance.provinces() <= MOST_NODES { 25 } else { 0 }
    }
}
