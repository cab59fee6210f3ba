//! A run as it is printed and saved. Every later release must open what this one writes.

use std::collections::{HashMap, HashSet};
use std::f64::consts::LN_2;
use std::ops::Not;
use std::path::Path;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::logarithm::{DOUBLING, doublings, log_excess, log_excesses, mean};
use super::setup::{Setup, Shuffling};
use super::shard::ShardRecord;
use crate::formats::decode::decode;
use crate::formats::{files, json};
use crate::model::Disparity;
use crate::suite::record::{CaseResult, Record, Verdict, total_points};
use crate::support::error::{Error, Result};
use crate::support::text::quoted;

pub const FORMAT: u64 = 1;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Run {
    pub format: u64,
    pub total_points: Option<u64>,
    /// One number for a tuner to minimise. No gate uses it.
    #[serde(default)]
    pub mean_log_excess: Option<f64>,
    /// What [`Self::repeats_agree`] gives, for readers of the JSON. Older runs lack it.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub counted_once: bool,
    /// Whether a signal ended the run before all its cases were done.
    #[serde(default)]
    pub interrupted: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shard: Option<ShardRecord>,
    #[serde(flatten)]
    pub setup: Setup,
    pub cases: Vec<RunCase>,
    /// With `--against`: the old solver's run on the same cases.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub against: Option<Box<Run>>,
}

/// Of several repeats, this shows the first that failed, or else the median.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RunCase {
    #[serde(flatten)]
    pub result: CaseResult,
    pub seconds: f64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cpu_seconds: Option<f64>,
    pub peak_memory_bytes: u64,
    pub digest: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub provinces: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub districts: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub family: Option<String>,
    /// No plan has a lower D. For display only, and `None` if no plan has a finite D.
    #[serde(default)]
    pub lower_bound: Option<f64>,
    /// Whether D equals the lower bound exactly, so that the plan is optimal.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub meets_bound: bool,
    /// The end of a failed solver's standard error, in printable lines.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub stderr: Vec<String>,
    /// For a case that failed, a command that runs the failed repeat alone.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reproduce: Option<String>,
    /// With `--best`: the best D ever seen over this D, in millionths.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub relative_score: Option<u32>,
    /// With `--best`: this excess over the least ever seen. For display only.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub excess_ratio: Option<f64>,
    /// Empty for a case that was run once.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub repeats: Vec<Repeat>,
    /// Further repeats, which were run because the new solver seemed far worse on this case.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub follow_up: Vec<Repeat>,
    /// Whether the repeats gave more than one plan. Older runs tell that only by their voters.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub plans_differ: bool,
    /// An accepted plan on one line, so that a later run's page can draw it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub plan: Option<String>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Repeat {
    pub seed: u64,
    pub verdict: Verdict,
    pub max_voters: Option<u64>,
    pub min_voters: Option<u64>,
    pub seconds: f64,
    pub cpu_seconds: Option<f64>,
    pub peak_memory_bytes: u64,
}

impl Repeat {
    /// The disparity of an accepted plan.
    pub fn disparity(self) -> Option<Disparity> {
        let (max, min) = (self.max_voters?, self.min_voters?);
        (self.verdict == Verdict::Ok && max >= min).then(|| Disparity::new(max, min))
    }
}

impl RunCase {
    pub fn as_repeat(&self, seed: u64) -> Repeat {
        let &Self { ref result, seconds, cpu_seconds, peak_memory_bytes, .. } = self;
        let Record { max_voters, min_voters, .. } = result.record;
        let verdict = result.verdict;
        Repeat { seed, verdict, max_voters, min_voters, seconds, cpu_seconds, peak_memory_bytes }
    }

    /// One for a case that was run once.
    pub fn each_repeat(&self) -> impl Iterator<Item = Repeat> + Clone {
        self.repeats.iter().copied().chain(self.repeats.is_empty().then(|| self.as_repeat(1)))
    }

    /// The seed of the repeat that a failed case is shown by.
    pub fn failed_seed(&self, setup: &Setup) -> u64 {
        let failed = self.repeats.iter().chain(&self.follow_up).find(|it| it.disparity().is_none());
        failed.map_or(setup.first_seed(), |repeat| repeat.seed)
    }

    fn require_consistent(&self) -> Result<()> {
        let mut repeats = self.each_repeat().chain([self.as_repeat(1)]);
        if self.result.is_ok() && repeats.any(|repeat| repeat.disparity().is_none()) {
            let name = quoted(&self.result.name);
            let place = if self.repeats.is_empty() { "" } else { " in every repeat" };
            return Err(Error::new(format!(
                "case {name} is ok, but has no max_voters >= min_voters{place}"
            )));
        }
        Ok(())
    }
}

impl Run {
    pub fn new(cases: Vec<RunCase>, setup: Setup) -> Self {
        Self {
            format: FORMAT,
            total_points: total_points(cases.iter().map(|entry| &entry.result)),
            mean_log_excess: mean_log_excess(&cases),
            counted_once: repeats_agree(&cases, &setup),
            interrupted: false,
            shard: None,
            setup,
            cases,
            against: None,
        }
    }

