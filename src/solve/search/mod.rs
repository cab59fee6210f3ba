//! Local search for plans that no exact method reaches.
//!
//! A [`descent`] narrows a window of district sizes, and [`repair`] brings the districts outside it
//! back in by dividing them and their neighbours anew. A descent that stalls goes on on a finer
//! map or, on the finest, makes way for a fresh one.

mod crew;
mod descent;
mod excerpt;
mod merge;
mod partition;
mod relocate;
mod repair;

use self::descent::Descent;
use super::bisect::bisect;
use super::bound::Bound;
use super::budget::{Budget, Exhausted};
use super::candidate::Candidate;
use super::maps::Maps;
use crate::random::Random;

/// A descent is given up when it has worked this many times as long as its record took to reach.
const PATIENCE: u64 = 3;
const LEAST_PATIENCE: u64 = 1_500_000;
/// A coarse map is left after this many rounds without a record.
const COARSE_FAILURES: u64 = 3;
/// One descent in this many starts again from the best plan, and not from a fresh one.
const RETURN_ODDS: usize = 2;

pub struct Search<'a> {
    maps: &'a Maps<'a>,
    random: Random,
    attempt: Option<Attempt<'a>>,
    has_begun: bool,
}

struct Attempt<'a> {
    descent: Descent<'a>,
    /// Which of the maps the descent is on.
    depth: usize,
    work: u64,
    patience: u64,
}

impl<'a> Search<'a> {
    pub fn new(maps: &'a Maps, random: Random) -> Self {
        Self { maps, random, attempt: None, has_begun: false }
    }

    /// Improves `best` on `lanes` threads, until it meets the bound or a round outlasts `slice`.
    pub fn advance(
        &mut self,
        best: &mut Candidate,
        bound: Bound,
        lanes: usize,
        slice: &Budget,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let slice_began = budget.work();
        loop {
            let began = budget.work();
            let mut attempt = match self.attempt.take() {
                Some(attempt) => attempt,
                None => self.begin(best, bound, lanes, budget),
            };
            let has_improved = attempt.descent.round(lanes, &mut self.random, budget);
            attempt.work += budget.work() - began;
            if has_improved.as_ref().is_ok_and(|&has_improved| has_improved) {
                attempt.patience = attempt.patience.max(PATIENCE * attempt.work);
            }
            let record = &attempt.descent.record;
            let must_pause = has_improved.is_err()
                || slice.is_used_up_by(budget.work() - slice_began)
                || record.disparity <= bound.disparity;
            let has_stalled = match attempt.depth {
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
        lanes: usize,
        budget: &mut Budget,
    ) -> Attempt<'a> {
        let is_first = !std::mem::replace(&mut self.has_begun, true);
        if !is_first && self.random.one_in(RETURN_ODDS) {
            return self.attempt_from(best.clone(), 0, bound);
        }
        let depth = self.maps.depth();
        let problem = self.maps.problem(depth);
        // The first start may overdraw the work, so that the fewest iterations still find something.
        let mut own = if is_first { budget.for_setup(u64::MAX) } else { budget.remainder() };
        let halved = bisect(problem, lanes, &mut self.random, &mut own);
        let _ = budget.spend(own.work() as usize);
        let Ok(district_of) = halved else {
            return self.attempt_from(best.clone(), 0, bound);
        };
        let mut start = Candidate::new(problem, district_of);
        if is_first && depth == 0 {
            start.keep_better(best.clone());
        }
        self.attempt_from(start, depth, bound)
    }

    fn attempt_from(&mut self, start: Candidate, depth: usize, bound: Bound) -> Attempt<'a> {
        let descent =
            Descent::new(self.maps.problem(depth), start, bound.limits, self.random.fork());
        Attempt { descent, depth, work: 0, patience: LEAST_PATIENCE }
    }
}
