//! The best disparity ever seen for each instance, and scores relative to it.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::formats::{files, json};
use crate::harness::running::logarithm::{log_excess, ratio};
use crate::harness::running::saved_run::{FORMAT, Repeat, Run, read_versioned};
use crate::model::Disparity;
use crate::support::error::Result;

const FULL_RELATIVE_SCORE: u32 = 1_000_000;

/// The file of `--best`.
#[derive(Serialize, Deserialize)]
pub struct BestFile {
    format: u64,
    /// By digest, so that a case that is renamed keeps its record and one that is changed does not.
    best: BTreeMap<String, BestResult>,
}

#[derive(Serialize, Deserialize)]
struct BestResult {
    name: String,
    max_voters: u64,
    min_voters: u64,
}

impl BestFile {
    /// An absent file has no records yet.
    pub fn load(path: &Path) -> Result<Self> {
        let bytes = path.exists().then(|| files::read(path)).transpose()?;
        Self::read(bytes).map_err(|error| error.in_file(path))
    }

    fn read(bytes: Option<Vec<u8>>) -> Result<Self> {
        let Some(bytes) = bytes else { return Ok(Self { format: FORMAT, best: BTreeMap::new() }) };
        read_versioned(&bytes, "--best keeps a file of its own, which is not a saved run")
    }

    fn disparity(&self, digest: &str) -> Option<Disparity> {
        self.best.get(digest).map(|entry| Disparity::new(entry.max_voters, entry.min_voters))
    }
}

/// Adds the run's records to the file, and gives each of its cases a relative score.
pub fn update(path: &Path, run: &mut Run) -> Result<()> {
    files::update(path, |old| {
        let mut file = BestFile::read(old)?;
        record(&mut file, run);
        Ok(Some(json::write(&file).into()))
    })
}

fn record(file: &mut BestFile, run: &mut Run) {
    for entry in &mut run.cases {
        (entry.relative_score, entry.excess_ratio) = (Some(0), None);
        let Some(digest) = &entry.digest else { continue };
        // Any repeat can set the record, but the case is scored by the one that stands for it.
        let seen = entry.each_repeat().filter_map(Repeat::disparity);
        let Some(best) = file.disparity(digest).into_iter().chain(seen.clone()).min() else {
            continue;
        };
        if seen.count() > 0 {
            let (max_voters, min_voters) = (best.max_voters(), best.min_voters());
            let name = entry.result.name.clone();
            file.best.insert(digest.clone(), BestResult { name, max_voters, min_voters });
        }
        let Some(found) = entry.result.disparity() else { continue };
        entry.relative_score = Some(relative_score(best, found));
        let logs = log_excess(found).zip(log_excess(best));
        entry.excess_ratio = logs.map(|(found, best)| ratio(found - best));
    }
}

/// `best / found` in millionths, rounded down.
fn relative_score(best: Disparity, found: Disparity) -> u32 {
    if best == found {
        return FULL_RELATIVE_SCORE;
    }
    if !found.is_finite() {
        return 0;
    }
    let product = |a: u64, b: u64| num_bigint::BigUint::from(a) * b;
    let score = product(best.max_voters(), found.min_voters()) * FULL_RELATIVE_SCORE
        / product(best.min_voters(), found.max_voters());
    u32::try_from(score).unwrap_or(FULL_RELATIVE_SCORE)
}
