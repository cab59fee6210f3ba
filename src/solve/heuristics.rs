//! The methods that find plans and prove nothing, and whose turn it is.

use super::bound::Bound;
use super::budget::Budget;
use super::candidate::Candidate;
use super::hierarchy::Hierarchy;
use super::search::LocalSearch;
use super::trees::{self, TreeSearch};
use crate::random::Random;

/// Threads share one local search only as far as each gets this many districts.
const DISTRICTS_PER_THREAD: usize = 16;
/// Where both methods suit the map, the one that set the last record gets this share of the work.
const LEADER_PERCENT: i64 = 80;

pub struct Heuristics<'a> {
    maps: &'a Hierarchy<'a>,
    random: Random,
    /// A plan of the finest map.
    pub best: Candidate,
    searches: Vec<LocalSearch<'a>>,
    tree_searches: Vec<TreeSearch<'a>>,
    /// `None` unless the map suits tree partitioning.
    tree_share: Option<Share>,
}

struct Share {
    percent: i64,
    /// The work that is owed, in hundredths.
    credit: i64,
}

impl<'a> Heuristics<'a> {
    pub fn new(maps: &'a Hierarchy, best: Candidate, random: Random) -> Self {
        let tree_share =
            (trees::suits(maps.problem(0))).then_some(Share { percent: LEADER_PERCENT, credit: 0 });
        Self { maps, random, best, searches: Vec::new(), tree_searches: Vec::new(), tree_share }
    }

    /// Gives one of the methods `threads` for about the length of `slice`.
    pub fn advance(&mut self, bound: Bound, threads: usize, slice: &Budget, budget: &mut Budget) {
        let (before, began) = (self.best.disparity, budget.work());
        let uses_trees = self.tree_share.as_ref().is_some_and(|share| share.credit >= 0);
        let found = match uses_trees {
            true => self.partition_trees(bound, threads, slice, budget),
            false => self.search_locally(bound, threads, slice, budget),
        };
        found.into_iter().for_each(|plan| self.best.keep_better(plan));

        let Some(share) = &mut self.tree_share else { return };
        if self.best.disparity < before {
            share.percent = if uses_trees { LEADER_PERCENT } else { 100 - LEADER_PERCENT };
        }
        let work = (budget.work() - began) as i64;
        share.credit += work * (share.percent - if uses_trees { 100 } else { 0 });
    }

    fn search_locally(
        &mut self,
        bound: Bound,
        threads: usize,
        slice: &Budget,
        budget: &mut Budget,
    ) -> Vec<Candidate> {
        let count =
            threads.div_ceil((self.maps.problem(0).districts / DISTRICTS_PER_THREAD).max(1));
        while self.searches.len() < count {
            self.searches.push(LocalSearch::new(self.maps, self.random.fork()));
        }
        let jobs = self.searches[..count].iter_mut().enumerate().collect();
        budget.in_parallel(jobs, |(index, search): (usize, &mut LocalSearch), budget| {
            let mut best = self.best.clone();
            // Running out only leaves the best so far.
            let _ = search.advance(&mut best, bound, (threads + index) / count, slice, budget);
            best
        })
    }

    fn partition_trees(
        &mut self,
        bound: Bound,
        threads: usize,
        slice: &Budget,
        budget: &mut Budget,
    ) -> Vec<Candidate> {
        for index in self.tree_searches.len()..threads {
            self.tree_searches.push(TreeSearch::new(
                self.maps.problem(0),
                index,
                self.random.fork(),
            ));
        }
        let jobs = self.tree_searches[..threads].iter_mut().collect();
        budget.in_parallel(jobs, |search: &mut TreeSearch, budget| {
            let (mut best, mut slice) = (self.best.clone(), slice.clone());
            while search.finish_round(&mut best, bound.limits, &mut slice).is_ok() {}
            budget.charge(slice.work());
            best
        })
    }
}
