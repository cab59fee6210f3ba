//! What a run does with the folder of `--plans`.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use crate::check::{Checked, Invalid};
use crate::model::{Disparity, Plan};
use crate::suite::best_plans::{self, Gain};
use crate::suite::record::{CaseResult, Verdict};
use crate::suite::{Case, CaseFile, plan_path};
use crate::support::error::{Error, Result};

pub struct BestPlans<'a> {
    folder: &'a Path,
    moved_aside: &'a (dyn Fn(MovedAside) + Sync),
    gains: Mutex<BTreeMap<String, Gain>>,
}

/// A file that was no valid plan of its case, most likely because the instance has changed.
pub struct MovedAside<'a> {
    pub from: &'a Path,
    pub to: &'a Path,
    pub why: &'a Invalid,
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
    /// Moves aside the files that do not fit the cases which are about to be run. A plan that was
    /// moved aside earlier counts again once it fits, as after a run on another suite by mistake.
    pub fn open(
        folder: &'a Path,
        cases: &[CaseFile],
        moved_aside: &'a (dyn Fn(MovedAside) + Sync),
    ) -> Result<Self> {
        fs::create_dir_all(folder).map_err(|error| Error::io("make it", error).in_file(folder))?;
        let plans = Self { folder, moved_aside, gains: Mutex::default() };
        let mut backups = backups_by_plan(folder)?;
        for case in cases {
            let path = plan_path(folder, &case.name);
            let backups = backups.remove(&path).unwrap_or_default();
            if path.exists() || !backups.is_empty() {
                plans.review(&case.load()?, &backups)?;
            }
        }
        Ok(plans)
    }

    fn review(&self, case: &Case, backups: &[PathBuf]) -> Result<()> {
        let valid = |path: &PathBuf| {
            let Checked { outcome, plan } = best_plans::check(path, &case.instance).ok()??;
            Some((plan?, outcome.ok()?.disparity))
        };
        let best = backups.iter().filter_map(valid).min_by_key(|&(_, disparity)| disparity);
        self.update(case, best.as_ref().map(|(plan, disparity)| (plan, *disparity)))
    }

    /// Keeps a valid plan if it is strictly better than the folder's.
    pub fn offer(&self, case: &Case, plan: &Plan, disparity: Disparity) -> Result<()> {
        self.update(case, Some((plan, disparity)))
    }

    fn update(&self, case: &Case, offered: Option<(&Plan, Disparity)>) -> Result<()> {
        let move_aside = |path: &Path, why: &_| self.move_aside(path, why);
        if let Some(gain) =
            best_plans::update(self.folder, &case.name, &case.instance, offered, move_aside)?
        {
            let mut gains = self.gains.lock().unwrap_or_else(PoisonError::into_inner);
            gains.entry(case.name.clone()).or_insert(gain);
        }
        Ok(())
    }

    /// No command takes a `.bak` file for a plan. An earlier one is never overwritten.
    fn move_aside(&self, path: &Path, why: &Invalid) -> Result<()> {
        let numbered = |number: u64| path.with_added_extension(format!("{number}.bak"));
        let is_free = |name: &PathBuf| name.symlink_metadata().is_err();
        let to = (1..).map(numbered).find(is_free).unwrap_or_default();
        fs::rename(path, &to).map_err(|error| Error::io("move it aside", error).in_file(path))?;
        (self.moved_aside)(MovedAside { from: path, to: &to, why });
        Ok(())
    }

    pub fn summary(self, suite: &[CaseFile]) -> FolderSummary {
        // A case that was left out of the run may be broken, which must not cost the run's results.
        let held = |case: &CaseFile| {
            let missing = |thresholds| {
                CaseResult::failed(&case.name, Verdict::Missing, String::new(), thresholds)
            };
            let Ok(Case { name, instance, thresholds }) = case.load() else { return missing(None) };
            match best_plans::check(&plan_path(self.folder, &name), &instance) {
                Ok(Some(checked)) => {
                    CaseResult::checked(&name, &checked.outcome, thresholds.as_ref())
                }
                _ => missing(thresholds.as_ref()),
            }
        };
        let cases = suite.par_iter().map(held).collect();
        let gains = self.gains.into_inner().unwrap_or_else(PoisonError::into_inner);
        FolderSummary { folder: self.folder.into(), cases, gains }
    }
}

/// The files `CASE.out.N.bak`, by the path of `CASE.out`.
fn backups_by_plan(folder: &Path) -> Result<BTreeMap<PathBuf, Vec<PathBuf>>> {
    let entries =
        fs::read_dir(folder).map_err(|error| Error::io("read it", error).in_file(folder))?;
    let mut backups: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for path in entries.flatten().map(|entry| entry.path()) {
        if path.extension().is_some_and(|extension| extension == "bak") && path.is_file() {
            backups.entry(path.with_extension("").with_extension("")).or_default().push(path);
        }
    }
    Ok(backups)
}
