//! A range of district sizes, and the search for the narrowest range that a plan fits.

use super::budget::Exhausted;
use super::candidate::Candidate;
use crate::model::Disparity;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    pub low: u64,
    pub high: u64,
}

impl Window {
    /// The widest window from `low` in which every plan is better than `best`.
    pub fn beating(best: Disparity, low: u64) -> Self {
        let scaled = (u128::from(best.max_voters()) * u128::from(low)).saturating_sub(1);
        let high = scaled.checked_div(best.min_voters().into()).unwrap_or(u128::MAX);
        Self { low, high: high.min(i64::MAX as u128) as u64 }
    }

    pub fn width(self) -> u64 {
        self.high.saturating_sub(self.low)
    }

    /// The widest window up to `high` in which every plan is better than `best`.
    pub fn beating_up_to(best: Disparity, high: u64) -> Self {
        let scaled = u128::from(best.min_voters()) * u128::from(high);
        Self { low: scaled.checked_div(best.max_voters().into()).unwrap_or(0) as u64 + 1, high }
    }

    /// The narrowest window that a plan of this disparity fits.
    pub fn of(disparity: Disparity) -> Self {
        Self { low: disparity.min_voters(), high: disparity.max_voters() }
    }

    pub fn contains(self, other: Self) -> bool {
        self.low <= other.low && other.high <= self.high
    }

    /// How many voters lie between `total` and the window.
    pub fn distance(self, total: u64) -> u64 {
        self.low.saturating_sub(total) + total.saturating_sub(self.high)
    }

    /// With this many times its width added on each side.
    pub fn widened(self, widths: u64) -> Self {
        let margin = self.width().saturating_mul(widths);
        Self { low: self.low.saturating_sub(margin).max(1), high: self.high.saturating_add(margin) }
    }

    /// The window of the sum of `districts` districts.
    pub fn times(self, districts: usize) -> Self {
        let times = |voters: u64| voters.saturating_mul(districts as u64);
        Self { low: times(self.low), high: times(self.high) }
    }
}

/// Finds some plan within a window, or proves that there is none.
pub type Oracle<'a> = dyn FnMut(Window) -> Result<Option<Candidate>, Exhausted> + 'a;

/// Improves `best` to the optimum. `bound` holds the most that the smallest district can have and
/// the least that the largest can. If the oracle gives up, `best` keeps what was found.
pub fn narrow(
    best: &mut Candidate,
    bound: Disparity,
    oracle: &mut Oracle,
) -> Result<(), Exhausted> {
    // Ranges of the smallest district's voters, the most promising last.
    let mut ranges = vec![(1, bound.min_voters())];
    while let Some((least, most)) = ranges.pop() {
        let mut high = Window::beating(best.disparity, most).high;
        if least > most || high < bound.max_voters() {
            continue;
        }
        let Some(found) = oracle(Window { low: least, high })? else { continue };
        high = found.disparity.max_voters();
        best.keep_better(found);
        if least < most {
            let middle = least.midpoint(most);
            ranges.extend([(least, middle), (middle + 1, most)]);
            continue;
        }
        let mut unreachable = bound.max_voters() - 1;
        while unreachable + 1 < high {
            let middle = unreachable.midpoint(high);
            match oracle(Window { low: least, high: middle })? {
                Some(found) => {
                    high = found.disparity.max_voters();
                    best.keep_better(found);
                }
                None => unreachable = middle,
            }
        }
    }
    Ok(())
}
