//! What a run does with the folder of `--plans`.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::prelude::*;

use crate::model::{Disparity, Plan};
use crate::suite::best_plans::{Gain, PlanFolder, Warn, archive_warning};
use crate::suite::record::{CaseResult, Verdict};
use crate::suite::{Case, CaseFile};
use crate::support::error::{Error, Result};
use crate::support::message::Message;
use crate::support::text::listed;

pub struct BestPlans<'a> {
    folder: PlanFolder,
    suite: &'a [CaseFile],
    warn: Warn<'a>,
    changes: Mutex<FolderChanges>,
}

/// By the name of the case.
#[derive(Default)]
struct FolderChanges {
    gains: BTreeMap<String, Gain>,
    failures: BTreeMap<String, Error>,
}

/// The folder after a run.
pub struct FolderSummary {
    pub folder: PathBuf,
    /// For each case of the suite, also those that were not run.
    pub cases: Vec<CaseResult>,
    /// By the name of the case.
    pub gains: BTreeMap<String, Gain>,
}

impl<'a> BestPlans<'a> {
    /// Reviews the files of the `cases` that are about to be run.
    pub fn open(
        folder: &Path,
        suite: &'a [CaseFile],
        cases: &[CaseFile],
        warn: Warn<'a>,
    ) -> Result<Self> {
        archive_warning(folder).into_iter().for_each(warn);
        fs::create_dir_all(folder).map_err(|error| Error::io("make it", error).in_file(folder))?;
        let folder = PlanFolder::list(folder, suite)?;
        let plans = Self { folder, suite, warn, changes: Mutex::default() };
        for case in cases {
            let case = case.load()?;
            plans.record(&case, Ok(plans.folder.review(&case, warn)?));
        }
        Ok(plans)
    }

    /// Keeps a valid plan if it is strictly better than the folder's. A failure must not cost the
    /// run's other results, so it waits for [`Self::require_all_kept`].
    pub fn offer(&self, case: &Case, plan: &Plan, disparity: Disparity) {
        self.record(case, self.folder.offer(case, (plan, disparity), self.warn));
    }

    fn record(&self, case: &Case, update: Result<Option<Gain>>) {
        let name = case.name.clone();
        match update {
            Ok(None) => {}
            Ok(Some(gain)) => _ = self.changes().gains.entry(name).or_insert(gain),
            Err(error) => _ = self.changes().failures.entry(name).or_insert(error),
        }
    }

    fn changes(&self) -> MutexGuard<'_, FolderChanges> {
        self.changes.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn summary(&self) -> FolderSummary {
        // Someone may have added a file meanwhile, which is a second plan beside one of this run.
        let relisted = PlanFolder::list(&self.folder.path, self.suite);
        let folder = relisted.as_ref().unwrap_or(&self.folder);
        // A case that was left out of the run may be broken, which must not cost the run's results.
        let held = |case: &CaseFile| {
            let missing = |thresholds| {
                CaseResult::failed(&case.name, Verdict::Missing, String::new(), thresholds)
            };
            let Ok(case) = case.load() else { return missing(None) };
            let has_gained = self.changes().gains.contains_key(&case.name);
            if has_gained {
                self.record(&case, folder.review(&case, self.warn));
            }
            folder.result(&case).ok().flatten().unwrap_or_else(|| missing(case.thresholds.as_ref()))
        };
        let cases = self.suite.par_iter().map(held).collect();
        FolderSummary { folder: folder.path.clone(), cases, gains: self.changes().gains.clone() }
    }

    /// Names the cases whose plans could not be kept, and the cause for the first.
    pub fn require_all_kept(&self) -> Result<()> {
        let failures = &self.changes().failures;
        let Some(first) = failures.values().next() else { return Ok(()) };
        let lost = format!("could not keep the plan of {}: ", listed(failures.keys()));
        Err(Error::new(Message::from(lost) + first.message()))
    }
}
