//! The disparity D, kept as an exact fraction.

use std::cmp::Ordering;
use std::fmt;

/// The largest district's voters divided by the smallest's, kept as the two counts.
///
/// Disparities compare exactly, by value: 4/2 equals 2/1. With a district of no voters the
/// disparity is not finite; all such are equal, and greater than any other.
#[derive(Clone, Copy, Debug)]
pub struct Disparity {
    max_voters: u64,
    min_voters: u64,
}

impl Disparity {
    /// The disparity between two districts' voters, given in either order.
    pub fn new(one: u64, other: u64) -> Self {
        Self { max_voters: one.max(other), min_voters: one.min(other) }
    }

    pub(crate) fn of_totals(totals: &[u64]) -> Self {
        let max = totals.iter().copied().max().unwrap_or(0);
        Self::new(max, totals.iter().copied().min().unwrap_or(0))
    }

    /// The voters of the largest district.
    pub fn max_voters(self) -> u64 {
        self.max_voters
    }

    /// The voters of the smallest district.
    pub fn min_voters(self) -> u64 {
        self.min_voters
    }

    pub(crate) fn is_finite(self) -> bool {
        self.min_voters > 0
    }

    /// For display only.
    pub(crate) fn approximate(self) -> Option<f64> {
        self.is_finite().then(|| self.max_voters as f64 / self.min_voters as f64)
    }

    /// For a lower bound, which must stay true as it is printed.
    pub(crate) fn rounded_down(self) -> String {
        self.decimal(0)
    }

    /// `rounding` is added to the numerator before the last place is cut off.
    fn decimal(self, rounding: u64) -> String {
        if !self.is_finite() {
            return "infinite".into();
        }
        let (max, min) = (u128::from(self.max_voters), u128::from(self.min_voters));
        let shows_excess = |places: &usize| (max - min) * 10u128.pow(*places as u32) >= 100 * min;
        let places = (6..19).find(shows_excess).unwrap_or(19);
        let unit = 10u128.pow(places as u32);
        let rounded = (max * unit + u128::from(rounding)) / min;
        let text = format!("{}.{:0places$}", rounded / unit, rounded % unit);
        if (max * unit).is_multiple_of(min) {
            return text.trim_end_matches('0').trim_end_matches('.').into();
        }
        text
    }
}

impl Ord for Disparity {
    fn cmp(&self, other: &Self) -> Ordering {
        if !self.is_finite() || !other.is_finite() {
            return other.is_finite().cmp(&self.is_finite());
        }
        let cross = |a: &Self, b: &Self| u128::from(a.max_voters) * u128::from(b.min_voters);
        cross(self, other).cmp(&cross(other, self))
    }
}

impl PartialOrd for Disparity {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Disparity {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Disparity {}

/// Rounded to six places, or to as many as show three digits of the excess over 1. Trailing zeros
/// are dropped only when the value is exact.
impl fmt::Display for Disparity {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.decimal(self.min_voters / 2))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn order_is_exact_where_floats_tie() {
        let big = 1 << 62;
        assert!(Disparity::new(big + 1, big) < Disparity::new(big, big - 1));
        assert!(Disparity::new(u64::MAX, 1) < Disparity::new(0, 0));
        assert_eq!(Disparity::new(4, 2), Disparity::new(1, 2));
    }

    #[test]
    fn a_bound_is_never_rounded_up() {
        assert_eq!(Disparity::new(5, 3).to_string(), "1.666667");
        assert_eq!(Disparity::new(5, 3).rounded_down(), "1.666666");
    }

    #[test]
    fn display_never_hides_an_excess() {
        let shown = |max, min| Disparity::new(max, min).to_string();
        assert_eq!(shown(7, 7), "1");
        assert_eq!(shown(100, 5), "20");
        assert_eq!(shown(4, 3), "1.333333");
        assert_eq!(shown(50_000_002, 50_000_001), "1.0000000200");
        assert_eq!(shown(u64::MAX, u64::MAX - 1), "1.0000000000000000001");
        assert_eq!(shown(3, 0), "infinite");
    }
}
