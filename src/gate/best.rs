//! The best disparity ever seen for each instance, and scores relative to it.

use std::collections::BTreeMap;
use std::fs::File;
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::formats::{files, json};
use crate::model::Disparity;
use crate::running::logarithm::{log_excess, ratio};
use crate::running::saved_run::{FORMAT, Repeat, Run, read_versioned};

pub const FULL_RELATIVE_SCORE: u32 = 1_000_000;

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
        if !path.exists() {
            return Ok(Self { format: FORMAT, best: BTreeMap::new() });
        }
        let hint = "--best keeps a file of its own, which is not a saved run";
        read_versioned(&files::read(path)?, hint).map_err(|error| error.in_file(path))
    }

    fn disparity(&self, digest: &str) -> Option<Disparity> {
        self.best.get(digest).map(|entry| Disparity::new(entry.max_voters, entry.min_voters))
    }
}

/// Adds the run's records to the file, and gives each of its cases a relative score.
pub fn update(path: &Path, run: &mut Run) -> Result<()> {
    let _lock = lock_for(path);
    let mut file = BestFile::load(path)?;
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
            let name = entry.case.name.clone();
            file.best.insert(digest.clone(), BestResult { name, max_voters, min_voters });
        }
        let Some(found) = entry.case.disparity() else { continue };
        entry.relative_score = Some(relative_score(best, found));
        let logs = log_excess(found).zip(log_excess(best));
        entry.excess_ratio = logs.map(|(found, best)| ratio(found - best));
    }
    files::write(path, json::write(&file))
}

/// Shards may finish together. The file itself cannot hold the lock, because it is replaced. So its
/// folder does, or a file among the temporary ones on Windows, which cannot lock a folder.
fn lock_for(path: &Path) -> Option<File> {
    let holder = if cfg!(windows) {
        File::create(std::env::temp_dir().join("disparity-best.lock"))
    } else {
        File::open(std::path::absolute(path).ok()?.parent()?)
    };
    holder.ok().filter(|holder| holder.lock().is_ok())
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
