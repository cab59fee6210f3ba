//! The suite gate: whether the cases, taken together, are worse beyond chance.
//!
//! The test holds only for independent results. So what may be one result that was seen several
//! times counts once: equal instances, equal pairs, and repeats that nothing made different.

use std::collections::HashMap;

use serde::Serialize;

use super::sample::{self, Sample, Significance};
use super::welch;
use crate::harness::running::logarithm::mean;
use crate::harness::running::saved_run::{Run, RunCase, logs_of_case};
use crate::support::error::Result;

/// Whose repeats count as one result. Counting them all would make one seed's luck look like a change.
#[derive(Clone, Copy, Default, Serialize)]
pub struct CountedOnce {
    pub old: bool,
    pub new: bool,
}

/// The results of two runs, on the cases that both have.
pub struct Results<'a> {
    pub runs: [&'a Run; 2],
    pub cases: &'a [[&'a RunCase; 2]],
}

impl Results<'_> {
    /// The runs that gave the same plan in every repeat of every case.
    pub fn repeating_one_plan(&self) -> CountedOnce {
        let [old, new] = self.runs.map(Run::repeats_agree);
        CountedOnce { old, new }
    }

    /// Those, and a solver that was given no seed, unless that leaves too few results.
    pub fn counted_once(&self) -> CountedOnce {
        let is_unseeded =
            |run: &Run| !run.setup.shuffle && run.repeats() > 1 && run.setup.lacks_seed();
        let [old, new] = self.runs.map(|run| run.repeats_agree() || is_unseeded(run));
        let leaves_enough = |&once: &_| sample::are_enough(&sample::sizes(&self.samples(once)));
        Some(CountedOnce { old, new }).filter(leaves_enough).unwrap_or(self.repeating_one_plan())
    }

    /// Whether the results would be enough for the test, if none counted once.
    pub fn are_enough_in_all(&self) -> bool {
        let sizes = self
            .cases
            .iter()
            .map(|case| logs_of_case(case))
            .map(|logs| [logs[0].len(), logs[1].len()]);
        sample::are_enough(&Vec::from_iter(sizes))
    }

    fn is_paired(&self) -> bool {
        self.runs[1].setup.shuffle
    }

    /// The logarithms of the excess, for each instance that is ok in both runs.
    fn samples(&self, once: CountedOnce) -> Vec<Sample> {
        let counted =
            |logs: Vec<i64>, is_once| if is_once { Vec::from_iter(mean(&logs)) } else { logs };
        let (mut samples, mut places) = (Vec::<Sample>::new(), HashMap::new());
        for case in self.cases {
            let Ok([old, new]) = <[_; 2]>::try_from(logs_of_case(case)) else { continue };
            let (old, new) = (counted(old, once.old), counted(new, once.new));
            let Some(sample) = Sample::new(old, new, self.is_paired()) else { continue };
            let instance = case[1].digest.as_ref().unwrap_or(&case[1].result.name);
            let place = *places.entry(instance).or_insert(samples.len());
            match samples.get_mut(place) {
                None => samples.push(sample),
                // Under another name, an instance gets other copies. Otherwise it adds nothing.
                Some(first) if first.is_paired => {
                    first.old.extend(sample.old);
                    first.new.extend(sample.new);
                }
                Some(_) => {}
            }
        }
        samples
    }

    /// Whether a loss would not show without trusting each seed to give independent results: it is
    /// within chance if the repeats count once, or one seed did well on the whole suite.
    fn loss_rests_on_seeds(&self, samples: &[Sample]) -> bool {
        let totals = |side: fn(&Sample) -> &Vec<i64>| {
            let repeats = samples.iter().map(|sample| side(sample).len()).min().unwrap_or_default();
            (0..repeats).map(move |repeat| samples.iter().map(|it| side(it)[repeat]).sum::<i64>())
        };
        let once = CountedOnce { old: true, new: true };
        !self.is_paired()
            && (totals(|it| &it.new).min() <= totals(|it| &it.old).max()
                || !sample::test(&self.samples(once)).worse)
    }
}

/// Only `worse` and `better` decide, and no float has a part in them.
#[derive(Serialize)]
pub struct SuiteTest {
    pub worse: bool,
    pub better: bool,
    /// Whether it is worse only if `{seed}` can be trusted to make the repeats independent.
    pub rests_on_seeds: bool,
    /// Equal instances are one case.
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
    pub fn of(results: &Results, once: CountedOnce) -> Result<Self> {
        let samples = &results.samples(once);
        match sample::sizes(samples) {
            pairs if results.is_paired() => sample::require_enough_pairs(pairs.len()),
            sizes => require_enough(&sizes, once.old || once.new),
        }
        .map_err(|error| match results.runs[1].repeated_instances().next() {
            Some(_) => error.with_hint("equal instances count as one case; add different ones"),
            None => error,
        })?;
        let Significance { worse, better, p_value } = sample::test(samples);
        let estimate = welch::estimate(samples);
        Ok(Self {
            worse,
            better,
            rests_on_seeds: worse && results.loss_rests_on_seeds(samples),
            cases: samples.len(),
            excess_ratio: estimate.ratio(),
            interval: estimate.interval(),
            p_value,
            // The usual formula for power: a margin for the 1% level, and one for a power of 90%.
            detectable_ratio: (estimate.margin(0.99) + estimate.margin(0.9)).exp2(),
        })
    }
}

pub fn require_enough(cases: &[[usize; 2]], is_any_counted_once: bool) -> Result<()> {
    let hint = "repeats that give the same plan on every case count once; pass --shuffle, or let \
                the solver use {seed}";
    sample::require_enough("--gate suite", cases, !is_any_counted_once)
        .map_err(|error| error.or_hint(is_any_counted_once.then_some(hint)))
}
