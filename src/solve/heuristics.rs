//! The heuristics, which find plans and prove nothing, and how they share the work.

use super::bound::Bound;
use super::budget::Budget;
use super::candidate::Candidate;
use super::hierarchy::Hierarchy;
use super::search::LocalSearch;
use super::trees::{self, TreeSearch};
use crate::support::random::Random;

/// Threads share one local search only as far as each gets this many districts.
const DISTRICTS_PER_THREAD: usize = 16;
/// On a tree-like map, tree partitioning gets this many times the work of the local search until it
/// has tried every number of hubs. After that they get the same.
const EARLY_TREE_WORK_RATIO: i64 = 4;

pub struct Heuristics<'a> {
    maps: &'a Hierarchy<'a>,
    random: Random,
    /// A plan of the finest map.
    pub best: Candidate,
    searches: Vec<LocalSearch<'a>>,
    tree_searches: Vec<TreeSearch<'a>>,
    is_tree_like: bool,
    /// The work that is owed to tree partitioning.
    tree_credit: i64,
}

impl<'a> Heuristics<'a> {
    pub fn new(maps: &'a Hierarchy, best: Candidate, random: Random) -> Self {
        let is_tree_like = trees::suits(maps.problem(0));
        let (searches, tree_searches) = (Vec::new(), Vec::new());
        Self { maps, random, best, searches, tree_searches, is_tree_like, tree_credit: 0 }
    }

    /// Gives one of the methods `threads` for about the length of `slice`.
    pub fn advance(&mut self, bound: Bound, threads: usize, slice: &Budget, budget: &mut Budget) {
        let began = budget.work();
        let uses_trees = self.is_tree_like && self.tree_credit >= 0;
        let found = match uses_trees {
            true => self.partition_trees(bound, threads, slice, budget),
            false => self.search_locally(bound, threads, slice, budget),
        };
        found.into_iter().for_each(|plan| self.best.keep_better(plan));

        let work = (budget.work() - began) as i64;
        self.tree_credit += match uses_trees {
            true => -work,
            false if self.tree_searches.iter().any(TreeSearch::has_tried_all_hub_counts) => work,
            false => EARLY_TREE_WORK_RATIO * work,
        };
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
            self.searches.push(LocalSearch::new(self.maps, self.is_tree_like, self.random.fork()));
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
