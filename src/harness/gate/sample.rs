//! One case's old and new results, and the test of whether the new ones are worse beyond chance.

use std::collections::HashSet;
use std::slice::from_ref;

use super::permutation::{MIN_PERMUTATIONS, PermutationTest, count_permutations};
use crate::harness::running::logarithm::mean;
use crate::support::error::{Error, Result};
use crate::support::text::counted;

/// Logarithms, of which a greater one is worse. Neither side is empty.
pub struct Sample {
    pub old: Vec<i64>,
    pub new: Vec<i64>,
    /// Whether the old and the new result at each index are from one shuffled copy.
    pub is_paired: bool,
}

impl Sample {
    pub fn new(old: Vec<i64>, new: Vec<i64>, is_paired: bool) -> Option<Self> {
        (!old.is_empty() && !new.is_empty()).then_some(Self { old, new, is_paired })
    }

    /// The mean of the new logarithms less that of the old: above zero if the new are worse.
    pub fn log_ratio(&self) -> i64 {
        mean(&self.new).unwrap_or_default() - mean(&self.old).unwrap_or_default()
    }

    /// The groups of old and new results within which the test permutes.
    ///
    /// Each pair is its own group, so that luck which both solvers share cancels. Equal pairs count
    /// once, since a solver that pays no heed to the numbers gives one result on every copy.
    pub fn strata(&self) -> Vec<[&[i64]; 2]> {
        if !self.is_paired {
            return vec![[&self.old, &self.new]];
        }
        let mut seen = HashSet::new();
        let pairs = self.old.iter().zip(&self.new).filter(|&pair| seen.insert(pair));
        pairs.map(|(old, new)| [from_ref(old), from_ref(new)]).collect()
    }
}

/// What the test makes of the samples. It finds at most one of the two.
pub struct Significance {
    pub worse: bool,
    pub better: bool,
    /// For display only: the chance of results this bad from an unchanged solver.
    pub p_value: f64,
}

pub fn test(samples: &[Sample]) -> Significance {
    let strata = || samples.iter().flat_map(Sample::strata);
    let test = PermutationTest::of(strata());
    // Many slight losses are no regression if a few great gains outweigh them.
    let change = samples.iter().map(Sample::log_ratio).sum::<i64>();
    let swapped = || PermutationTest::of(strata().map(|[old, new]| [new, old]));
    Significance {
        worse: change > 0 && test.is_significant(),
        better: change < 0 && swapped().is_significant(),
        p_value: test.p_value(),
    }
}

/// The numbers of old and new results in each stratum.
pub fn sizes(samples: &[Sample]) -> Vec<[usize; 2]> {
    samples.iter().flat_map(Sample::strata).map(|stratum| stratum.map(<[i64]>::len)).collect()
}

pub fn are_enough(sizes: &[[usize; 2]]) -> bool {
    count_permutations(sizes.iter().copied()) >= MIN_PERMUTATIONS
}

/// Refuses cases of these [`sizes`] if the test that `flag` asks for could never fail them.
pub fn require_enough(flag: &str, cases: &[[usize; 2]], repeats_help: bool) -> Result<()> {
    if are_enough(cases) {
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

/// As [`require_enough`], for the suite gate on shuffled copies.
pub fn require_enough_pairs(pairs: usize) -> Result<()> {
    let needed = MIN_PERMUTATIONS.next_power_of_two().ilog2() as usize;
    if pairs >= needed {
        return Ok(());
    }
    let pairs = counted(pairs, "different pair");
    Err(Error::new(format!(
        "too few results for --gate suite ever to fail: it has {pairs} to compare, and needs {needed}"
    ))
    .with_hint("each shuffled copy gives a pair; add cases, or raise --repeat"))
}
