//! Large neighbourhood search with restarts, for plans that no exact method reaches.
//!
//! A [`descent`] narrows a window of district sizes. A district outside it is an *outlier*, and
//! [`repair`] brings it back in by dividing it and its neighbours anew. A descent that stalls goes on
//! on a finer map or, on the finest, makes way for a fresh one.

mod descent;
mod extract;
mod merge;
mod partition;
mod repair;
mod workers;

use self::descent::Descent;
use super::bisect::bisect;
use super::bound::Bound;
use super::budget::{Budget, Exhausted};
use super::candidate::Candidate;
use super::hierarchy::Hierarchy;
use crate::model::Disparity;
use crate::support::random::Random;

/// A descent is given up when it has worked this many times as long as its record took to reach.
const PATIENCE: u64 = 3;
const MIN_PATIENCE: u64 = 1_500_000;
const MIN_PATIENCE_PER_PROVINCE: u64 = 100;
/// The first start may take this much work, however little the budget has.
const MIN_START_WORK: u64 = 15_000_000;
const WARM_UP_WORK_PER_PROVINCE: u64 = 100;
/// A coarse map is left after this many rounds without a record.
const COARSE_FAILURES: u64 = 3;
/// One descent in this many starts again from the best plan, and not from a fresh one.
const RETURN_ODDS: usize = 2;

pub struct LocalSearch<'a> {
    maps: &'a Hierarchy<'a>,
    random: Random,
    attempt: Option<ActiveDescent<'a>>,
    descents: u64,
    /// See [`super::trees::suits`].
    is_tree_like: bool,
}

struct ActiveDescent<'a> {
    descent: Descent<'a>,
    /// Which of the maps the descent is on.
    depth: usize,
    work: u64,
    patience: u64,
}

impl<'a> LocalSearch<'a> {
    pub fn new(maps: &'a Hierarchy, is_tree_like: bool, random: Random) -> Self {
        Self { maps, random, attempt: None, descents: 0, is_tree_like }
    }

    /// Improves `best` on `threads` threads, until it meets the bound or `slice` is used up.
    pub fn advance(
        &mut self,
        best: &mut Candidate,
        bound: Bound,
        threads: usize,
        slice: &Budget,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let slice_began = budget.work();
        let is_over = |budget: &Budget| slice.is_used_up_by(budget.work() - slice_began);
        loop {
            let began = budget.work();
            let mut attempt = match self.attempt.take() {
                Some(attempt) => attempt,
                None => self.begin(best, bound, threads, budget),
            };
            let has_improved = attempt.descent.round(threads, &mut self.random, is_over, budget);
            attempt.work += budget.work() - began;
            if has_improved.as_ref().is_ok_and(|&has_improved| has_improved) {
                attempt.patience = attempt.patience.max(PATIENCE * attempt.work);
            }
            let record = &attempt.descent.record;
            let must_pause =
                has_improved.is_err() || is_over(budget) || record.disparity <= bound.disparity;
            let has_stalled = match attempt.depth {
                _ if has_improved.is_err() => false,
                0 => attempt.work >= attempt.patience,
                _ => attempt.descent.failures >= COARSE_FAILURES,
            };
            if (must_pause || has_stalled) && record.disparity < best.disparity {
                *best = self.maps.refined(record.clone(), attempt.depth, 0);
            }
            self.attempt = match attempt.depth.checked_sub(1) {
                _ if !has_stalled => Some(attempt),
                Some(finer) => Some(self.attempt_from(
                    self.maps.refined(record.clone(), attempt.depth, finer),
                    finer,
                    bound,
                )),
                None => None,
            };
            if must_pause {
                return has_improved.map(drop);
            }
        }
    }

    fn begin(
        &mut self,
        best: &Candidate,
        bound: Bound,
        threads: usize,
        budget: &mut Budget,
    ) -> ActiveDescent<'a> {
        self.descents += 1;
        let is_first = self.descents == 1;
        // Bisection can only peel single districts off a tree, and tree partitioning does better.
        if self.is_tree_like {
            let mut attempt = self.attempt_from(best.clone(), 0, bound);
            if self.descents % 2 == 1 {
                attempt.descent.fix_low();
            }
            return attempt;
        }
        if !is_first && self.random.one_in(RETURN_ODDS) {
            return self.attempt_from(best.clone(), 0, bound);
        }
        let depth = self.maps.depth();
        let problem = self.maps.problem(depth);
        let mut own = match is_first {
            true => budget.for_setup((budget.work_left() / 2).max(MIN_START_WORK)),
            false => budget.remainder(),
        };
        let halved = bisect(problem, threads, &mut self.random, &mut own);
        let fresh = halved.ok().map(|district_of| Candidate::new(problem, district_of));
        // Compact districts are easier to improve, so a bisection is worth a somewhat higher D.
        let may_be_worse = !is_first || depth > 0;
        let fresh =
            fresh.filter(|fresh| may_be_worse || fresh.disparity <= doubled_excess(best.disparity));
        if fresh.is_none() && is_first {
            return self.warmed_up(best, bound, threads, budget);
        }
        budget.charge(own.work());
        match fresh {
            Some(fresh) => self.attempt_from(fresh, depth, bound),
            None => self.attempt_from(best.clone(), 0, bound),
        }
    }

    /// Where bisection is of no use, as among very unequal provinces, some repairs take its place
    /// in the setup. So even the fewest iterations improve on the baseline.
    fn warmed_up(
        &mut self,
        best: &Candidate,
        bound: Bound,
        threads: usize,
        budget: &Budget,
    ) -> ActiveDescent<'a> {
        let mut attempt = self.attempt_from(best.clone(), 0, bound);
        let work = WARM_UP_WORK_PER_PROVINCE * best.district_of.len() as u64;
        let mut own = budget.for_setup(work.min(MIN_START_WORK));
        while attempt.descent.record.disparity > bound.disparity
            && attempt.descent.round(threads, &mut self.random, |_| false, &mut own).is_ok()
        {
        }
        attempt
    }

    fn attempt_from(&mut self, start: Candidate, depth: usize, bound: Bound) -> ActiveDescent<'a> {
        let descent =
            Descent::new(self.maps.problem(depth), start, bound.limits, self.random.fork());
        let provinces = self.maps.problem(depth).provinces() as u64;
        let patience = MIN_PATIENCE.max(MIN_PATIENCE_PER_PROVINCE * provinces);
        ActiveDescent { descent, depth, work: 0, patience }
    }
}

/// The disparity that is twice as far from 1.
fn doubled_excess(disparity: Disparity) -> Disparity {
    let (max, min) = (disparity.max_voters(), disparity.min_voters());
    Disparity::new(max.saturating_add(max - min), min)
}
