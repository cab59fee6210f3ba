//! Annealing, for maps whose shape forces a large D: mazes, and provinces with many enclaves.
//!
//! There a smaller smallest district frees parts that would otherwise burden the largest, and D
//! has many valleys along the smallest's size. So the best plan of each such size is kept, and
//! [`cooling`] tries sizes near the best. [`packing`] supplies the greatest size.

mod cooling;
mod forest;
mod packing;
mod walk;

use self::cooling::Cooling;
use self::packing::Packing;
use super::budget::{Budget, Exhausted};
use super::candidate::Candidate;
use super::problem::Problem;
use crate::random::Random;

/// Each trial has this many sweeps, and one more for each trial before it.
const SWEEPS: usize = 50;
const FIRST_PACKING_SWEEPS: usize = 150;
/// While the best plan is nearly as full as a packing, one trial in this many packs further.
const PACKING_ODDS: usize = 4;
/// This many trials after the first each try a floor a quarter lower.
const SURVEYS: usize = 8;
const MOST_KEPT: usize = 12;

pub struct Annealer<'a> {
    problem: Problem<'a>,
    /// The voters, less so many low bits that no cost overflows.
    weights: Vec<i64>,
    dropped_bits: u32,
    packing: Packing<'a>,
    /// Best first, and no two with smallest districts of about one size.
    kept: Vec<Candidate>,
    trials: usize,
    random: Random,
}

impl<'a> Annealer<'a> {
    pub fn new(problem: Problem<'a>, mut random: Random) -> Self {
        let dropped_bits = 32u32.saturating_sub(problem.voters.iter().sum::<u64>().leading_zeros());
        let weights: Vec<_> =
            problem.voters.iter().map(|voters| (voters >> dropped_bits) as i64).collect();
        let packing = Packing::new(problem, &weights, random.fork());
        Self { problem, weights, dropped_bits, packing, kept: Vec::new(), trials: 0, random }
    }

    /// Runs a trial on each of `lanes` threads.
    pub fn advance(
        &mut self,
        best: &mut Candidate,
        lanes: usize,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        self.keep(best.clone());
        let sweeps = SWEEPS + self.trials;
        let is_first = self.trials == 0;
        let is_nearly_full = 5 * self.least(best) > 4 * self.packing.reached;
        let trials: Vec<_> = (0..lanes).map(|_| self.next_trial(sweeps)).collect();
        let packs = is_first || is_nearly_full && self.random.below(PACKING_ODDS) < lanes;
        let mut packing = packs.then_some(&mut self.packing);
        let jobs = trials.into_iter().map(|trial| (trial, packing.take())).collect();

        let (problem, weights) = (self.problem, &self.weights);
        let found = budget.in_parallel(jobs, |(trial, packing), budget| {
            let Some(packing) = packing else {
                return trial.run(problem, weights, budget).map(Some);
            };
            let sweeps = if is_first { FIRST_PACKING_SWEEPS } else { sweeps };
            let Some(start) = packing.advance(sweeps, budget)? else { return Ok(None) };
            Cooling { start, floor: packing.reached, ..trial }
                .run(problem, weights, budget)
                .map(Some)
        });
        found.into_iter().flatten().flatten().for_each(|plan| self.keep(plan));
        best.keep_better(self.kept[0].clone());
        budget.spend(0)
    }

    fn least(&self, plan: &Candidate) -> i64 {
        (plan.disparity.min_voters() >> self.dropped_bits) as i64
    }

    fn next_trial(&mut self, sweeps: usize) -> Cooling {
        self.trials += 1;
        let mut start = &self.kept[0];
        let mut floor = self.packing.reached.max(self.least(start));
        if self.trials <= 1 + SURVEYS {
            (1..self.trials).for_each(|_| floor -= floor / 4);
            let is_above = |plan: &&Candidate| self.least(plan) >= floor;
            start = self
                .kept
                .iter()
                .filter(is_above)
                .min_by_key(|plan| self.least(plan))
                .unwrap_or(start);
        } else {
            start = &self.kept[self.random.bits().trailing_zeros() as usize % self.kept.len()];
            let least = self.least(start);
            let reach = least >> self.random.between(1, 8);
            let near = least - reach + self.random.between(0, 2 * reach as u64) as i64;
            floor = near.min(floor + floor / 100);
            if self.random.one_in(2) && floor > least {
                start = self.kept.iter().find(|plan| self.least(plan) >= floor).unwrap_or(start);
            }
        }
        Cooling { start: start.clone(), floor, sweeps, random: self.random.fork() }
    }

    fn keep(&mut self, plan: Candidate) {
        // Eight sizes to each doubling.
        let size = |plan: &Candidate| {
            let voters = plan.disparity.min_voters();
            let dropped = 60u32.saturating_sub(voters.leading_zeros());
            (dropped, voters >> dropped)
        };
        match self.kept.iter_mut().find(|kept| size(kept) == size(&plan)) {
            Some(kept) => kept.keep_better(plan),
            None => self.kept.push(plan),
        }
        self.kept.sort_by_key(|plan| plan.disparity);
        self.kept.truncate(MOST_KEPT);
    }
}
