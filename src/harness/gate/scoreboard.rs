//! Ranking saved runs on the cases that they all have.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use crate::harness::running::logarithm::{mean, ratio};
use crate::harness::running::saved_run::{FORMAT, Repeat, Run, RunCase, logs_of_case};
use crate::harness::running::setup::Setup;
use crate::suite::natural_order;
use crate::support::error::{Error, Result};

const SIZE_GROUPS: usize = 3;

#[derive(Serialize)]
pub struct Scoreboard<'a> {
    format: u64,
    /// The common cases, the smallest first.
    pub cases: Vec<CommonCase<'a>>,
    /// Cases that some run lacks, or has as another instance.
    pub left_out: Vec<&'a str>,
    /// The best first.
    pub runs: Vec<Standing<'a>>,
}

#[derive(Serialize)]
pub struct CommonCase<'a> {
    pub name: &'a str,
    pub provinces: Option<usize>,
    pub family: Option<&'a str>,
    /// One for each run, in the order given.
    #[serde(skip)]
    results: Vec<RankedResult<'a>>,
}

struct RankedResult<'a> {
    entry: &'a RunCase,
    /// The logarithm of the excess over the best run's, unless the case failed.
    log_ratio_to_best: Option<i64>,
    is_win: bool,
}

#[derive(Serialize)]
pub struct Standing<'a> {
    pub rank: usize,
    pub file: &'a str,
    /// Its label, or its file if that does not tell it from the others.
    #[serde(skip)]
    pub name: &'a str,
    #[serde(flatten)]
    pub setup: &'a Setup,
    #[serde(flatten)]
    pub overall: Tally,
    pub by_size: Vec<Group>,
    pub by_family: Vec<Group>,
    /// One for each common case; none where it failed.
    pub excess_ratios: Vec<Option<f64>>,
}

/// How one run did on some of the cases.
#[derive(Serialize)]
pub struct Tally {
    pub cases: usize,
    /// The geometric mean, where it did not fail, of its excess over the best run's.
    pub excess_ratio: Option<f64>,
    /// Cases on which no run was better.
    pub wins: usize,
    pub failures: usize,
    /// For one pass over the cases, however often they were repeated.
    pub seconds: f64,
    pub cpu_seconds: Option<f64>,
    #[serde(skip)]
    log_ratio_to_best: Option<i64>,
}

#[derive(Serialize)]
pub struct Group {
    pub name: String,
    #[serde(flatten)]
    pub tally: Tally,
}

type Groups<'a, 'b> = Vec<(String, Vec<&'b CommonCase<'a>>)>;

impl<'a> Scoreboard<'a> {
    /// Each run comes with the name of its file.
    pub fn new(runs: &'a [(String, Run)]) -> Result<Self> {
        let by_name: Vec<_> = runs.iter().map(|(_, run)| run.by_name()).collect();
        let names: BTreeSet<&str> = by_name.iter().flat_map(|run| run.keys().copied()).collect();
        let mut names = Vec::from_iter(names);
        names.sort_by(|a, b| natural_order(a, b));
        let (mut cases, mut left_out) = (Vec::new(), Vec::new());
        for name in names {
            let entries: Option<Vec<_>> =
                by_name.iter().map(|run| run.get(name).copied()).collect();
            match entries.filter(|entries| is_one_instance(entries)) {
                Some(entries) => cases.push(CommonCase::new(name, &entries)),
                None => left_out.push(name),
            }
        }
        if cases.is_empty() {
            return Err(Error::new("these runs have no case in common")
                .with_hint("a case must have the same name and the same instance in every run"));
        }
        cases.sort_by_key(|case| case.provinces);
        let runs = standings(runs, &cases);
        Ok(Self { format: FORMAT, cases, left_out, runs })
    }
}

fn is_one_instance(entries: &[&RunCase]) -> bool {
    entries.iter().filter_map(|entry| entry.digest.as_ref()).collect::<BTreeSet<_>>().len() <= 1
}

impl<'a> CommonCase<'a> {
    fn new(name: &'a str, entries: &[&'a RunCase]) -> Self {
        // D itself decides between plans whose logarithms are equal.
        let scores: Vec<_> = (logs_of_case(entries).iter().zip(entries))
            .map(|(logs, entry)| mean(logs).zip(entry.result.disparity()))
            .collect();
        let best = scores.iter().copied().flatten().min();
        let results = entries.iter().zip(scores).map(|(&entry, score)| RankedResult {
            entry,
            log_ratio_to_best: score.zip(best).map(|((log, _), (min, _))| log - min),
            is_win: score.is_some() && score == best,
        });
        Self {
            name,
            provinces: entries.iter().find_map(|entry| entry.provinces),
            family: entries.iter().find_map(|entry| entry.family.as_deref()),
            results: results.collect(),
        }
    }
}

