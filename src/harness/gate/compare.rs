//! The regression gate: what became of each case between two runs.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::fmt;

use serde::Serialize;

use super::cpu_time::{self, SlowdownTest};
use super::follow_up::{FarWorse, FollowUp, Measure};
use super::mean_change::MeanChange;
use super::rules::{DisparityRule, Gate};
use super::sample::Sample;
use super::share::Share;
use super::suite_gate::{CountedOnce, Results, SuiteTest};
use crate::harness::running::logarithm::{log_excess, ratio};
use crate::harness::running::saved_run::{FORMAT, Run, RunCase};
use crate::harness::running::setup::Shuffling;
use crate::suite::record::CaseResult;
use crate::support::error::{Error, Result};
use crate::support::text::listed;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum CaseChange {
    Better,
    Same,
    /// Worse, but within the tolerance.
    Tolerated,
    /// A greater D, or an accepted plan that no longer is.
    Worse,
    Vanished,
    New,
}

impl CaseChange {
    pub const ALL: [Self; 6] =
        [Self::Better, Self::Same, Self::Tolerated, Self::Worse, Self::Vanished, Self::New];

    fn between(old: &CaseResult, new: &CaseResult, tolerance: &Share) -> Self {
        match (old.disparity(), new.disparity()) {
            (old, new) if old == new => Self::Same,
            (None, _) => Self::Better,
            (Some(old), Some(new)) if new < old => Self::Better,
            (Some(old), Some(new)) if tolerance.allows(old, new) => Self::Tolerated,
            _ => Self::Worse,
        }
    }
}

impl fmt::Display for CaseChange {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(out)
    }
}

/// All but `far_worse` is about the two results that are shown, which of repeats are the medians.
#[derive(Serialize)]
pub struct ComparedCase<'a> {
    pub name: &'a str,
    pub change: CaseChange,
    /// Whether this case alone fails the gate.
    pub regression: bool,
    /// New excess over old, if both are finite. For display only.
    pub excess_ratio: Option<f64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub far_worse: Vec<FarWorse>,
    pub old: Option<&'a CaseResult>,
    pub new: Option<&'a CaseResult>,
    /// Whether the two results that are shown are enough to fail it.
    #[serde(skip)]
    pub is_plainly_worse: bool,
    #[serde(skip)]
    log_ratio: Option<i64>,
}

impl<'a> ComparedCase<'a> {
    fn new(
        name: &'a str,
        old: Option<&'a CaseResult>,
        new: Option<&'a CaseResult>,
        gate: &Gate,
    ) -> Self {
        let change = match (old, new, &gate.disparity) {
            (None, ..) => CaseChange::New,
            (_, None, _) => CaseChange::Vanished,
            (Some(old), Some(new), DisparityRule::Case(share)) => {
                CaseChange::between(old, new, share)
            }
            (Some(old), Some(new), _) => CaseChange::between(old, new, &Share::default()),
        };
        // The suite gate leaves a case that is still ok to its test.
        let counts_alone = !gate.is_by_suite() || !new.is_some_and(CaseResult::is_ok);
        let regression = counts_alone && matches!(change, CaseChange::Worse | CaseChange::Vanished);
        let log = |case: Option<&CaseResult>| log_excess(case?.disparity()?);
        let log_ratio = log(new).zip(log(old)).map(|(new, old)| new - old);
        let (excess_ratio, far_worse) = (log_ratio.map(ratio), Vec::new());
        Self {
            name,
            change,
            regression,
            excess_ratio,
            far_worse,
            old,
            new,
            is_plainly_worse: regression,
            log_ratio,
        }
    }

    /// A key for sorting, of which a greater one is worse: first the cases that are no longer ok,
    /// then those that still fail, then other regressions, and the rest by the change of the excess.
    fn severity(&self) -> (bool, bool, bool, i64) {
        let has_failed = !self.new.is_some_and(CaseResult::is_ok);
        // To gain or to lose a finite D is the greatest change.
        let log_ratio = self.log_ratio.unwrap_or(match self.change {
            CaseChange::Better => i64::MIN,
            CaseChange::Worse => i64::MAX,
            _ => 0,
        });
        (has_failed && self.regression, has_failed, self.regression, log_ratio)
    }
}

