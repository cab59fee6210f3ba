//! Making the smallest district as large as it can be, whatever becomes of the largest.
//!
//! The number of trees is free. A tree is worth the square of its share of a target, and no more
//! once it is full, so that the small ones feed on each other and on what the full ones can spare.

use std::cmp::Reverse;

use super::forest::Forest;
use super::walk::{Climate, Walk};
use crate::random::Random;
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::candidate::Candidate;
use crate::solve::problem::{Problem, UNLABELLED};

/// The worth of a tree that is all but full.
const WORTH: i64 = 1 << 24;
const WORTH_WHEN_FULL: i64 = WORTH + WORTH / 5;
const TEMPERATURE: i64 = WORTH / 50;

pub struct Packing<'a> {
    problem: Problem<'a>,
    walk: Walk<'a>,
    target: i64,
    /// The greatest weight that K trees have had at once.
    pub reached: i64,
}

impl<'a> Packing<'a> {
    pub fn new(problem: Problem<'a>, weights: &[i64], random: Random) -> Self {
        let forest = Forest::new(problem, weights, |province| province as u32);
        let target = weights.iter().sum::<i64>() / problem.districts as i64 / 4 + 1;
        Self { problem, walk: Walk::new(problem.graph, forest, random), target, reached: 0 }
    }

    /// A plan, if it reaches further than any before.
    pub fn advance(
        &mut self,
        sweeps: usize,
        budget: &mut Budget,
    ) -> Result<Option<Candidate>, Exhausted> {
        let mut record = None;
        for sweep in 1..=sweeps {
            let (target, inverse) = (self.target, (1 << 44) / self.target);
            let cost = |weight: i64| match weight < target {
                true => -((weight * inverse) >> 32).pow(2),
                false => -WORTH_WHEN_FULL,
            };
            self.walk.sweep(&Climate { cost, temperature: TEMPERATURE, is_free: true }, budget)?;

            let (forest, last) = (&self.walk.forest, self.problem.districts - 1);
            let mut roots: Vec<u32> = forest.roots().collect();
            let mut reached = 0;
            if last < roots.len() {
                roots.select_nth_unstable_by_key(last, |&root| Reverse(forest.weight(root)));
                reached = forest.weight(roots[last]);
            }
            if reached > self.reached {
                self.reached = reached;
                record = Some(forest.labels(roots[..=last].iter().copied(), UNLABELLED));
            }
            if reached >= target {
                self.target = reached + reached / 100 + 1;
            } else if self.reached < target * 9 / 10 && sweep % 8 == 0 {
                self.target = target * 9 / 10;
            }
        }
        Ok(record.and_then(|mut district_of| {
            self.problem.spread(&mut district_of, |_, _| true);
            let covers_islands = !district_of.contains(&UNLABELLED);
            covers_islands.then(|| Candidate::new(self.problem, district_of))
        }))
    }
}
