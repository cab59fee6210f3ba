//! The suite gate: whether the cases, taken together, are worse beyond chance.
//!
//! A permutation test decides. An estimate by Welch's method says how large the change is.

use serde::Serialize;

use super::estimate::Estimate;
use super::permutation::{MIN_PERMUTATIONS, PermutationTest, count_permutations};
use crate::error::{Error, Result};
use crate::running::logarithm::{doublings, logs_of_case, mean, ratio};
use crate::running::saved_run::RunCase;
use crate::text::counted;

/// The logarithms of the old and the new excesses of a case that is ok in both runs.
pub struct Sample {
    old: Vec<i64>,
    new: Vec<i64>,
}

impl Sample {
    /// `None` if the case failed in either run.
    pub fn new(old: &RunCase, new: &RunCase) -> Option<Self> {
        let [old, new] = logs_of_case(&[old, new]).try_into().ok()?;
        (!old.is_empty() && !new.is_empty()).then_some(Self { old, new })
    }

    /// The mean of the new logarithms less that of the old: above zero if the new are worse.
    pub fn log_ratio(&self) -> i64 {
        mean(&self.new).unwrap_or_default() - mean(&self.old).unwrap_or_default()
    }

    /// New excess over old.
    pub fn ratio(&self) -> f64 {
        ratio(self.log_ratio())
    }

    fn sizes(&self) -> [usize; 2] {
        [self.old.len(), self.new.len()]
    }

    /// The independent parts of the variance of [`Self::log_ratio`], in doublings squared, each with
    /// its degrees of freedom. Empty without repeats.
    fn variance_parts(&self) -> Vec<(f64, f64)> {
        let part = |logs: &Vec<i64>, other: &Vec<i64>| {
            let (count, centre) = (logs.len() as f64, mean(logs).unwrap_or_default());
            let squares: f64 = logs.iter().map(|log| doublings(log - centre).powi(2)).sum();
            // The variance of a mean is that of one result, divided by the count. If the other side
            // has a single result, which shows no noise, it is taken to be as noisy as one of these.
            let weight = 1.0 / count + if other.len() == 1 { 1.0 } else { 0.0 };
            (logs.len() > 1).then(|| (weight * squares / (count - 1.0), count - 1.0))
        };
        let Self { old, new } = self;
        part(old, new).into_iter().chain(part(new, old)).collect()
    }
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
    pub fn of(samples: &[&Sample]) -> Result<Self> {
        require_enough(&samples.iter().map(|sample| sample.sizes()).collect::<Vec<_>>())?;
        let test = PermutationTest::of(samples.iter().map(|sample| [&sample.old[..], &sample.new]));
        let log_ratios: Vec<_> = samples.iter().map(|sample| sample.log_ratio()).collect();
        let estimate = estimate(samples, &log_ratios);
        Ok(Self {
            // Many slight losses are no regression if a few great gains outweigh them.
            worse: test.is_significant() && log_ratios.iter().sum::<i64>() > 0,
            cases: samples.len(),
            excess_ratio: estimate.ratio(),
            interval: estimate.interval(),
            p_value: test.p_value(),
            // The usual formula for power: a margin for the 1% level, and one for a power of 90%.
            detectable_ratio: (estimate.margin(0.99) + estimate.margin(0.9)).exp2(),
        })
    }
}

/// The mean of the cases' `log_ratios`. If every case has repeats, its error is only the noise that
/// they show. Otherwise, every difference between the cases counts as noise.
fn estimate(samples: &[&Sample], log_ratios: &[i64]) -> Estimate {
    let across_cases = Estimate::of(&log_ratios.iter().copied().map(doublings).collect::<Vec<_>>());
    let parts: Vec<_> = samples.iter().map(|sample| sample.variance_parts()).collect();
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

/// Refuses cases, each given by its numbers of old and new results, that could never fail the gate.
pub fn require_enough(cases: &[[usize; 2]]) -> Result<()> {
    if count_permutations(cases.iter().copied()) >= MIN_PERMUTATIONS {
        return Ok(());
    }
    let suffice =
        |count, sizes| count_permutations(std::iter::repeat_n(sizes, count)) >= MIN_PERMUTATIONS;
    let sizes = cases.iter().copied().min().unwrap_or([1, 1]);
    let more_cases = (1..).find(|&count| suffice(count, sizes)).unwrap_or_default();
    let more_repeats = (1..MIN_PERMUTATIONS as usize).find(|&each| suffice(cases.len(), [each; 2]));
    let or_repeats = more_repeats.map(|each| format!(", or --repeat {each} for old and new"));
    let cause = format!(
        "too few results for --gate suite ever to fail: it has {} to compare, and needs {more_cases} cases{}",
        counted(cases.len(), "case"),
        or_repeats.unwrap_or_default()
    );
    Err(Error::new(cause))
}