/// Two runs side by side. This is also what `compare --json` prints.
#[derive(Serialize)]
pub struct Comparison<'a> {
    format: u64,
    pub regression: bool,
    pub old_total_points: Option<u64>,
    pub new_total_points: Option<u64>,
    pub mean_change: Option<MeanChange>,
    /// With the suite gate, unless it has too few results.
    pub suite: Option<SuiteTest>,
    pub counted_once: CountedOnce,
    pub cpu_ratio: Option<f64>,
    /// With `--max-slowdown`, unless it has too few results.
    pub slowdown: Option<SlowdownTest>,
    /// Why one of those two tests could not decide.
    #[serde(skip)]
    pub too_few_results: Option<Error>,
    #[serde(skip)]
    pub is_by_suite: bool,
    /// The new run's cases in its order, then those that vanished.
    pub cases: Vec<ComparedCase<'a>>,
    #[serde(skip)]
    pub old: &'a Run,
    #[serde(skip)]
    pub new: &'a Run,
}

impl Comparison<'_> {
    /// Whether the run as a whole is worse or slower beyond chance.
    pub fn fails_a_test(&self) -> bool {
        self.fails_test_of(Measure::Excess) || self.fails_test_of(Measure::CpuTime)
    }

    pub fn fails_test_of(&self, measure: Measure) -> bool {
        match measure {
            Measure::Excess => self.suite.as_ref().is_some_and(|test| test.worse),
            Measure::CpuTime => self.slowdown.as_ref().is_some_and(|test| test.worse),
        }
    }

    /// One case's loss is forgiven if the suite has gained beyond chance by the same measure.
    pub fn is_regression(&self, found: &FarWorse) -> bool {
        found.beyond_chance
            && !match found.measure {
                Measure::Excess => self.suite.as_ref().is_some_and(|test| test.better),
                Measure::CpuTime => self.slowdown.as_ref().is_some_and(|test| test.is_faster),
            }
    }

    /// The cases for which the old run has no valid plan, so that no change could fail the gate.
    pub fn not_compared(&self) -> impl Iterator<Item = &ComparedCase<'_>> {
        self.cases
            .iter()
            .filter(|case| !case.regression && !case.old.is_some_and(CaseResult::is_ok))
    }

    /// The cases, from the greatest loss to the greatest gain.
    pub fn worst_first(&self) -> Vec<&ComparedCase<'_>> {
        let mut cases = Vec::from_iter(&self.cases);
        cases.sort_by_cached_key(|case| Reverse(case.severity()));
        cases
    }
}

/// Refuses cases, given by name and digest, that are other instances than in `old`.
pub fn require_same_instances<'a>(
    old: &Run,
    new: impl Iterator<Item = (&'a str, &'a str)>,
) -> Result<()> {
    let known: HashMap<_, _> = digests(old).collect();
    let changed = new.filter(|(name, digest)| known.get(name).is_some_and(|known| known != digest));
    match listed(changed.map(|(name, _)| name)) {
        names if names.is_empty() => Ok(()),
        names => Err(Error::new(format!("cannot compare: the instances differ for case {names}"))
            .with_hint("save a new baseline on today's suite")),
    }
}

/// Refuses a new run that is not on the copies that `old` was run on.
pub fn require_same_copies(old: &Run, new: Option<Shuffling>) -> Result<()> {
    match old.shuffling().zip(new) {
        Some((old, new)) if old != new => Err(Error::new(format!(
            "cannot compare: the old solver was run {old}, and the new one {new}"
        ))
        .with_hint("run both in the same way")),
        _ => Ok(()),
    }
}

fn digests(run: &Run) -> impl Iterator<Item = (&str, &str)> {
    run.cases.iter().filter_map(|entry| Some((&*entry.result.name, entry.digest.as_deref()?)))
}

