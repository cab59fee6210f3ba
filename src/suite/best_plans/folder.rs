//! Which of a folder's files are whose. The folder is listed once, so a case costs only its own files.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::changes::{Gain, Warn};
use super::listing::files_in;
use super::reading::{FilesOfCase, PlanName};
use crate::model::{Disparity, Plan};
use crate::suite::answers::{Reason, Selection};
use crate::suite::names::matching::{Closeness, Matcher};
use crate::suite::record::CaseResult;
use crate::suite::{Case, CaseFile, is_instance_name};
use crate::support::error::Result;

pub struct PlanFolder {
    pub path: PathBuf,
    by_case: HashMap<String, FilesOfCase>,
}

impl PlanFolder {
    /// A name's meaning depends on all the cases, so `suite` also has those that are not run.
    pub fn list(folder: &Path, suite: &[CaseFile]) -> Result<Self> {
        let mut cases = Vec::from_iter(
            suite.iter().map(|case| FilesOfCase::new(folder, case, suite.len() == 1)),
        );
        let files = files_in(folder)?;
        // Only reading a case tells whether it is a graph, whose plan may be JSON.
        let has_json = files.iter().any(|(name, _)| name.to_lowercase().contains(".json"));
        let takes_json = |case: &CaseFile| {
            has_json && case.load().is_ok_and(|case| case.instance.grid().is_none())
        };
        let matcher = Matcher::new(suite.iter().map(|case| (&*case.name, takes_json(case))));
        for (name, path) in files {
            if let Some(original) = before_backup(&name)
                && let Some((case, closeness)) = matcher.find(original)
                && closeness < Closeness::OnlyCase
            {
                cases[case].add(original, folder.join(original), closeness);
                cases[case].backups.push(path.clone());
            }
            if let Some((case, closeness)) = matcher.find(&name) {
                cases[case].add(&name, path, closeness);
            }
        }
        cases.iter_mut().zip(suite).for_each(|(files, case)| files.add_usual_name(case));
        if let ([case], [files]) = (suite, &mut cases[..]) {
            spare_other_cases(case, files)?;
        }
        let names = suite.iter().map(|case| case.name.clone());
        Ok(Self { path: folder.into(), by_case: names.zip(cases).collect() })
    }

    /// What `grade` says of the case. `None` if that is `missing`.
    pub fn result(&self, case: &Case) -> Result<Option<CaseResult>> {
        let (Selection::One(chosen), _) = self.by_case[&case.name].select(case, |_| true)? else {
            return Ok(None);
        };
        Ok(Some(CaseResult::checked(&case.name, &chosen.checked.outcome, case.thresholds.as_ref())))
    }

    /// The case's plan, if the folder has one. It must be valid. Of different plans, it is the best.
    pub fn plan(&self, case: &Case) -> Result<Option<Plan>> {
        self.by_case[&case.name].plan(case)
    }

    /// Moves aside what keeps `grade` from finding one valid plan for the case. A plan that was moved
    /// aside earlier counts again once it fits, as after a run on another suite by mistake.
    pub fn review(&self, case: &Case, warn: Warn) -> Result<Option<Gain>> {
        self.by_case[&case.name].review(case, warn)
    }

    /// Keeps a valid plan if it is strictly better than the folder's.
    pub fn offer(&self, case: &Case, plan: (&Plan, Disparity), warn: Warn) -> Result<Option<Gain>> {
        self.by_case[&case.name].update(case, Some(plan), warn)
    }
}

/// `02.txt` for `02.txt.1.bak`.
fn before_backup(name: &str) -> Option<&str> {
    let (original, number) = name.strip_suffix(".bak")?.rsplit_once('.')?;
    number.parse::<u64>().is_ok().then_some(original)
}

/// Any name may answer the only case, but the folder may serve other cases too, as when one instance
/// of a suite is run. So a name that is not exact is the case's own only if that is beyond doubt.
/// Otherwise the file stays as it is, and `CASE.out` comes before it.
fn spare_other_cases(case: &CaseFile, files: &mut FilesOfCase) -> Result<()> {
    let (selection, set_aside) = files.select(&case.load()?, |_| true)?;
    let has_copy = set_aside.iter().any(|it| matches!(it.reason, Reason::SamePlanAs(_)));
    let graded = match selection {
        Selection::One(chosen) if chosen.checked.outcome.is_ok() && !has_copy => Some(chosen.path),
        _ => None,
    };
    let neighbours = with_neighbours(case);
    for (name, PlanName { closeness, is_own, .. }) in &mut files.names {
        let is_foreign = *closeness == Closeness::OnlyFile
            || *closeness == Closeness::OnlyCase && name.ends_with(".out")
            || neighbours.find(name).is_some_and(|(case, _)| case != 0);
        *is_own = *closeness == Closeness::Exact || graded.as_ref() == Some(name) && !is_foreign;
    }
    Ok(())
}

/// For this case, which is the first, and the instances beside it.
fn with_neighbours(case: &CaseFile) -> Matcher {
    let beside = case.path.with_file_name(".").read_dir().into_iter().flatten().flatten();
    let instances = beside.map(|it| it.path()).filter(|it| is_instance_name(it) && it.is_file());
    let names = instances.filter_map(|path| Some(path.file_stem()?.to_string_lossy().into_owned()));
    let others = Vec::from_iter(names.filter(|name| *name != case.name));
    Matcher::new([&case.name].into_iter().chain(&others).map(|name| (name.as_str(), true)))
}
