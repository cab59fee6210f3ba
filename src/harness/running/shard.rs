//! Spreading a suite over machines.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::suite::CaseFile;
use crate::suite::digest::names_digest;
use crate::support::error::{Error, Result};

const MAX_SHARDS: usize = 1_000_000;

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
            .filter(|shard| shard.is_valid())
            .ok_or_else(|| Error::new("expected I/N with 1 <= I <= N, such as 2/4"))
    }
}

impl Shard {
    pub fn is_valid(self) -> bool {
        (1..=self.count).contains(&self.index) && self.count <= MAX_SHARDS
    }

    /// Keeps every `count`th case, so that a suite sorted by size is spread evenly.
    pub fn select(self, cases: &mut Vec<CaseFile>) -> ShardRecord {
        let suite = names_digest(cases.iter().map(|case| &*case.name));
        *cases = cases.drain(..).skip(self.index - 1).step_by(self.count).collect();
        ShardRecord { shard: self, suite }
    }
}