/// Pairs the cases of two runs by name, and applies the gate.
pub fn compare<'a>(old: &'a Run, new: &'a Run, gate: &Gate) -> Result<Comparison<'a>> {
    require_same_instances(old, digests(new))?;
    require_same_copies(old, new.shuffling())?;
    let follow_up = FollowUp::new(gate, new.setup.shuffle, new.cases.len());
    let (mut unpaired, mut cases, mut in_both) = (old.by_name(), Vec::new(), Vec::new());
    for entry @ RunCase { result, .. } in &new.cases {
        let before = unpaired.remove(&*result.name);
        let case = ComparedCase::new(&result.name, before.map(|it| &it.result), Some(result), gate);
        let far_worse = before.map(|before| follow_up.far_worse(before, entry)).unwrap_or_default();
        cases.push(ComparedCase { far_worse, ..case });
        in_both.extend(before.map(|before| [before, entry]));
    }
    let vanished = old.results().filter(|case| unpaired.contains_key(&*case.name));
    cases.extend(vanished.map(|old| ComparedCase::new(&old.name, Some(old), None, gate)));

    let results = Results { runs: [old, new], cases: &in_both };
    let counted_once =
        if gate.is_by_suite() { results.counted_once() } else { results.repeating_one_plan() };
    let suite = gate.is_by_suite().then(|| SuiteTest::of(&results, counted_once)).transpose();
    let time =
        |[old, new]: &[&RunCase; 2]| Sample::new(cpu_time::logs(old), cpu_time::logs(new), false);
    let times: Vec<_> = in_both.iter().filter_map(time).collect();
    let cpu_ratio = cpu_time::mean_ratio(&times);
    let slowdown =
        gate.max_slowdown.as_ref().map(|share| SlowdownTest::of(times, share)).transpose();

    // Counting once guards against a false alarm, and there can be none if no case is worse.
    let needs_no_test =
        || cases.iter().all(|case| case.change != CaseChange::Worse) && results.are_enough_in_all();
    let too_few_results = suite.as_ref().err().filter(|_| !needs_no_test());
    let too_few_results = too_few_results.or(slowdown.as_ref().err()).cloned();
    let mut comparison = Comparison {
        format: FORMAT,
        regression: false,
        old_total_points: old.total_points,
        new_total_points: new.total_points,
        mean_change: MeanChange::of(
            cases.iter().filter_map(|case| case.old?.disparity().zip(case.new?.disparity())),
        ),
        suite: suite.unwrap_or_default(),
        counted_once,
        cpu_ratio,
        slowdown: slowdown.unwrap_or_default(),
        too_few_results,
        is_by_suite: gate.is_by_suite(),
        cases,
        old,
        new,
    };
    for index in 0..comparison.cases.len() {
        let far_worse = &comparison.cases[index].far_worse;
        comparison.cases[index].regression |=
            far_worse.iter().any(|it| comparison.is_regression(it));
    }
    comparison.regression =
        comparison.fails_a_test() || comparison.cases.iter().any(|case| case.regression);
    Ok(comparison)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    /// Each case has this many voters over 1000, or has crashed.
    fn run_of(cases: &[(&str, Option<u64>)]) -> Run {
        let case = |&(name, gap): &(&str, Option<u64>)| {
            json!({"name": name, "verdict": if gap.is_some() { "ok" } else { "crashed" },
                "valid": gap.is_some(), "message": "", "seconds": 1.0, "peak_memory_bytes": 0,
                "max_voters": gap.map(|gap| 1000 + gap), "min_voters": gap.map(|_| 1000)})
        };
        let run = json!({"format": 1, "cases": cases.iter().map(case).collect::<Vec<_>>()});
        serde_json::from_str(&run.to_string()).unwrap()
    }

    #[test]
    fn both_gates_order_the_cases_from_the_greatest_loss_to_the_greatest_gain() {
        let old = [("gain", Some(8)), ("mended", None), ("slight", Some(8)), ("great", Some(8))];
        let new =
            [("gain", Some(1)), ("mended", Some(9)), ("slight", Some(9)), ("great", Some(80))];
        let (old, new) = (run_of(&old), run_of(&new));
        for disparity in [DisparityRule::Suite, DisparityRule::Case(Share::default())] {
            let gate = Gate { disparity, max_slowdown: None };
            let comparison = compare(&old, &new, &gate).unwrap();
            let cases = comparison.worst_first();
            let found: Vec<_> = cases.iter().map(|case| (case.name, case.change)).collect();
            let (worse, better) = (CaseChange::Worse, CaseChange::Better);
            assert_eq!(
                found,
                [("great", worse), ("slight", worse), ("gain", better), ("mended", better)]
            );
        }
    }

    #[test]
    fn a_case_that_vanished_is_a_regression_even_if_it_had_failed() {
        let (old, new) = (run_of(&[("gone", None), ("kept", None)]), run_of(&[("kept", Some(1))]));
        let gate = Gate { disparity: DisparityRule::Case(Share::default()), max_slowdown: None };
        let comparison = compare(&old, &new, &gate).unwrap();
        assert!(comparison.regression);
        assert_eq!(comparison.not_compared().map(|case| case.name).collect::<Vec<_>>(), ["kept"]);
    }
}
