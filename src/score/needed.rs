//! The disparity that a number of points needs, which reports give as the next goal.

use num_bigint::BigUint;
use num_integer::Integer;

use super::FULL_POINTS;
use crate::model::{Decimal, Thresholds};

/// The largest D that earns `wanted` points (1 to 20), rounded down so that it does earn them.
pub fn disparity_needed(wanted: u32, thresholds: &Thresholds) -> Decimal {
    let places = (thresholds.places() + 2).max(6);
    let (x, y) = thresholds.scaled(places);
    // D <= Y - (Y - X) sqrt(wanted / 20)
    let square = ((&y - x).pow(2) * wanted).div_ceil(&BigUint::from(FULL_POINTS));
    let root = square.sqrt();
    let root_rounded_up = if root.pow(2) == square { root } else { root + 1u32 };
    Decimal::new(y - root_rounded_up, places)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Disparity;
    use crate::score::points;

    #[test]
    fn the_needed_disparity_has_places_enough_for_close_thresholds() {
        let thresholds = Thresholds::new("1.0000001", "1.0000002").unwrap();
        assert_eq!(disparity_needed(10, &thresholds).to_string(), "1.000000129");
    }

    #[test]
    fn the_needed_disparity_is_the_last_that_earns_the_points() {
        for (x, y) in [("1.5", "3"), ("1.66", "2.5"), ("1.0005", "2"), ("1", "1.001")] {
            let thresholds = Thresholds::new(x, y).unwrap();
            for wanted in 1..=FULL_POINTS {
                let needed = disparity_needed(wanted, &thresholds).scaled(6);
                let needed = u64::try_from(needed).unwrap();
                assert_eq!(points(Disparity::new(needed, 1_000_000), &thresholds), wanted);
                assert_eq!(points(Disparity::new(needed + 1, 1_000_000), &thresholds), wanted - 1);
            }
        }
    }
}
