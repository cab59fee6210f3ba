//! Local search for plans that no exact method reaches.
//!
//! A [`descent`] narrows a window of district sizes, and [`repair`] brings the districts outside it
//! back in by dividing them and their neighbours anew. A descent that stalls makes way for a fresh one.

mod descent;
mod excerpt;
mod partition;
mod relocate;
mod repair;

use self::descent::Descent;
use super::bisect::bisect;
use super::bound::Bound;
use super::budget::{Budget, Exhausted};
use super::{Candidate, exact};
use crate::model::{Disparity, Instance};
use crate::random::Random;

/// A descent is given up when it has worked this many times as long as its record took to reach.
const PATIENCE: u64 = 3;
const LEAST_PATIENCE: u64 = 1_500_000;
/// One descent in this many starts again from the best plan, and not from a fresh one.
const RETURN_ODDS: usize = 2;
/// A proof by exhaustion gets one part in this many of the work.
const PROOF_SHARE: u64 = 4;

/// One thread's search.
pub struct Search<'a> {
    pub instance: &'a Instance,
    pub bound: Bound,
    pub best: Candidate,
    pub random: Random,
    pub budget: Budget<'a>,
    pub improved: &'a (dyn Fn(Disparity) + Sync),
}

impl Search<'_> {
    /// Improves `best` until it is proved optimal or the budget is spent.
    pub fn run(&mut self) -> Result<(), Exhausted> {
        let mut start = self.fresh_start()?;
        start.keep_better(self.best.clone());
        let mut next_proof = 0;
        loop {
            self.descend(start)?;
            if self.best.disparity <= self.bound.disparity {
                return Ok(());
            }
            if self.budget.work() >= next_proof {
                next_proof = 2 * self.budget.work();
                let mut budget = self.budget.at_most(self.budget.work() / PROOF_SHARE);
                if exact::exhaust(self.instance, &mut self.best, self.bound.limits, &mut budget) {
                    return Ok(());
                }
            }
            let returns = self.random.one_in(RETURN_ODDS);
            start = if returns { self.best.clone() } else { self.fresh_start()? };
        }
    }

    fn fresh_start(&mut self) -> Result<Candidate, Exhausted> {
        let Self { instance, best, random, budget, .. } = self;
        Ok(Candidate::new(instance, bisect(instance, &best.district_of, random, budget)?))
    }

    fn descend(&mut self, start: Candidate) -> Result<(), Exhausted> {
        let began = self.budget.work();
        let mut descent = Descent::new(self.instance, start, self.bound.limits);
        let mut give_up = began + LEAST_PATIENCE;
        self.keep_if_best(&descent);
        while self.best.disparity > self.bound.disparity && self.budget.work() < give_up {
            let has_improved = descent.round(&mut self.random, &mut self.budget);
            self.keep_if_best(&descent);
            if has_improved? {
                give_up = give_up.max(began + PATIENCE * (self.budget.work() - began));
            }
        }
        Ok(())
    }

    fn keep_if_best(&mut self, descent: &Descent) {
        if let Some(better) = descent.plan_beating(self.best.disparity) {
            (self.improved)(better.disparity);
            self.best = better;
        }
    }
}
