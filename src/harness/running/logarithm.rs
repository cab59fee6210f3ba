//! Logarithms in fixed point, so that every machine gets the same value.
//!
//! On this scale, twice the excess D - 1 is the same change on an easy case as on a hard one. The
//! same holds for twice the time.

use crate::model::Disparity;

const FRACTION_BITS: u32 = 32;
/// The logarithm of 2.
pub const DOUBLING: i64 = 1 << FRACTION_BITS;

/// The binary logarithm of a finite excess, in units of 1 / [`DOUBLING`]. A perfect plan, which has
/// none, counts as half a voter off.
pub fn log_excess(disparity: Disparity) -> Option<i64> {
    let min = disparity.min_voters();
    disparity.is_finite().then(|| match disparity.max_voters() - min {
        0 => log2_of_fraction(1, min) - DOUBLING,
        gap => log2_of_fraction(gap, min),
    })
}

/// The [`log_excess`] of several runs' results on one case. An infinite D counts as eight times the
/// worst finite excess among them all.
pub fn log_excesses(runs: &[Vec<Disparity>]) -> Vec<Vec<i64>> {
    let worst = runs.iter().flatten().copied().filter_map(log_excess).max();
    let infinite = worst.map_or(0, |worst| worst + 3 * DOUBLING);
    let log = |&disparity: &Disparity| log_excess(disparity).unwrap_or(infinite);
    runs.iter().map(|results| results.iter().map(log).collect()).collect()
}

/// The binary logarithm of `numerator / denominator`, one bit at a time by repeated squaring.
pub fn log2_of_fraction(numerator: u64, denominator: u64) -> i64 {
    // Both are shifted until their highest bits line up, so that their quotient is near 1.
    let [top, bottom] =
        [numerator, denominator].map(|number| u128::from(number << number.leading_zeros()));
    let whole = i64::from(numerator.ilog2()) - i64::from(denominator.ilog2());
    // The ratio is 2^log times a mantissa from 1 up to 2, which has 62 binary places. Squaring the
    // mantissa doubles its logarithm, so the next bit is 1 if the square reaches 2.
    let (mut log, mut mantissa) = if top < bottom {
        (whole - 1, (top << 63) / bottom)
    } else {
        (whole, (top << 62) / bottom)
    };
    for _ in 0..FRACTION_BITS {
        mantissa = (mantissa * mantissa) >> 62;
        let bit = mantissa >> 63;
        mantissa >>= bit;
        log = 2 * log + bit as i64;
    }
    log
}

pub fn mean(logs: &[i64]) -> Option<i64> {
    let sum: i128 = logs.iter().map(|&log| i128::from(log)).sum();
    sum.checked_div_euclid(logs.len() as i128).map(|mean| mean as i64)
}

/// A logarithm as a float, in which 1 is a doubling. For display only, as are all floats here.
pub fn doublings(log: i64) -> f64 {
    log as f64 / DOUBLING as f64
}

/// The ratio that a difference of logarithms stands for.
pub fn ratio(log: i64) -> f64 {
    doublings(log).exp2()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::random::Random;

    #[test]
    fn the_logarithm_agrees_with_floats_at_every_size() {
        let mut random = Random::new(1, 0);
        for _ in 0..10_000 {
            let [numerator, denominator] =
                [(); 2].map(|()| (random.bits() >> random.below(64)).max(1));
            let expected = (numerator as f64 / denominator as f64).log2();
            assert!((doublings(log2_of_fraction(numerator, denominator)) - expected).abs() < 1e-9);
        }
    }

    #[test]
    fn equal_disparities_have_equal_logarithms() {
        let log = |max, min| log_excess(Disparity::new(max, min));
        assert_eq!(log(10, 7), log(30, 21));
        assert_eq!(log(5, 4), Some(-2 * DOUBLING));
        assert_eq!(log(4, 4), Some(-3 * DOUBLING));
        assert_eq!(log(4, 0), None);
    }
}
