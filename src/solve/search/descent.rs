//! Choosing the window: a little narrower than the *record*, the best plan of this descent, and
//! sliding towards the districts that do not fit.

use super::workers::{IdleRepairs, Workers};
use crate::model::Disparity;
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::candidate::Candidate;
use crate::solve::problem::Problem;
use crate::solve::window::Window;
use crate::support::random::Random;

/// How much narrower than the record the first window is. It halves as rounds fail.
const TIGHTENING_PERCENT: u64 = 6;
const FAILURES_PER_HALVING: u64 = 4;
/// The tail is the largest districts, one in this many.
const TAIL_DIVISOR: usize = 16;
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
    /// Whether `low` stays at the record's smallest district.
    has_fixed_low: bool,
    /// Rounds since the record.
    pub failures: u64,
    /// Whether any round has left an outlier.
    has_ever_failed: bool,
    /// During a round: the record when it began.
    round_began_at: Option<Disparity>,
}

impl<'a> Descent<'a> {
    pub fn new(problem: Problem<'a>, start: Candidate, limits: Disparity, random: Random) -> Self {
        let workers = Workers::new(problem, start.district_of.clone(), limits.min_voters(), random);
        let mut descent = Self {
            workers,
            limits,
            record: start,
            low: 0,
            has_fixed_low: false,
            failures: 0,
            has_ever_failed: false,
            round_began_at: None,
        };
        descent.aim_past_record();
        descent
    }

    /// Makes it try only to shrink the largest district, by however little. That suits a map whose
    /// shape allows the smallest district its present size, and not a voter more.
    pub fn fix_low(&mut self) {
        self.has_fixed_low = true;
        self.aim_past_record();
    }

    /// Repairs outliers until none is left or that stops helping, and says whether that set a record.
    /// After an error, the next call goes on with the same round.
    pub fn round(
        &mut self,
        threads: usize,
        random: &mut Random,
        must_pause: impl Fn(&Budget) -> bool,
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        if self.round_began_at.is_none() {
            let window = self.next_window();
            self.workers.begin_round(window, budget);
            self.round_began_at = Some(self.record.disparity);
        }
        let idle = self.workers.finish_round(threads, must_pause, budget);
        let partition = self.workers.partition();
        let (disparity, window) = (partition.disparity(), partition.window());
        if disparity < self.record.disparity {
            self.record = Candidate { disparity, district_of: partition.district_of.clone() };
        }
        let IdleRepairs { count, too_large } = idle?;
        self.has_ever_failed |= !partition.outliers().is_empty();
        if Some(self.record.disparity) < self.round_began_at.take() {
            self.aim_past_record();
            return Ok(true);
        }
        self.failures += 1;
        if self.has_fixed_low {
            return Ok(false);
        }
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
        if self.has_fixed_low {
            return 0;
        }
        let percent = TIGHTENING_PERCENT >> (self.failures / FAILURES_PER_HALVING).min(63);
        (u128::from(voters) * u128::from(percent) / 100) as u64
    }

    /// Any plan within it is a record.
    fn next_window(&mut self) -> Window {
        let (record, limits) = (self.record.disparity, self.limits);
        // Every plan has a district of `limits.max_voters()` or more, so the window must reach that.
        let min_low = Window::beating_up_to(record, limits.max_voters()).low;
        self.low = self.low.max(min_low).min(limits.min_voters()).max(1);
        let mut window = Window::beating(record, self.low);
        let room = window.high.saturating_sub(limits.max_voters());
        window.high -= self.tightening(window.width().min(room.saturating_mul(2)));
        if !self.has_ever_failed && !self.has_fixed_low {
            window.high = window.high.min(self.start_of_long_tail().unwrap_or(u64::MAX));
        }
        window
    }

    /// A first plan may have a few districts far above all others, which small steps would take long
    /// to bring down. This is the size above which they lie.
    fn start_of_long_tail(&self) -> Option<u64> {
        let mut totals = self.workers.partition().totals.clone();
        let rank = totals.len() - 1 - totals.len() / TAIL_DIVISOR;
        let start = self.limits.max_voters().max(*totals.select_nth_unstable(rank).1);
        let Window { low, high } = Window::of(self.record.disparity);
        (start < low.midpoint(high)).then_some(start)
    }
}
