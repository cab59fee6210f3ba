//! One case's old and new results, and the test of whether the new ones are worse beyond chance.

use super::permutation::{MIN_PERMUTATIONS, PermutationTest, count_permutations};
use crate::harness::running::logarithm::mean;
use crate::support::error::{Error, Result};
use crate::support::text::counted;

/// Logarithms, of which a greater one is worse. Neither side is empty.
pub struct Sample {
    pub old: Vec<i64>,
    pub new: Vec<i64>,
}

impl Sample {
    pub fn new(old: Vec<i64>, new: Vec<i64>) -> Option<Self> {
        (!old.is_empty() && !new.is_empty()).then_some(Self { old, new })
    }

    /// The mean of the new logarithms less that of the old: above zero if the new are worse.
    pub fn log_ratio(&self) -> i64 {
        mean(&self.new).unwrap_or_default() - mean(&self.old).unwrap_or_default()
    }
}

/// Whether the new results are worse beyond chance, and the p-value for display.
pub fn test(samples: &[Sample]) -> (bool, f64) {
    let test = PermutationTest::of(samples.iter().map(|sample| [&sample.old[..], &sample.new]));
    // Many slight losses are no regression if a few great gains outweigh them.
    let has_risen = samples.iter().map(Sample::log_ratio).sum::<i64>() > 0;
    (test.is_significant() && has_risen, test.p_value())
}

/// Each case's numbers of old and new results.
pub fn sizes(samples: &[Sample]) -> Vec<[usize; 2]> {
    samples.iter().map(|sample| [sample.old.len(), sample.new.len()]).collect()
}

/// Refuses cases of these [`sizes`] if the test that `flag` asks for could never fail them.
pub fn require_enough(flag: &str, cases: &[[usize; 2]], repeats_help: bool) -> Result<()> {
    if count_permutations(cases.iter().copied()) >= MIN_PERMUTATIONS {
        return Ok(());
    }
    let suffice =
        |count, sizes| count_permutations(std::iter::repeat_n(sizes, count)) >= MIN_PERMUTATIONS;
    let sizes = cases.iter().copied().min().unwrap_or([1, 1]);
    let more_cases = (1..).find(|&count| suffice(count, sizes)).unwrap_or_default();
    let more_repeats = (1..MIN_PERMUTATIONS as usize).find(|&each| suffice(cases.len(), [each; 2]));
    let or_repeats = more_repeats.filter(|_| repeats_help);
    Err(Error::new(format!(
        "too few results for {flag} ever to fail: it has {} to compare, and needs {more_cases} cases{}",
        counted(cases.len(), "case"),
        or_repeats.map(|each| format!(", or --repeat {each} for old and new")).unwrap_or_default()
    )))
}
