//! Making the largest district as small as it can be while the smallest keeps a floor, and then
//! raising the smallest as far as that leaves room for.

use super::forest::Forest;
use super::walk::{Climate, Walk};
use crate::model::Disparity;
use crate::random::Random;
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::candidate::Candidate;
use crate::solve::problem::Problem;

/// The first temperature is a province's weight over this.
const COLDNESS: i64 = 20;
/// At first, districts within the largest's weight over this are pressed down too.
const PRESSED_SHARE: i64 = 20;
/// How many times more than D would say it costs to be below the floor.
const FLOOR_STRENGTH: i64 = 4;
const CEILING_STRENGTH: i64 = 100;
/// The last of this many parts of the sweeps raises the smallest.
const PARTS: i64 = 5;

pub struct Cooling {
    pub start: Candidate,
    pub floor: i64,
    pub sweeps: usize,
    pub random: Random,
}

impl Cooling {
    /// The best plan of the second half, by when the start is forgotten.
    pub fn run(
        self,
        problem: Problem,
        weights: &[i64],
        budget: &mut Budget,
    ) -> Result<Candidate, Exhausted> {
        let Self { start, floor, sweeps, random } = self;
        let forest = Forest::new(problem, weights, |province| start.district_of[province]);
        let mut walk = Walk::new(problem.graph, forest, random);
        let province = weights.iter().sum::<i64>() / weights.len() as i64 + 1;
        let (sweeps, mut best) = (sweeps as i64, None);
        for left in (0..=sweeps).rev() {
            let forest = &walk.forest;
            let (least, most) = (forest.roots().map(|root| forest.weight(root)))
                .fold((i64::MAX, 0), |(least, most), tree| (least.min(tree), most.max(tree)));
            let reached = Disparity::new(most as u64, least as u64);
            if 2 * left < sweeps && best.as_ref().is_none_or(|(best, _)| reached < *best) {
                best = Some((reached, forest.labels(forest.roots(), 0)));
            }
            let fading = |amount: i64| amount * left / sweeps;
            let ratio = (most / least.max(1)).clamp(1, 1 << 16);
            let (low, below, fine, high, above, temperature) = if left * PARTS >= sweeps {
                let high = most - fading(most / PRESSED_SHARE) - most / 500 - 1;
                let fine = province - fading(province);
                (floor, FLOOR_STRENGTH * ratio, fine, high, 1, fading(province / COLDNESS))
            } else {
                let low = least + fading(least / 10) + 1;
                (low, 1, 0, most, CEILING_STRENGTH, fading(province / COLDNESS / 10))
            };
            let cost = |weight: i64| match weight < low {
                true => (low - weight) * below + fine,
                false => (weight - high).max(0) * above,
            };
            walk.sweep(&Climate { cost, temperature, is_free: false }, budget)?;
        }
        Ok(best.map_or(start, |(_, district_of)| Candidate::new(problem, district_of)))
    }
}
