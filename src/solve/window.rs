//! A window: a range of district sizes, in voters. A plan *fits* it if every district lies within.

use crate::model::Disparity;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    pub low: u64,
    pub high: u64,
}

impl Window {
    /// The widest window from `low` in which every plan is better than `best`.
    pub fn beating(best: Disparity, low: u64) -> Self {
        // The greatest `high` with `high * best.min < best.max * low`.
        let scaled = (u128::from(best.max_voters()) * u128::from(low)).saturating_sub(1);
        let high = scaled.checked_div(best.min_voters().into()).unwrap_or(u128::MAX);
        Self { low, high: high.min(i64::MAX as u128) as u64 }
    }

    #[inline]
    pub fn width(self) -> u64 {
        self.high.saturating_sub(self.low)
    }

    /// The widest window up to `high` in which every plan is better than `best`.
    pub fn beating_up_to(best: Disparity, high: u64) -> Self {
        // The least `low` with `high * best.min < best.max * low`.
        let scaled = u128::from(best.min_voters()) * u128::from(high);
        Self { low: scaled.checked_div(best.max_voters().into()).unwrap_or(0) as u64 + 1, high }
    }

    /// The narrowest window that a plan of this disparity fits.
    pub fn of(disparity: Disparity) -> Self {
        Self { low: disparity.min_voters(), high: disparity.max_voters() }
    }

    #[inline]
    pub fn contains(self, other: Self) -> bool {
        self.low <= other.low && other.high <= self.high
    }

    /// How many voters lie between `total` and the window.
    #[inline]
    pub fn distance(self, total: u64) -> u64 {
        self.low.saturating_sub(total) + total.saturating_sub(self.high)
    }

    /// With this many times its width added on each side.
    pub fn widened(self, widths: u64) -> Self {
        let margin = self.width().saturating_mul(widths);
        Self { low: self.low.saturating_sub(margin).max(1), high: self.high.saturating_add(margin) }
    }

    /// The window of the sum of `districts` districts.
    #[inline]
    pub fn times(self, districts: usize) -> Self {
        let times = |voters: u64| voters.saturating_mul(districts as u64);
        Self { low: times(self.low), high: times(self.high) }
    }
}
