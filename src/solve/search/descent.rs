//! Choosing the window: a little narrower than the *record*, the best plan of this descent, and
//! sliding towards the districts that do not fit.

use super::workers::{IdleRepairs, Workers};
use crate::model::Disparity;
use crate::random::Random;
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::candidate::Candidate;
use crate::solve::problem::Problem;
use crate::solve::window::Window;

/// How much narrower than the record the first window is. It halves as rounds fail.
const TIGHTENING_PERCENT: u64 = 6;
const FAILURES_PER_HALVING: u64 = 4;
/// Sliding can lead away for good, so the window then jumps to somewhere near the record.
const FAILURES_PER_JUMP: u64 = 8;
/// A jump reaches the window's width, halved a random number of times in this range.
const JUMP_HALVINGS: (u64, u64) = (1, 6);
/// The window slides by at most its width over this.
const SLIDE_DIVISOR: u64 = 32;

pub struct Descent<'a> {
    workers: Workers<'a>,
    /// See [`crate::solve::bound::Bound::limits`].
    limits: Disparity,
    pub record: Candidate,
    low: u64,
    /// Rounds since the record.
    pub failures: u64,
}

impl<'a> Descent<'a> {
    pub fn new(problem: Problem<'a>, start: Candidate, limits: Disparity, random: Random) -> Self {
        let workers = Workers::new(problem, start.district_of.clone(), limits.min_voters(), random);
        let mut descent = Self { workers, limits, record: start, low: 0, failures: 0 };
        descent.aim_past_record();
        descent
    }

    /// Repairs outliers until none is left or that stops helping. Says whether it set a record.
    pub fn round(
        &mut self,
        threads: usize,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        let window = self.next_window();
        let idle = self.workers.repair(window, threads, budget);
        let partition = self.workers.partition();
        let disparity = partition.disparity();
        if disparity < self.record.disparity {
            self.record = Candidate { disparity, district_of: partition.district_of.clone() };
            self.aim_past_record();
            return idle.map(|_| true);
        }
        let IdleRepairs { count, too_large } = idle?;
        self.failures += 1;
        let step = 1 + random.between(0, window.width() / SLIDE_DIVISOR);
        if self.failures.is_multiple_of(FAILURES_PER_JUMP) {
            let least = self.record.disparity.min_voters();
            let halvings = random.between(JUMP_HALVINGS.0, JUMP_HALVINGS.1);
            let reach = window.width().min(least) >> halvings;
            self.low =
                random.between(least - reach, least + reach).min(self.limits.min_voters()).max(1);
        } else if 4 * too_large > 3 * count {
            // Three in four of the idle repairs were of districts above the window.
            self.low = (self.low + step).min(self.limits.min_voters());
        } else if 4 * too_large < count {
            self.low = self.low.saturating_sub(step).max(1);
        }
        Ok(false)
    }

    fn aim_past_record(&mut self) {
        let record = self.record.disparity;
        self.failures = 0;
        let room = self.limits.min_voters() - record.min_voters();
        self.low = (record.min_voters() + self.tightening(room)).max(1);
    }

    fn tightening(&self, voters: u64) -> u64 {
        let percent = TIGHTENING_PERCENT >> (self.failures / FAILURES_PER_HALVING).min(63);
        (u128::from(voters) * u128::from(percent) / 100) as u64
    }

    /// Any plan within it is a record.
    fn next_window(&mut self) -> Window {
        let mut window = Window::beating(self.record.disparity, self.low);
        window.high -= self.tightening(window.width());
        // Every plan has a district of `limits.max_voters()` or more.
        while window.high < self.limits.max_voters() {
            let step = (self.limits.max_voters() - window.high).div_ceil(2);
            self.low = (self.low + step).min(self.limits.min_voters());
            window = Window::beating(self.record.disparity, self.low);
            if self.low == self.limits.min_voters() {
                break;
            }
        }
        window
    }
}
