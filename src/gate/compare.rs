//! The regression gate: what became of each case between two runs.

use std::cmp::{Ordering, Reverse};
use std::collections::HashMap;
use std::fmt;

use serde::Serialize;

use super::mean_change::MeanChange;
use super::suite_gate::{Sample, SuiteTest};
use super::tolerance::Tolerance;
use crate::error::{Error, Result};
use crate::running::saved_run::{FORMAT, Run, RunCase};
use crate::suite::record::Case;
use crate::text::listed;

/// What counts as a regression, beside a case that is no longer ok or has vanished.
#[derive(Clone)]
pub enum Gate {
    /// Any case whose D has risen by more than this.
    Case(Tolerance),
    /// A suite that is worse beyond chance.
    Suite,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Change {
    Better,
    Same,
    /// Worse, but within the tolerance.
    Tolerated,
    /// A greater D, or an accepted plan that no longer is.
    Worse,
    Vanished,
    New,
}

impl Change {
    pub const ALL: [Self; 6] =
        [Self::Better, Self::Same, Self::Tolerated, Self::Worse, Self::Vanished, Self::New];

    fn between(old: &Case, new: &Case, tolerance: &Tolerance) -> Self {
        match (old.disparity(), new.disparity()) {
            (old, new) if old == new => Self::Same,
            (None, _) => Self::Better,
            (Some(old), Some(new)) if new < old => Self::Better,
            (Some(old), Some(new)) if tolerance.allows(old, new) => Self::Tolerated,
            _ => Self::Worse,
        }
    }
}

impl fmt::Display for Change {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(out)
    }
}

#[derive(Serialize)]
pub struct ComparedCase<'a> {
    pub name: &'a str,
    pub change: Change,
    /// Whether this case alone fails the gate.
    pub regression: bool,
    /// New excess over old; of repeats, that of their geometric means. For display only.
    pub excess_ratio: Option<f64>,
    pub old: Option<&'a Case>,
    pub new: Option<&'a Case>,
    /// `None` unless the case is ok in both runs.
    #[serde(skip)]
    sample: Option<Sample>,
}

impl<'a> ComparedCase<'a> {
    fn new(name: &'a str, old: Option<&'a RunCase>, new: Option<&'a RunCase>, gate: &Gate) -> Self {
        let sample = old.zip(new).and_then(|(old, new)| Sample::new(old, new));
        let [old, new] = [old, new].map(|entry| entry.map(|entry| &entry.case));
        let log_ratio = sample.as_ref().map_or(0, Sample::log_ratio);
        let change = match (old, new, gate) {
            (None, ..) => Change::New,
            (_, None, _) => Change::Vanished,
            (Some(old), Some(new), Gate::Case(tolerance)) => Change::between(old, new, tolerance),
            (Some(old), Some(new), Gate::Suite) => match log_ratio.cmp(&0) {
                Ordering::Less => Change::Better,
                // A case has failed, or the logarithms are too close to tell. D itself can.
                Ordering::Equal => Change::between(old, new, &Tolerance::default()),
                Ordering::Greater => Change::Worse,
            },
        };
        // The suite gate leaves a case with results on both sides to its test.
        let counts_alone = matches!(gate, Gate::Case(_)) || sample.is_none();
        let regression = counts_alone && matches!(change, Change::Worse | Change::Vanished);
        let excess_ratio = sample.as_ref().map(Sample::ratio);
        Self { name, change, regression, excess_ratio, old, new, sample }
    }

    /// A key for sorting, of which a greater one is worse: first the cases that are no longer ok,
    /// then those that still fail, then other regressions, and the rest by the change of the excess.
    fn severity(&self) -> (bool, bool, bool, i64) {
        let has_failed = !self.new.is_some_and(Case::is_ok);
        // A case that failed before and is ok now is the greatest gain.
        let unmeasured = if self.change == Change::Better { i64::MIN } else { 0 };
        let log_ratio = self.sample.as_ref().map_or(unmeasured, Sample::log_ratio);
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
    /// Why the suite gate could not decide.
    #[serde(skip)]
    pub too_few_results: Option<Error>,
    /// The new run's cases in its order, then those that vanished.
    pub cases: Vec<ComparedCase<'a>>,
    #[serde(skip)]
    pub old: &'a Run,
}

impl Comparison<'_> {
    pub fn is_by_suite(&self) -> bool {
        self.suite.is_some() || self.too_few_results.is_some()
    }

    /// The cases for which the old run has no valid plan, so that no change could fail the gate.
    pub fn not_compared(&self) -> impl Iterator<Item = &ComparedCase<'_>> {
        self.cases.iter().filter(|case| !case.regression && !case.old.is_some_and(Case::is_ok))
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

fn digests(run: &Run) -> impl Iterator<Item = (&str, &str)> {
    run.cases.iter().filter_map(|entry| Some((&*entry.case.name, entry.digest.as_deref()?)))
}

/// Pairs the cases of two runs by name, and applies the gate.
pub fn compare<'a>(old: &'a Run, new: &'a Run, gate: &Gate) -> Result<Comparison<'a>> {
    require_same_instances(old, digests(new))?;
    let mut unpaired = old.by_name();
    let pair = |new: &'a RunCase| {
        ComparedCase::new(&new.case.name, unpaired.remove(&*new.case.name), Some(new), gate)
    };
    let mut cases: Vec<_> = new.cases.iter().map(pair).collect();
    let vanished = old.cases.iter().filter(|entry| unpaired.contains_key(&*entry.case.name));
    cases.extend(vanished.map(|old| ComparedCase::new(&old.case.name, Some(old), None, gate)));

    let samples: Vec<_> = cases.iter().filter_map(|case| case.sample.as_ref()).collect();
    let (suite, too_few_results) = match gate {
        Gate::Case(_) => (None, None),
        Gate::Suite => match SuiteTest::of(&samples) {
            Ok(test) => (Some(test), None),
            Err(error) => (None, Some(error)),
        },
    };
    Ok(Comparison {
        format: FORMAT,
        regression: cases.iter().any(|case| case.regression)
            || suite.as_ref().is_some_and(|suite| suite.worse),
        old_total_points: old.total_points,
        new_total_points: new.total_points,
        mean_change: MeanChange::of(
            cases.iter().filter_map(|case| case.old?.disparity().zip(case.new?.disparity())),
        ),
        suite,
        too_few_results,
        cases,
        old,
    })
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
        for gate in [Gate::Suite, Gate::Case(Tolerance::default())] {
            let comparison = compare(&old, &new, &gate).unwrap();
            let cases = comparison.worst_first();
            let found: Vec<_> = cases.iter().map(|case| (case.name, case.change)).collect();
            let (worse, better) = (Change::Worse, Change::Better);
            assert_eq!(
                found,
                [("great", worse), ("slight", worse), ("gain", better), ("mended", better)]
            );
        }
    }

    #[test]
    fn a_case_that_vanished_is_a_regression_even_if_it_had_failed() {
        let (old, new) = (run_of(&[("gone", None), ("kept", None)]), run_of(&[("kept", Some(1))]));
        let comparison = compare(&old, &new, &Gate::Case(Tolerance::default())).unwrap();
        assert!(comparison.regression);
        assert_eq!(comparison.not_compared().map(|case| case.name).collect::<Vec<_>>(), ["kept"]);
    }
}
