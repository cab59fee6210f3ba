//! Spreading a suite over machines, and putting the runs together again.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::saved_run::Run;
use crate::error::{Error, Result};
use crate::suite::digest::names_digest;
use crate::suite::{CaseFile, natural_order};
use crate::text::{listed, quoted};

const MOST_SHARDS: usize = 1_000_000;

/// Shard `index` of `count`, from 1.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Shard {
    pub index: usize,
    pub count: usize,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ShardRecord {
    #[serde(flatten)]
    pub shard: Shard,
    /// A digest of the names of the cases that were divided.
    pub suite: String,
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let parts = text.split_once('/');
        let shard = parts.and_then(|(index, count)| {
            Some(Self { index: index.parse().ok()?, count: count.parse().ok()? })
        });
        shard
            .filter(|shard| shard.is_sound())
            .ok_or_else(|| Error::new("expected I/N with 1 <= I <= N, such as 2/4"))
    }
}

impl Shard {
    fn is_sound(self) -> bool {
        (1..=self.count).contains(&self.index) && self.count <= MOST_SHARDS
    }

    /// Every `count`th case, so that a suite sorted by size is spread evenly.
    pub fn select(self, cases: Vec<CaseFile>) -> (Vec<CaseFile>, ShardRecord) {
        let record =
            ShardRecord { shard: self, suite: names_digest(cases.iter().map(|case| &*case.name)) };
        (cases.into_iter().skip(self.index - 1).step_by(self.count).collect(), record)
    }
}

/// The whole run. Every shard must be there, once and complete.
pub fn merge(paths: &[PathBuf]) -> Result<Run> {
    let mut paths_of_shard: BTreeMap<usize, Vec<&PathBuf>> = BTreeMap::new();
    let (mut division, mut cases) = (None, Vec::new());
    for path in paths {
        let run = Run::load(path)?;
        let refusal = |cause: &str| Err(Error::new(cause).in_file(path));
        let Some(ShardRecord { shard, suite }) = run.shard.filter(|record| record.shard.is_sound())
        else {
            return refusal("this run is no shard: it was made without --shard I/N");
        };
        if run.interrupted {
            return refusal("this shard was interrupted; run it again");
        }
        let (count, first_suite) = division.get_or_insert((shard.count, suite.clone()));
        if (*count, &*first_suite) != (shard.count, &suite) {
            let first = paths[0].display();
            return refusal(&format!(
                "this shard divides other cases than {first}, or into another number of shards"
            ));
        }
        paths_of_shard.entry(shard.index).or_default().push(path);
        cases.extend(run.cases);
    }

    let count = division.map_or(0, |(count, _)| count);
    let missing = (1..=count).filter(|index| !paths_of_shard.contains_key(index));
    let missing = listed(missing.map(|index| format!("{index}/{count}")));
    let doubled =
        paths_of_shard.iter().filter(|(_, paths)| paths.len() > 1).map(|(index, paths)| {
            format!(
                "shard {index}/{count} is doubled: {}",
                listed(paths.iter().map(|path| path.display()))
            )
        });
    let faults: Vec<_> = (!missing.is_empty())
        .then(|| format!("missing shards: {missing}"))
        .into_iter()
        .chain(doubled)
        .collect();
    if !faults.is_empty() {
        return Err(Error::new(faults.join("; ")));
    }
    cases.sort_by(|a, b| natural_order(&a.case.name, &b.case.name));
    match cases.array_windows().find(|[a, b]| a.case.name == b.case.name) {
        Some([twice, _]) => {
            Err(Error::new(format!("case {} is in two shards", quoted(&twice.case.name))))
        }
        None => Ok(Run::new(cases)),
    }
}
