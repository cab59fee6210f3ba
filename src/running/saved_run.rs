//! A run as it is printed and saved. Every later release must open what this one writes.

use std::collections::HashSet;
use std::path::Path;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::shard::ShardRecord;
use crate::error::{Error, Result};
use crate::formats::decode::decode;
use crate::formats::{files, json};
use crate::suite::record::{Case, total_points};
use crate::text::quoted;

pub const FORMAT: u64 = 1;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Run {
    pub format: u64,
    pub total_points: Option<u64>,
    /// Whether a signal ended the run before all its cases were done.
    #[serde(default)]
    pub interrupted: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shard: Option<ShardRecord>,
    pub cases: Vec<RunCase>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RunCase {
    #[serde(flatten)]
    pub case: Case,
    pub seconds: f64,
    pub peak_memory_bytes: u64,
    pub digest: Option<String>,
    /// The end of a failed solver's standard error, in printable lines.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub stderr: Vec<String>,
    /// With `--best`: the best D ever seen over this D, in millionths.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub relative_score: Option<u32>,
}

impl Run {
    pub fn new(cases: Vec<RunCase>) -> Self {
        let total_points = total_points(cases.iter().map(|entry| &entry.case));
        Self { format: FORMAT, total_points, interrupted: false, shard: None, cases }
    }

    pub fn results(&self) -> impl Iterator<Item = &Case> + Clone {
        self.cases.iter().map(|entry| &entry.case)
    }

    pub fn load(path: &Path) -> Result<Self> {
        Self::read(&files::read(path)?).map_err(|error| error.in_file(path))
    }

    pub fn read(bytes: &[u8]) -> Result<Self> {
        let run: Self = read_versioned(bytes, "a saved run is what `disparity run --save` writes")?;
        let mut names = HashSet::new();
        for case in run.results() {
            let name = quoted(&case.name);
            if !names.insert(&case.name) {
                return Err(Error::new(format!("case {name} appears twice")));
            }
            if case.is_ok()
                && (case.disparity().is_none() || case.result.max_voters < case.result.min_voters)
            {
                return Err(Error::new(format!(
                    "case {name} is ok, but has no max_voters >= min_voters"
                )));
            }
        }
        Ok(run)
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        files::write(path, json::write(self))
    }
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
