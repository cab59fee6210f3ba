//! Choosing the window: a little narrower than the record, and sliding towards what does not fit.

use super::partition::Partition;
use super::repair::Repairer;
use crate::model::{Disparity, Instance};
use crate::random::Random;
use crate::solve::Candidate;
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::window::Window;

/// How much narrower than the record the first window is. It halves as rounds fail.
const AMBITION_PERCENT: u64 = 6;
const FAILURES_A_HALVING: u64 = 4;
/// Sliding can lead away for good, so the window then jumps to somewhere near the record.
const FAILURES_A_JUMP: u64 = 8;
/// A jump reaches the window's width, halved a random number of times in this range.
const JUMP_HALVINGS: (u64, u64) = (1, 6);
/// A round ends after this many repairs that leave no fewer outliers, and some more for each.
const IDLE_REPAIRS: usize = 200;
const IDLE_REPAIRS_AN_OUTLIER: usize = 4;
/// The window slides by at most its width over this.
const SLIDE_DIVISOR: u64 = 32;

pub struct Descent<'a> {
    partition: Partition<'a>,
    repairer: Repairer,
    /// See [`crate::solve::bound::Bound::limits`].
    limits: Disparity,
    record: Disparity,
    low: u64,
    /// Rounds since the record.
    failures: u64,
}

impl<'a> Descent<'a> {
    pub fn new(instance: &'a Instance, start: Candidate, limits: Disparity) -> Self {
        let mut descent = Self {
            partition: Partition::new(instance, start.district_of),
            repairer: Repairer::new(instance.provinces(), limits.min_voters()),
            limits,
            record: start.disparity,
            low: 0,
            failures: 0,
        };
        descent.set_record(start.disparity);
        descent
    }

    pub fn plan_beating(&self, best: Disparity) -> Option<Candidate> {
        let disparity = self.partition.disparity();
        (disparity < best)
            .then(|| Candidate { disparity, district_of: self.partition.district_of.clone() })
    }

    /// Repairs outliers until none is left or that stops helping. Says whether it set a record.
    pub fn round(&mut self, random: &mut Random, budget: &mut Budget) -> Result<bool, Exhausted> {
        let window = self.next_window();
        let partition = &mut self.partition;
        budget.spend(partition.totals.len() + partition.pressure.len() / 16)?;
        partition.set_window(window);
        let (mut fewest, mut idle, mut too_large) = (usize::MAX, 0, 0);
        while let outliers @ [_, ..] = partition.outliers()
            && idle < IDLE_REPAIRS + IDLE_REPAIRS_AN_OUTLIER * outliers.len()
        {
            let outlier = random.pick(outliers);
            too_large += usize::from(partition.totals[outlier as usize] > window.high);
            idle += 1;
            self.repairer.repair(partition, outlier, random, budget)?;
            if partition.outliers().len() < fewest {
                (fewest, idle, too_large) = (partition.outliers().len(), 0, 0);
            }
        }
        partition.ease_pressure();

        let reached = partition.disparity();
        if reached < self.record {
            self.set_record(reached);
            return Ok(true);
        }
        self.failures += 1;
        let step = 1 + random.between(0, window.width() / SLIDE_DIVISOR);
        if self.failures.is_multiple_of(FAILURES_A_JUMP) {
            let least = self.record.min_voters();
            let halvings = random.between(JUMP_HALVINGS.0, JUMP_HALVINGS.1);
            let reach = window.width().min(least) >> halvings;
            self.low =
                random.between(least - reach, least + reach).min(self.limits.min_voters()).max(1);
        } else if 4 * too_large > 3 * idle {
            self.low = (self.low + step).min(self.limits.min_voters());
        } else if 4 * too_large < idle {
            self.low = self.low.saturating_sub(step).max(1);
        }
        Ok(false)
    }

    fn set_record(&mut self, record: Disparity) {
        (self.record, self.failures) = (record, 0);
        let room = self.limits.min_voters() - record.min_voters();
        self.low = (record.min_voters() + self.ambition(room)).max(1);
    }

    fn ambition(&self, voters: u64) -> u64 {
        let percent = AMBITION_PERCENT >> (self.failures / FAILURES_A_HALVING).min(63);
        (u128::from(voters) * u128::from(percent) / 100) as u64
    }

    /// Any plan within it is a record.
    fn next_window(&mut self) -> Window {
        let mut window = Window::beating(self.record, self.low);
        window.high -= self.ambition(window.width());
        // Every plan has a district of `limits.max_voters()` or more.
        while window.high < self.limits.max_voters() {
            let step = (self.limits.max_voters() - window.high).div_ceil(2);
            self.low = (self.low + step).min(self.limits.min_voters());
            window = Window::beating(self.record, self.low);
            if self.low == self.limits.min_voters() {
                break;
            }
        }
        window
    }
}
