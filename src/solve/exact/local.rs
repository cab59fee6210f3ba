//! Refuting a window by one spot that no districts within it can cover.
//!
//! Among thousands of small districts, some spot is always awkward. Spots all over the map are
//! tried in turn, and when every one can be covered, larger ones.

use super::cover::{Cover, MOST_NODES, Patch};
use crate::model::Graph;
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::problem::Problem;
use crate::solve::window::Window;

const FIRST_SIZE: usize = 16;
/// A spot stands in for those around its innermost provinces, one in this many.
const CORE_DIVISOR: usize = 8;
/// A spot is given up after this much work, times the square of its size.
const EFFORT: usize = 100;

pub struct Local<'a> {
    problem: Problem<'a>,
    /// The provinces of a spot.
    size: usize,
    largest_size: usize,
    /// Those that refuted earlier windows come first, and then those with the fewest neighbours.
    centres: Vec<u32>,
    /// The window of this round, how far the round has come, and the centres that it may skip.
    window: Option<Window>,
    tried: usize,
    is_cleared: Vec<bool>,
}

impl<'a> Local<'a> {
    pub fn new(problem: Problem<'a>) -> Self {
        let mut centres: Vec<u32> = (0..problem.provinces() as u32).collect();
        centres.sort_by_key(|&centre| problem.graph.around(centre as usize).len());
        let is_cleared = vec![false; problem.provinces()];
        // Among large districts, all that a spot can find is an odd corner.
        let has_large_districts = problem.provinces() > FIRST_SIZE * problem.districts;
        let largest_size = if has_large_districts { FIRST_SIZE } else { MOST_NODES };
        Self {
            problem,
            size: FIRST_SIZE,
            largest_size,
            centres,
            window: None,
            tried: 0,
            is_cleared,
        }
    }

    /// A spot that refutes the window. `None` once even the largest have all been tried.
    pub fn refuting(
        &mut self,
        window: Window,
        budget: &mut Budget,
    ) -> Result<Option<Spot>, Exhausted> {
        while self.size <= self.largest_size {
            if self.window.replace(window) != Some(window) {
                self.tried = 0;
                self.is_cleared.fill(false);
            }
            while let Some(&centre) = self.centres.get(self.tried) {
                if !self.is_cleared[centre as usize]
                    && let Some(spot) = self.try_spot(centre, window, budget)?
                {
                    self.centres[..=self.tried].rotate_right(1);
                    self.window = None;
                    return Ok(Some(spot));
                }
                self.tried += 1;
            }
            (self.size, self.window) = (self.size + self.size / 2, None);
        }
        Ok(None)
    }

    fn try_spot(
        &mut self,
        centre: u32,
        window: Window,
        budget: &mut Budget,
    ) -> Result<Option<Spot>, Exhausted> {
        budget.spend(30 * self.size)?;
        let provinces = nearest(self.problem.graph, centre, self.size);
        let mut spot = Spot::new(self.problem, provinces.clone());
        if spot.refutes(window, budget)? {
            return Ok(Some(spot));
        }
        let core = provinces.iter().take(self.size / CORE_DIVISOR);
        core.for_each(|&province| self.is_cleared[province as usize] = true);
        Ok(None)
    }
}

/// A patch, with a limit on the work for each window.
pub struct Spot {
    cover: Cover,
    effort: u64,
}

impl Spot {
    pub fn new(problem: Problem, provinces: Vec<u32>) -> Self {
        let effort = (EFFORT * provinces.len().pow(2)) as u64;
        Self { cover: Cover::new(Patch::new(problem, provinces)), effort }
    }

    pub fn refutes(&mut self, window: Window, budget: &mut Budget) -> Result<bool, Exhausted> {
        let mut effort = budget.at_most(self.effort);
        let is_possible = self.cover.is_possible(window, &mut effort);
        budget.spend(effort.work() as usize)?;
        match is_possible {
            Ok(is_possible) => Ok(!is_possible),
            Err(Exhausted) if effort.work() >= self.effort => Ok(false),
            Err(Exhausted) => Err(Exhausted),
        }
    }
}

/// Up to `size` provinces around `centre`, the nearest first.
fn nearest(graph: &Graph, centre: u32, size: usize) -> Vec<u32> {
    let (mut taken, mut done) = (vec![centre], 0);
    while let Some(&province) = taken.get(done) {
        for &next in graph.around(province as usize) {
            if taken.len() == size {
                return taken;
            }
            if !taken.contains(&next) {
                taken.push(next);
            }
        }
        done += 1;
    }
    taken
}
