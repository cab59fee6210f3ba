//! Choosing X and Y from the disparities that three solvers reach, in exact fixed-point arithmetic.

use num_bigint::BigUint;
use num_integer::Integer;

use crate::model::{Decimal, Disparity, Thresholds};
use crate::support::error::Result;

/// The search of the fair solver.
pub const FAIR_ITERATIONS: u64 = 3;
/// Enough to tell any two disparities apart, with digits to spare.
const PLACES: u32 = 45;
/// A plan earns its first point when Y - X is 1.28801 times its D - X. In ten-thousandths.
const SPAN_FOR_NO_POINT: u32 = 12_880;
/// X is rounded up by at most the span, Y - X, divided by this.
const X_ROUNDING_DIVISOR: u32 = 50;
/// The span is at least the widest that the baseline allows, divided by this.
const MIN_SPAN_DIVISOR: u32 = 10;

pub struct Reached {
    pub baseline: Disparity,
    pub fair: Disparity,
    /// No worse than the other two.
    pub best: Disparity,
    pub is_optimal: bool,
}

/// What Y was set by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Basis {
    /// The fair solver earns about half the points.
    Fair,
    /// The fair solver is too near the best plan, or the baseline, to go by.
    Baseline,
    /// No simple solver gives a finite D above the best.
    Nothing,
}

/// The best plan must be finite. It earns full points, and a worse baseline none.
pub fn choose(reached: &Reached) -> Result<(Thresholds, Basis)> {
    let best = units(reached.best);
    let (rough_span, _) = span(reached, &best);
    let x = shortest(&best, &(&best + rough_span / X_ROUNDING_DIVISOR));
    let start = x.scaled(PLACES);
    let (span, basis) = span(reached, &start);
    // However little the fair solver is ahead of the baseline, it is to earn a point.
    let for_a_point = distance_past(reached.fair, &start)
        .map(|distance| distance * (SPAN_FOR_NO_POINT + 1) / 10_000u32);
    let least = for_a_point.filter(|least| *least < span).unwrap_or_default();
    // Y may be rounded down by a fifth of the span.
    let least = least.max(&span * 4u32 / 5u32);
    let y = shortest(&(&start + least), &(&start + span));
    Ok((Thresholds::new(&x.to_string(), &y.to_string())?, basis))
}

/// About how far Y should lie past `x`.
fn span(reached: &Reached, x: &BigUint) -> (BigUint, Basis) {
    // The points fall with the square, and so to a half at 2/7 of the span.
    let by_fair = distance_past(reached.fair, x).map(|distance| distance * 7u32 / 2u32);
    let by_baseline =
        distance_past(reached.baseline, x).map(|distance| distance * SPAN_FOR_NO_POINT / 10_000u32);
    match (by_fair, by_baseline) {
        (None, None) => (x / 2u32, Basis::Nothing),
        (Some(span), None) => (span, Basis::Fair),
        (None, Some(span)) => (span, Basis::Baseline),
        (Some(span), Some(widest)) => {
            // A narrower span would leave nothing to all but the best solvers.
            let within = span.clone().clamp(&widest / MIN_SPAN_DIVISOR, widest);
            let basis = if within == span { Basis::Fair } else { Basis::Baseline };
            (within, basis)
        }
    }
}

/// How far a finite disparity lies past `x`, if it does.
fn distance_past(disparity: Disparity, x: &BigUint) -> Option<BigUint> {
    let units = disparity.is_finite().then(|| units(disparity))?;
    (units > *x).then(|| units - x)
}

/// In units of the last place, rounded up.
fn units(disparity: Disparity) -> BigUint {
    (Decimal::power_of_ten(PLACES) * disparity.max_voters())
        .div_ceil(&disparity.min_voters().into())
}

/// The least of the decimals in `low..=high` that have the fewest places.
fn shortest(low: &BigUint, high: &BigUint) -> Decimal {
    let rounded_up =
        |places| Decimal::new(low.div_ceil(&Decimal::power_of_ten(PLACES - places)), places);
    let fits = |decimal: &Decimal| decimal.scaled(PLACES) <= *high;
    (0..PLACES).map(rounded_up).find(fits).unwrap_or_else(|| rounded_up(PLACES))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::score::points;
    use crate::support::random::Random;

    fn reached([baseline, fair, best]: [u64; 3], min: u64) -> Reached {
        let [baseline, fair, best] = [baseline, fair, best].map(|max| Disparity::new(max, min));
        Reached { baseline, fair, best, is_optimal: false }
    }

    #[test]
    fn the_thresholds_are_short() {
        for (largest, wanted, basis) in [
            ([200_000, 110_000, 100_123], "X = 1.002, Y = 1.3", Basis::Fair),
            ([200_000, 100_000, 100_000], "X = 1, Y = 2.1", Basis::Baseline),
            ([200_000, 199_000, 100_000], "X = 1, Y = 2.28", Basis::Baseline),
            ([142_857, 142_857, 142_857], "X = 1.43, Y = 2.1", Basis::Nothing),
            ([100_000, 100_000, 100_000], "X = 1, Y = 1.4", Basis::Nothing),
        ] {
            let chosen = choose(&reached(largest, 100_000)).unwrap();
            assert_eq!((&*chosen.0.to_string(), chosen.1), (wanted, basis));
        }
    }

    #[test]
    fn at_any_magnitude_the_best_plan_earns_all_and_a_worse_baseline_nothing() {
        let random = &mut Random::new(1, 0);
        for _ in 0..3000 {
            let mut step = || random.bits() >> random.between(3, 63) >> 1;
            let min = 1 + step();
            let best = min + step();
            let fair = best + step();
            let mut found = reached([fair + step(), fair, best], min);
            if random.one_in(10) {
                found.baseline = Disparity::new(1, 0);
            }
            let (thresholds, basis) = choose(&found).unwrap();
            assert_eq!(points(found.best, &thresholds), 20);
            let wanted = if found.baseline == found.best { 20 } else { 0 };
            assert_eq!(points(found.baseline, &thresholds), wanted);
            assert!(basis != Basis::Fair || (8..=11).contains(&points(found.fair, &thresholds)));
        }
    }
}
