//! Refuting a window by a local relaxation: one small part of the map that has no exact cover.
//!
//! A plan that fits the window also covers every part of the map, as [`super::cover`] explains. So
//! one part without a cover refutes the window. Among thousands of small districts there usually is
//! one. Parts all over the map are tried in turn, and when each has a cover, larger ones.

use super::cover::{ExactCover, MAX_NODES, Subgraph};
use crate::model::Graph;
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::problem::Problem;
use crate::solve::window::Window;

/// The provinces of a neighbourhood in the first pass. Each pass takes half as many again.
const FIRST_SIZE: usize = 16;
/// When a neighbourhood has a cover, its innermost provinces, one in this many, are not tried as
/// centres. Their neighbourhoods would be nearly the same.
const SKIPPED_DIVISOR: usize = 8;
/// The work of copying a neighbourhood out of the map, for each province.
const COPY_WORK: usize = 30;
/// A neighbourhood is given up after this much work, times the square of its size.
const MAX_WORK_FACTOR: usize = 100;

pub struct NeighbourhoodScan<'a> {
    problem: Problem<'a>,
    /// The provinces of a neighbourhood in this pass.
    size: usize,
    max_size: usize,
    /// Those that refuted earlier windows come first, and then those with the fewest neighbours.
    centres: Vec<u32>,
    /// The window of this pass, how far the pass has come, and the centres that it skips.
    window: Option<Window>,
    tried: usize,
    is_skipped: Vec<bool>,
}

impl<'a> NeighbourhoodScan<'a> {
    pub fn new(problem: Problem<'a>) -> Self {
        let mut centres: Vec<u32> = (0..problem.provinces() as u32).collect();
        centres.sort_by_key(|&centre| problem.graph.around(centre as usize).len());
        let is_skipped = vec![false; problem.provinces()];
        // Large districts can cover nearly any neighbourhood, so one pass is enough.
        let has_large_districts = problem.provinces() > FIRST_SIZE * problem.districts;
        let max_size = if has_large_districts { FIRST_SIZE } else { MAX_NODES };
        Self { problem, size: FIRST_SIZE, max_size, centres, window: None, tried: 0, is_skipped }
    }

    /// A neighbourhood that refutes the window. `None` once even the largest have all been tried.
    pub fn find_refutation(
        &mut self,
        window: Window,
        budget: &mut Budget,
    ) -> Result<Option<Neighbourhood>, Exhausted> {
        while self.size <= self.max_size {
            if self.window.replace(window) != Some(window) {
                self.tried = 0;
                self.is_skipped.fill(false);
            }
            while let Some(&centre) = self.centres.get(self.tried) {
                if !self.is_skipped[centre as usize]
                    && let Some(found) = self.try_centre(centre, window, budget)?
                {
                    self.centres[..=self.tried].rotate_right(1);
                    self.window = None;
                    return Ok(Some(found));
                }
                self.tried += 1;
            }
            (self.size, self.window) = (self.size + self.size / 2, None);
        }
        Ok(None)
    }

    fn try_centre(
        &mut self,
        centre: u32,
        window: Window,
        budget: &mut Budget,
    ) -> Result<Option<Neighbourhood>, Exhausted> {
        budget.spend(COPY_WORK * self.size)?;
        let provinces = nearest(self.problem.graph, centre, self.size);
        let mut neighbourhood = Neighbourhood::new(self.problem, provinces.clone());
        if neighbourhood.refutes(window, budget)? {
            return Ok(Some(neighbourhood));
        }
        let innermost = provinces.iter().take(self.size / SKIPPED_DIVISOR);
        innermost.for_each(|&province| self.is_skipped[province as usize] = true);
        Ok(None)
    }
}

/// A part of the map, with a limit on the work for each window.
pub struct Neighbourhood {
    cover: ExactCover,
    max_work: u64,
}

impl Neighbourhood {
    pub fn new(problem: Problem, provinces: Vec<u32>) -> Self {
        let max_work = (MAX_WORK_FACTOR * provinces.len().pow(2)) as u64;
        Self { cover: ExactCover::new(Subgraph::new(problem, provinces)), max_work }
    }

    /// True only if the search for a cover ran to its end and found none.
    pub fn refutes(&mut self, window: Window, budget: &mut Budget) -> Result<bool, Exhausted> {
        let mut own = budget.at_most(self.max_work);
        let has_cover = self.cover.exists(window, &mut own);
        budget.spend(own.work() as usize)?;
        match has_cover {
            Ok(has_cover) => Ok(!has_cover),
            Err(Exhausted) if own.work() >= self.max_work => Ok(false),
            Err(Exhausted) => Err(Exhausted),
        }
    }
}

/// Up to `size` provinces around `centre`, in breadth-first order.
pub fn nearest(graph: &Graph, centre: u32, size: usize) -> Vec<u32> {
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
