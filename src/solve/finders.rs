//! The methods that find plans and prove nothing, and whose turn it is.

use super::anneal::Annealer;
use super::bound::Bound;
use super::budget::Budget;
use super::candidate::Candidate;
use super::maps::Maps;
use super::search::Search;
use crate::model::Disparity;
use crate::random::Random;

/// Threads share one search only as far as each gets this many districts.
const DISTRICTS_A_LANE: usize = 16;

pub struct Finders<'a> {
    maps: &'a Maps<'a>,
    random: Random,
    pub best: Candidate,
    searches: Vec<Search<'a>>,
    annealer: Option<Annealer<'a>>,
    annealer_leads: bool,
    /// Work that the annealer is owed, in hundredths.
    annealers_credit: i64,
}

impl<'a> Finders<'a> {
    pub fn new(maps: &'a Maps, best: Candidate, random: Random) -> Self {
        Self {
            maps,
            random,
            best,
            searches: Vec::new(),
            annealer: None,
            annealer_leads: false,
            annealers_credit: 0,
        }
    }

    pub fn advance(&mut self, bound: Bound, lanes: usize, slice: &Budget, budget: &mut Budget) {
        let (before, began) = (self.best.disparity, budget.work());
        let anneals = self.annealers_credit > 0;
        if anneals {
            let annealer = self
                .annealer
                .get_or_insert_with(|| Annealer::new(self.maps.problem(0), self.random.fork()));
            while annealer.advance(&mut self.best, lanes, budget).is_ok()
                && !slice.is_used_up_by(budget.work() - began)
            {}
        } else {
            self.search(bound, lanes, slice, budget);
        }
        if self.best.disparity < before {
            self.annealer_leads = anneals;
        }
        // The annealer pays where the shape forces a large D, which shows when the search slows.
        let percent = match self.best.disparity {
            disparity if disparity < Disparity::new(5, 4) => 0,
            _ if self.annealer_leads => 85,
            disparity if is_brisk(before, disparity) => 0,
            disparity if disparity < Disparity::new(2, 1) => 15,
            _ => 50,
        };
        let work = (budget.work() - began) as i64;
        self.annealers_credit += work * (percent - if anneals { 100 } else { 0 });
    }

    fn search(&mut self, bound: Bound, lanes: usize, slice: &Budget, budget: &mut Budget) {
        let count = lanes.div_ceil((self.maps.problem(0).districts / DISTRICTS_A_LANE).max(1));
        while self.searches.len() < count {
            self.searches.push(Search::new(self.maps, self.random.fork()));
        }
        let jobs = self.searches[..count].iter_mut().enumerate().collect();
        let found = budget.in_parallel(jobs, |(index, search): (usize, &mut Search), budget| {
            let mut best = self.best.clone();
            // Running out only leaves the best so far.
            let _ = search.advance(&mut best, bound, (lanes + index) / count, slice, budget);
            best
        });
        found.into_iter().for_each(|plan| self.best.keep_better(plan));
    }
}

/// Whether the excess fell by a fiftieth.
fn is_brisk(before: Disparity, after: Disparity) -> bool {
    let excess = |of: Disparity| {
        (u128::from(of.max_voters() - of.min_voters()) << 32) / u128::from(of.min_voters().max(1))
    };
    50 * excess(after) < 49 * excess(before)
}
