//! Tree partitioning, for maps that are nearly a forest without their hubs, such as mazes.
//!
//! There the shape forces a large D, and D has many local minima along the size of the smallest
//! district. A local search ends in one of them by chance. But a [`forest`] is divided within a
//! given window in linear time, so a [`WindowSearch`] can visit them all. Each round does so for a
//! new random spanning forest.
//!
//! [`depth_first`] cuts a single tree, and gives a first plan for a map of any shape.

mod depth_first;
mod forest;
mod partition;

pub use self::depth_first::first_plan;

use self::forest::Forest;
use super::budget::{Budget, Exhausted};
use super::candidate::Candidate;
use super::problem::Problem;
use super::window_search::WindowSearch;
use crate::model::Disparity;
use crate::support::random::Random;

/// The work of making a forest, and of dividing it once, for each province.
const FOREST_WORK: usize = 24;
const PARTITION_WORK: usize = 2;
/// Making the forest of a larger map would take too long to leave the clock unread.
const MAX_PROVINCES: usize = 200_000;

/// Whether the map, without its hubs, has at most a quarter more edges than a tree.
pub fn suits(problem: Problem) -> bool {
    let provinces = problem.provinces();
    provinces <= MAX_PROVINCES && {
        let hubs = problem.hubs();
        let is_hub = |province: usize| hubs.contains(&(province as u32));
        let mut edges =
            problem.graph.edges().filter(|&(one, other)| !is_hub(one) && !is_hub(other));
        edges.nth(provinces + provinces / 4).is_none()
    }
}

pub struct TreeSearch<'a> {
    problem: Problem<'a>,
    hubs: Vec<u32>,
    random: Random,
    round: Option<(Forest, WindowSearch)>,
    rounds: usize,
    /// Where in the cycle of hub counts this search begins.
    offset: usize,
    /// How many hubs the forest of the last record left out.
    best_hub_count: usize,
}

impl<'a> TreeSearch<'a> {
    /// Searches with different `index`es begin with different numbers of hubs.
    pub fn new(problem: Problem<'a>, index: usize, random: Random) -> Self {
        let hubs = problem.hubs();
        Self {
            problem,
            best_hub_count: hubs.len(),
            hubs,
            random,
            round: None,
            rounds: 0,
            offset: 2 * index,
        }
    }

    /// Tries to beat `best` on one forest. If the budget runs out, the next call goes on with it.
    pub fn finish_round(
        &mut self,
        best: &mut Candidate,
        limits: Disparity,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let problem = self.problem;
        let (forest, search) = match &mut self.round {
            Some(round) => round,
            None => {
                budget.charge((FOREST_WORK * problem.provinces()) as u64);
                let hubs = &self.hubs[..self.hub_count()];
                let forest = Forest::new(problem, hubs, &mut self.random);
                self.round.insert((forest, WindowSearch::new(limits)))
            }
        };
        search.run(best.disparity, |window| {
            budget.check()?;
            budget.charge((PARTITION_WORK * problem.provinces()) as u64);
            Ok(partition::plan_within(forest, problem.districts, window).map(|district_of| {
                let found = Candidate::new(problem, district_of);
                let disparity = found.disparity;
                if disparity < best.disparity {
                    (*best, self.best_hub_count) = (found, forest.hubs.len());
                }
                disparity
            }))
        })?;
        (self.round, self.rounds) = (None, self.rounds + 1);
        budget.check()
    }

    pub fn has_tried_all_hub_counts(&self) -> bool {
        self.rounds > 2 * self.hubs.len()
    }

    /// A small hub may be better off inside a tree than in a district of its own. So every other
    /// round tries another number of hubs, from all of them down to none.
    fn hub_count(&self) -> usize {
        match self.rounds % 2 {
            0 => self.hubs.len() - (self.offset + self.rounds / 2) % (self.hubs.len() + 1),
            _ => self.best_hub_count,
        }
    }
}