    /// This run without the other cases.
    pub fn only(mut self, is_wanted: impl Fn(&str) -> bool) -> Self {
        self.cases.retain(|entry| is_wanted(&entry.result.name));
        Self::new(self.cases, self.setup)
    }

    /// How often a case was run, at most.
    pub fn repeats(&self) -> usize {
        self.cases.iter().map(|entry| entry.repeats.len()).fold(1, usize::max)
    }

    /// Whether there are repeats, not shuffled, and they gave the same plan on every case that is ok.
    pub fn repeats_agree(&self) -> bool {
        repeats_agree(&self.cases, &self.setup)
    }

    /// `None` for a run without cases, which goes with any other.
    pub fn shuffling(&self) -> Option<Shuffling> {
        (!self.cases.is_empty()).then(|| Shuffling::new(&self.setup, self.repeats()))
    }

    /// The cases whose instance an earlier case has too.
    pub fn repeated_instances(&self) -> impl Iterator<Item = &str> {
        let mut digests = HashSet::new();
        let is_repeated =
            move |entry: &&RunCase| entry.digest.clone().is_some_and(|it| !digests.insert(it));
        self.cases.iter().filter(is_repeated).map(|entry| &*entry.result.name)
    }

    /// Whether it seems to be of a whole suite.
    pub fn is_whole(&self) -> bool {
        self.cases.len() > 1 && self.shard.is_none() && self.setup.filter.is_empty()
    }

    /// Whether it is one of several shards.
    pub fn has_other_shards(&self) -> bool {
        self.shard.as_ref().is_some_and(|record| record.shard.count > 1)
    }

    pub fn results(&self) -> impl Iterator<Item = &CaseResult> + Clone {
        self.cases.iter().map(|entry| &entry.result)
    }

    pub fn by_name(&self) -> HashMap<&str, &RunCase> {
        self.cases.iter().map(|entry| (&*entry.result.name, entry)).collect()
    }

    pub fn load(path: &Path) -> Result<Self> {
        Self::read(&files::read(path)?).map_err(|error| error.in_file(path))
    }

    pub fn read(bytes: &[u8]) -> Result<Self> {
        let run: Self = read_versioned(bytes, "a saved run is what `disparity run --save` writes")?;
        run.against.iter().try_for_each(|old| old.require_consistent())?;
        run.require_consistent().map(|()| run)
    }

    fn require_consistent(&self) -> Result<()> {
        let mut names = HashSet::new();
        if let Some(twice) = self.results().find(|case| !names.insert(&case.name)) {
            return Err(Error::new(format!("case {} appears twice", quoted(&twice.name))));
        }
        self.cases.iter().try_for_each(RunCase::require_consistent)
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        files::write(path, json::write(self))
    }
}

fn repeats_agree(cases: &[RunCase], setup: &Setup) -> bool {
    let has_one_plan = |entry: &RunCase| {
        let mut disparities = entry.each_repeat().map(Repeat::disparity);
        !entry.plans_differ && disparities.all(|found| found == entry.result.disparity())
    };
    let mut accepted = cases.iter().filter(|entry| entry.result.is_ok());
    !setup.shuffle
        && accepted.clone().any(|entry| entry.repeats.len() > 1)
        && accepted.all(has_one_plan)
}

/// Looks at `format` first, so that a newer file is not reported as a broken one.
pub fn read_versioned<T: DeserializeOwned>(bytes: &[u8], hint: &str) -> Result<T> {
    #[derive(Deserialize)]
    #[serde(expecting = "an object")]
    struct Version {
        format: u64,
    }
    let text = decode(bytes)?;
    match json::parse(&text).map_err(|error| error.with_hint(hint))? {
        Version { format: FORMAT } => json::parse(&text).map_err(|error| error.with_hint(hint)),
        Version { format } => Err(Error::new(format!(
            "found format {format}, but this version reads format {FORMAT}"
        ))
        .with_hint("a newer disparity may have written it")),
    }
}

/// For each run's result on one case, the logarithm of each repeat; nothing for one that failed.
pub fn logs_of_case(entries: &[&RunCase]) -> Vec<Vec<i64>> {
    let disparities = |entry: &&RunCase| {
        let repeats = entry.each_repeat().filter(|_| entry.result.is_ok());
        repeats.filter_map(Repeat::disparity).collect()
    };
    log_excesses(&Vec::from_iter(entries.iter().map(disparities)))
}

/// The mean natural logarithm of the excess, over all cases and repeats. `None` if any failed.
///
/// Separate runs are ranked by this, so an infinite D has a fixed value, above every finite one.
pub fn mean_log_excess<'a>(cases: impl IntoIterator<Item = &'a RunCase>) -> Option<f64> {
    const INFINITE: i64 = u64::BITS as i64 * DOUBLING;
    let repeats = cases.into_iter().flat_map(RunCase::each_repeat);
    let logs = repeats.map(|repeat| Some(log_excess(repeat.disparity()?).unwrap_or(INFINITE)));
    Some(doublings(mean(&logs.collect::<Option<Vec<_>>>()?)?) * LN_2)
}
