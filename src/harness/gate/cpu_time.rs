//! The change in CPU time, and whether it exceeds `--max-slowdown` beyond chance.

use serde::Serialize;

use super::sample::{self, Sample, Significance};
use super::share::Share;
use crate::harness::running::logarithm::{log2_of_fraction, mean, ratio};
use crate::harness::running::saved_run::{Repeat, RunCase};
use crate::support::error::Result;

/// A time of 0, which a coarse clock gives a quick solver, has no logarithm and counts as this.
const UNMEASURED_MICROSECONDS: u64 = 1000;

pub fn log(repeat: Repeat) -> Option<i64> {
    // The times were measured in whole microseconds, and this recovers them exactly.
    Some(match (repeat.cpu_seconds? * 1e6).round() as u64 {
        0 => log2_of_fraction(UNMEASURED_MICROSECONDS, 1),
        microseconds => log2_of_fraction(microseconds, 1),
    })
}

/// The logarithm of each repeat's CPU time. Nothing for a case that failed, or that has no such time.
pub fn logs(entry: &RunCase) -> Vec<i64> {
    entry.each_repeat().filter(|_| entry.result.is_ok()).filter_map(log).collect()
}

/// The geometric mean, over the cases, of the new time divided by the old. For display only.
pub fn mean_ratio(samples: &[Sample]) -> Option<f64> {
    mean(&samples.iter().map(Sample::log_ratio).collect::<Vec<_>>()).map(ratio)
}

#[derive(Serialize)]
pub struct SlowdownTest {
    pub worse: bool,
    pub p_value: f64,
    #[serde(skip)]
    pub allowed: Share,
    /// Whether the time has risen by more than that, if only by chance.
    #[serde(skip)]
    pub is_above_allowance: bool,
    /// Whether the time has fallen beyond chance.
    #[serde(skip)]
    pub is_faster: bool,
}

impl SlowdownTest {
    /// Tests the new times against the old ones, made longer by the share that is allowed. The only
    /// error is that there are too few results for the test ever to fail.
    pub fn of(mut samples: Vec<Sample>, allowed: &Share) -> Result<Self> {
        require_enough(&sample::sizes(&samples))?;
        let is_faster = sample::test(&samples).better;
        let allowance = allowed.log_factor();
        samples.iter_mut().flat_map(|sample| &mut sample.old).for_each(|log| *log += allowance);
        let Significance { worse, p_value, .. } = sample::test(&samples);
        let is_above_allowance = samples.iter().map(Sample::log_ratio).sum::<i64>() > 0;
        Ok(Self { worse, p_value, allowed: allowed.clone(), is_above_allowance, is_faster })
    }
}

pub fn require_enough(cases: &[[usize; 2]]) -> Result<()> {
    let hint = "a case counts if both runs have a valid plan and a CPU time for it";
    sample::require_enough("--max-slowdown", cases, true)
        .map_err(|error| error.or_hint(cases.is_empty().then_some(hint)))
}