/// A failure is worse than any excess, or a run could gain by failing where it is weak.
fn standings<'a>(runs: &'a [(String, Run)], cases: &[CommonCase<'a>]) -> Vec<Standing<'a>> {
    let (all, sizes, families) = (Vec::from_iter(cases), by_size(cases), by_family(cases));
    let standing = |(run_index, (file, run)): (usize, &'a (String, Run))| {
        let tallies = |groups: &Groups| {
            let group = |(name, cases): &(String, Vec<_>)| Group {
                name: name.clone(),
                tally: Tally::new(cases, run_index),
            };
            groups.iter().map(group).collect()
        };
        let alike = runs.iter().filter(|(_, other)| other.setup.label == run.setup.label).count();
        Standing {
            rank: 1,
            file,
            name: run.setup.label.as_ref().filter(|_| alike == 1).unwrap_or(file),
            setup: &run.setup,
            overall: Tally::new(&all, run_index),
            by_size: tallies(&sizes),
            by_family: tallies(&families),
            excess_ratios: cases
                .iter()
                .map(|case| case.results[run_index].log_ratio_to_best.map(ratio))
                .collect(),
        }
    };
    let mut standings: Vec<_> = runs.iter().enumerate().map(standing).collect();
    let key = |standing: &Standing| (standing.overall.failures, standing.overall.log_ratio_to_best);
    standings.sort_by_key(key);
    for place in 1..standings.len() {
        let is_tie = key(&standings[place]) == key(&standings[place - 1]);
        standings[place].rank = if is_tie { standings[place - 1].rank } else { place + 1 };
    }
    standings
}

impl Tally {
    fn new(cases: &[&CommonCase], run_index: usize) -> Self {
        let results = || cases.iter().map(|case| &case.results[run_index]);
        let log_ratios: Vec<_> = results().filter_map(|result| result.log_ratio_to_best).collect();
        let time = |of: fn(Repeat) -> Option<f64>| -> Option<f64> {
            let each = results().map(|result| result.entry.each_repeat().map(of));
            each.map(|times| Some(times.clone().sum::<Option<f64>>()? / times.count() as f64)).sum()
        };
        Self {
            cases: cases.len(),
            excess_ratio: mean(&log_ratios).map(ratio),
            wins: results().filter(|result| result.is_win).count(),
            failures: cases.len() - log_ratios.len(),
            seconds: time(|repeat| Some(repeat.seconds)).unwrap_or_default(),
            cpu_seconds: time(|repeat| repeat.cpu_seconds),
            log_ratio_to_best: mean(&log_ratios),
        }
    }
}

/// Groups of about as many cases each, which must be sorted by size. Equal sizes stay together.
fn by_size<'a, 'b>(cases: &'b [CommonCase<'a>]) -> Groups<'a, 'b> {
    let known = &cases[cases.partition_point(|case| case.provinces.is_none())..];
    let mut groups: BTreeMap<usize, Vec<_>> = BTreeMap::new();
    let mut before = 0;
    for equal in known.chunk_by(|a, b| a.provinces == b.provinces) {
        // Cases of one size go to the group that their middle one falls in.
        let middle = before + equal.len() / 2;
        groups.entry(middle * SIZE_GROUPS / known.len()).or_default().extend(equal);
        before += equal.len();
    }
    let named = |cases: Vec<&'b CommonCase<'a>>| {
        let (min, max) = (cases.first()?.provinces?, cases.last()?.provinces?);
        Some((if min == max { min.to_string() } else { format!("{min}-{max}") }, cases))
    };
    groups.into_values().filter_map(named).collect()
}

fn by_family<'a, 'b>(cases: &'b [CommonCase<'a>]) -> Groups<'a, 'b> {
    let mut groups: BTreeMap<&str, Vec<_>> = BTreeMap::new();
    for (family, case) in cases.iter().filter_map(|case| Some((case.family?, case))) {
        groups.entry(family).or_default().push(case);
    }
    groups.into_iter().map(|(family, cases)| (family.into(), cases)).collect()
}
