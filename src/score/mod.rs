//! Points from a disparity, in exact arithmetic.

mod needed;
mod source;

pub use needed::disparity_needed;
pub use source::{CaseThresholds, ThresholdSource, official_thresholds};

use crate::model::{Decimal, Disparity, Thresholds};

pub const FULL_POINTS: u32 = 20;

/// The points of a valid plan: 20 up to X, 0 past Y, and floor(20 ((Y - D) / (Y - X))^2) between.
pub fn points(disparity: Disparity, thresholds: &Thresholds) -> u32 {
    if !disparity.is_finite() {
        return 0;
    }
    // D, X and Y over their common denominator.
    let places = thresholds.places();
    let (x, y) = thresholds.scaled(places);
    let (x, y) = (x * disparity.min_voters(), y * disparity.min_voters());
    let d = Decimal::power_of_ten(places) * disparity.max_voters();
    if d <= x {
        return FULL_POINTS;
    }
    if d > y {
        return 0;
    }
    let points = (&y - d).pow(2) * FULL_POINTS / (y - x).pow(2);
    u32::try_from(points).unwrap_or(FULL_POINTS)
}

#[cfg(test)]
mod tests {
    use super::source::official_thresholds;
    use super::*;

    #[test]
    fn points_are_exact_at_and_between_the_thresholds() {
        let thresholds = Thresholds::new("1.66", "2.5").unwrap();
        for (max, min, expected) in [
            (1, 1, 20),
            (166, 100, 20),
            (166_001, 100_000, 19),
            // Floats give 4 here.
            (62_400, 30_000, 5),
            (62_401, 30_000, 4),
            (5, 2, 0),
            (u64::MAX, 1, 0),
            (7, 0, 0),
            (0, 0, 0),
        ] {
            assert_eq!(points(Disparity::new(max, min), &thresholds), expected, "{max} / {min}");
        }
    }

    #[test]
    fn one_voter_past_x_loses_a_point() {
        assert_eq!(points(Disparity::new(101, 100), &Thresholds::new("1", "2").unwrap()), 19);
    }

    #[test]
    fn the_official_thresholds_are_those_of_the_manual() {
        let manual = include_str!("../../docs/rules.md");
        let all_thresholds =
            ["01", "02", "03", "04", "05"].map(|case| official_thresholds(case).unwrap());
        let x = all_thresholds.each_ref().map(|thresholds| thresholds.values.x().to_string());
        let y = all_thresholds.each_ref().map(|thresholds| {
            format!(
                "{}{}",
                thresholds.values.y(),
                if thresholds.y_is_assumed { ", assumed" } else { "" }
            )
        });
        assert!(manual.contains(&format!("| X | {} |\n| Y | {} |", x.join(" | "), y.join(" | "))));
        assert!(official_thresholds("06").is_none());
    }
}
