//! Finding the node that can be in the fewest districts, by listing those of many side by side.

use super::growth::{Growth, Task};
use super::patch::{Patch, Set};
use crate::solve::budget::{Budget, Exhausted};

/// The work of one step of growth.
const STEP: usize = 12;
/// A district that is listed counts as this many steps, for it has to be followed up.
const STEPS_A_DISTRICT: usize = 8;
/// Each lap takes the first runner twice as far as the one before.
const FIRST_LAP: usize = 16;
/// A runner this far down the list gets half the steps of the first.
const FAVOURITES: usize = 8;

struct Runner {
    seed: usize,
    growth: Growth,
    steps: usize,
    listed: Vec<Set>,
}

impl Runner {
    fn step(&mut self, patch: &Patch, task: &Task, budget: &mut Budget) -> Result<(), Exhausted> {
        budget.spend(STEP)?;
        let district = self.growth.step(patch, task);
        self.steps += 1 + district.map_or(0, |_| STEPS_A_DISTRICT);
        self.listed.extend(district);
        Ok(())
    }
}

/// The districts of one node. It can be taken up again when the budget has run out.
pub struct Race {
    /// One is left when the race is decided.
    runners: Vec<Runner>,
    lap: usize,
    last_lap: usize,
}

impl Race {
    /// The favourites come first in `seeds`. If none is done after `last_lap` steps, the heaviest wins.
    pub fn new(seeds: Vec<usize>, last_lap: usize) -> Self {
        let runner =
            |seed| Runner { seed, growth: Growth::new(seed), steps: 0, listed: Vec::new() };
        Self { runners: seeds.into_iter().map(runner).collect(), lap: FIRST_LAP, last_lap }
    }

    /// The district to try, until [`Race::reject`] is called. `None` when all have been tried.
    pub fn district(
        &mut self,
        patch: &Patch,
        task: &Task,
        budget: &mut Budget,
    ) -> Result<Option<Set>, Exhausted> {
        while self.runners.len() > 1 {
            if let Some(winner) = self.run_lap(patch, task, budget)? {
                self.runners = vec![self.runners.swap_remove(winner)];
            }
        }
        let winner = &mut self.runners[0];
        while winner.listed.is_empty() && !winner.growth.is_finished() {
            winner.step(patch, task, budget)?;
        }
        Ok(winner.listed.last().copied())
    }

    pub fn reject(&mut self) {
        self.runners[0].listed.pop();
    }

    pub fn winner(&self) -> usize {
        self.runners[0].seed
    }

    fn run_lap(
        &mut self,
        patch: &Patch,
        task: &Task,
        budget: &mut Budget,
    ) -> Result<Option<usize>, Exhausted> {
        for (place, runner) in self.runners.iter_mut().enumerate() {
            while runner.steps < self.lap * FAVOURITES / (FAVOURITES + place) {
                runner.step(patch, task, budget)?;
                if runner.growth.is_finished() {
                    return Ok(Some(place));
                }
            }
        }
        self.lap *= 2;
        let heaviest = (0..self.runners.len()).min_by_key(|&place| self.runners[place].seed);
        Ok(heaviest.filter(|_| self.lap > self.last_lap))
    }
}
