//! One case that has become far worse, which a test of the whole suite can miss.
//!
//! This is a sign test. An unchanged solver loses n pairs in a row with a chance of at most 1 in 2^n.
//! So a case is run again for as long as it loses, until that is too rare even among all the cases.

use serde::Serialize;

use super::cpu_time;
use super::rules::Gate;
use super::share::Share;
use crate::harness::running::logarithm::{DOUBLING, log_excesses, mean, ratio};
use crate::harness::running::saved_run::{Repeat, RunCase};

/// The logarithm of 4. With 2, one seed's luck on a case would often pass for a regression.
const FAR_WORSE: i64 = 2 * DOUBLING;
/// Of so many runs of an unchanged solver, at most one has a case that loses often enough.
const RUNS_PER_FALSE_ALARM: usize = 1000;

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Measure {
    Excess,
    CpuTime,
}

/// A case's measure that is far worse in the geometric mean, over its repeats and its follow-up.
#[derive(Serialize)]
pub struct FarWorse {
    pub measure: Measure,
    /// For display only.
    pub ratio: f64,
    pub pairs: usize,
    /// Whether the new solver lost so many independent pairs, and all, that it is no chance.
    pub beyond_chance: bool,
    /// Whether it has lost every pair so far, and more of them could settle it.
    #[serde(skip)]
    pub needs_follow_up: bool,
}

/// The rule for the cases of one suite.
pub struct FollowUp<'a> {
    pub judges_excess: bool,
    pub max_slowdown: Option<&'a Share>,
    pub is_shuffled: bool,
    pub suite_size: usize,
}

impl<'a> FollowUp<'a> {
    pub fn new(gate: &'a Gate, is_shuffled: bool, suite_size: usize) -> Self {
        let (judges_excess, max_slowdown) = (gate.is_by_suite(), gate.max_slowdown.as_ref());
        Self { judges_excess, max_slowdown, is_shuffled, suite_size }
    }

    pub fn is_needed(&self, old: &RunCase, new: &RunCase) -> bool {
        self.far_worse(old, new).iter().any(|found| found.needs_follow_up)
    }

    /// Nothing for a case that has failed.
    pub fn far_worse(&self, old: &RunCase, new: &RunCase) -> Vec<FarWorse> {
        if !old.result.is_ok() || !new.result.is_ok() {
            return Vec::new();
        }
        let sides =
            [old, new].map(|it| Vec::from_iter(it.each_repeat().chain(it.follow_up.clone())));
        let has_failure = sides.iter().flatten().any(|repeat| repeat.disparity().is_none());
        let enough = (RUNS_PER_FALSE_ALARM * self.suite_size).next_power_of_two().ilog2() as usize;
        let judge = |measure, old: &[i64], new: &[i64], limit, is_independent: bool| {
            let change = Some(mean(new)? - mean(old)?).filter(|&change| change > limit)?;
            let pairs = old.len().min(new.len());
            let loses_all =
                is_independent && !has_failure && old.iter().zip(new).all(|(old, new)| new > old);
            Some(FarWorse {
                measure,
                ratio: ratio(change),
                pairs,
                beyond_chance: loses_all && pairs >= enough,
                needs_follow_up: loses_all && pairs < enough,
            })
        };
        let excess = self.judges_excess.then(|| {
            let logs = log_excesses(&each(&sides, Repeat::disparity));
            judge(Measure::Excess, &logs[0], &logs[1], FAR_WORSE, self.is_shuffled)
        });
        let time = self.max_slowdown.map(|allowed| {
            let limit = FAR_WORSE.max(allowed.log_factor());
            let [old, new] = each(&sides, cpu_time::log);
            judge(Measure::CpuTime, &old, &new, limit, true)
        });
        excess.into_iter().chain(time).flatten().collect()
    }
}

fn each<T>(sides: &[Vec<Repeat>; 2], of: fn(Repeat) -> Option<T>) -> [Vec<T>; 2] {
    sides.each_ref().map(|repeats| repeats.iter().copied().filter_map(of).collect())
}
