//! The suite gate: whether the cases, taken together, are worse beyond chance.
//!
//! A permutation test decides. An estimate by Welch's method says how large the change is.

use serde::Serialize;

use super::estimate::Estimate;
use super::sample::{self, Sample};
use crate::harness::running::logarithm::{doublings, mean};
use crate::harness::running::saved_run::{RunCase, logs_of_case};
use crate::support::error::Result;

/// Which runs gave the same plan in every repeat of every case. Such a solver ignores its seed, so
/// its repeats show one result. Counting them all would make one seed's luck look like a change.
#[derive(Clone, Copy, Default, Serialize)]
pub struct CountedOnce {
    pub old: bool,
    pub new: bool,
}

/// The logarithms of a case's excess. `None` if it failed in either run.
pub fn sample(old: &RunCase, new: &RunCase, once: CountedOnce) -> Option<Sample> {
    let [mut old, mut new] = logs_of_case(&[old, new]).try_into().ok()?;
    for (logs, is_counted_once) in [(&mut old, once.old), (&mut new, once.new)] {
        if is_counted_once {
            logs.truncate(1);
        }
    }
    Sample::new(old, new)
}

/// Only `worse` decides, and no float has a part in it.
#[derive(Serialize)]
pub struct SuiteTest {
    pub worse: bool,
    pub cases: usize,
    /// The geometric mean of new excess over old.
    pub excess_ratio: f64,
    /// Its 95% interval.
    pub interval: [f64; 2],
    pub p_value: f64,
    /// The ratio, on every case, that would fail the gate about nine times in ten.
    pub detectable_ratio: f64,
}

impl SuiteTest {
    /// The only error is that there are too few results for the gate ever to fail.
    pub fn of(samples: &[Sample], once: CountedOnce) -> Result<Self> {
        require_enough(&sample::sizes(samples), once.old || once.new)?;
        let (worse, p_value) = sample::test(samples);
        let estimate = estimate(samples);
        Ok(Self {
            worse,
            cases: samples.len(),
            excess_ratio: estimate.ratio(),
            interval: estimate.interval(),
            p_value,
            // The usual formula for power: a margin for the 1% level, and one for a power of 90%.
            detectable_ratio: (estimate.margin(0.99) + estimate.margin(0.9)).exp2(),
        })
    }
}

/// The mean of the cases' log ratios. If every case has repeats, its error is only the noise that
/// they show. Otherwise, every difference between the cases counts as noise.
fn estimate(samples: &[Sample]) -> Estimate {
    let log_ratios: Vec<_> = samples.iter().map(Sample::log_ratio).map(doublings).collect();
    let across_cases = Estimate::of(&log_ratios);
    let parts: Vec<_> = samples.iter().map(variance_parts).collect();
    if parts.iter().any(Vec::is_empty) {
        return across_cases;
    }
    let noisy_freedom = |parts: &Vec<(f64, f64)>| -> f64 {
        parts.iter().filter(|(variance, _)| *variance > 0.0).map(|(_, freedom)| freedom).sum()
    };
    let has_only_pairs = parts.iter().map(noisy_freedom).fold(0.0, f64::max) == 1.0;
    let parts = parts.concat();
    let variance: f64 = parts.iter().map(|(variance, _)| variance).sum();
    let standard_error = variance.sqrt() / samples.len() as f64;
    let degrees_of_freedom = welch_satterthwaite(&parts);
    let within_cases = Estimate { standard_error, degrees_of_freedom, ..across_cases };
    // If each case shows its noise in only one pair of results, a noisy case too often looks quiet.
    // It still stands out from the other cases, so the wider of the two estimates is taken.
    if has_only_pairs && across_cases.margin(0.975) > within_cases.margin(0.975) {
        return across_cases;
    }
    within_cases
}

/// The independent parts of the variance of a case's log ratio, in doublings squared, each with its
/// degrees of freedom. Empty without repeats.
fn variance_parts(Sample { old, new }: &Sample) -> Vec<(f64, f64)> {
    let part = |logs: &Vec<i64>, other: &Vec<i64>| {
        let (count, centre) = (logs.len() as f64, mean(logs).unwrap_or_default());
        let squares: f64 = logs.iter().map(|log| doublings(log - centre).powi(2)).sum();
        // The variance of a mean is that of one result, divided by the count. If the other side
        // has a single result, which shows no noise, it is taken to be as noisy as one of these.
        let weight = 1.0 / count + if other.len() == 1 { 1.0 } else { 0.0 };
        (logs.len() > 1).then(|| (weight * squares / (count - 1.0), count - 1.0))
    };
    part(old, new).into_iter().chain(part(new, old)).collect()
}

/// The degrees of freedom of a sum of estimated variances, by the Welch-Satterthwaite equation.
///
/// Adding up those of the parts would be too many: where one noisy case makes most of the sum, the
/// sum is known only as well as that case's few repeats show it.
fn welch_satterthwaite(parts: &[(f64, f64)]) -> usize {
    let sum: f64 = parts.iter().map(|(variance, _)| variance).sum();
    let denominator: f64 = parts.iter().map(|(variance, freedom)| variance.powi(2) / freedom).sum();
    // Rounded down, as is usual, but not from a hair below a whole number. Without any noise the
    // quotient is not a number, and any answer will do.
    (sum.powi(2) / denominator + 1e-9).max(1.0) as usize
}

pub fn require_enough(cases: &[[usize; 2]], is_any_counted_once: bool) -> Result<()> {
    let hint =
        "repeats that give the same plan on every case count once; let the solver use {seed}";
    sample::require_enough("--gate suite", cases, !is_any_counted_once)
        .map_err(|error| error.or_hint(is_any_counted_once.then_some(hint)))
}
