//! Reading the files of one case as they are at this moment.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::check::{Checked, Invalid, Source, check_file};
use crate::formats::files;
use crate::formats::instance::ReadOptions;
use crate::formats::plan::{Numbering, longest_plan};
use crate::model::{Disparity, Plan};
use crate::suite::answers::{Candidates, PlanReader, Provenance, Selection, UnusedFile};
use crate::suite::names::matching::Closeness;
use crate::suite::{Case, CaseFile, plan_name, plan_path};
use crate::support::error::{Error, Result};
use crate::support::message::Message;

/// A name under which the case's plan is, was or may come to be.
pub struct PlanName {
    pub path: PathBuf,
    pub closeness: Closeness,
    /// Whether a file of this name may be replaced or moved.
    pub is_own: bool,
}

pub struct FilesOfCase {
    pub names: BTreeMap<String, PlanName>,
    pub backups: Vec<PathBuf>,
    /// `CASE.out`.
    pub usual_path: PathBuf,
    read: ReadOptions,
    is_only_case: bool,
}

impl FilesOfCase {
    pub fn new(folder: &Path, case: &CaseFile, is_only_case: bool) -> Self {
        Self {
            names: BTreeMap::new(),
            backups: Vec::new(),
            usual_path: plan_path(folder, &case.name),
            read: case.read.for_file(&case.path),
            is_only_case,
        }
    }

    /// Where letter case makes no difference to files, it may have been listed as `CASE.OUT`.
    pub fn add_usual_name(&mut self, case: &CaseFile) {
        let name = plan_name(&case.name);
        let is_listed = self.names.keys().any(|it| it.to_lowercase() == name.to_lowercase());
        if !(is_listed && self.usual_path.exists()) {
            self.add(&name, self.usual_path.clone(), Closeness::Exact);
        }
    }

    pub fn add(&mut self, name: &str, path: PathBuf, closeness: Closeness) {
        self.names.insert(name.into(), PlanName { path, closeness, is_own: true });
    }

    /// What `grade` would choose among the `wanted` files, and what it would set aside.
    pub fn select(
        &self,
        case: &Case,
        wanted: impl Fn(&PlanName) -> bool,
    ) -> Result<(Selection, Vec<UnusedFile>)> {
        let reader = PlanReader { case, read: &self.read, numbering: Numbering::FromOne };
        let mut candidates = Candidates::new(self.is_only_case);
        for (name, file) in self.names.iter().filter(|(_, file)| wanted(file)) {
            if let Some(bytes) = read(&file.path, case)? {
                let origin = (name.as_str(), Provenance::HandedIn(0));
                candidates.add(reader.candidate(origin, file.closeness, &bytes));
            }
        }
        Ok(candidates.select())
    }

    /// The plan that `grade` takes, valid or not, or the different plans of which it takes none.
    pub fn graded_plans(&self, case: &Case) -> Result<Vec<&PlanName>> {
        Ok(match self.select(case, |_| true)?.0 {
            Selection::One(chosen) if chosen.is_a_plan() => vec![&self.names[&chosen.path]],
            Selection::Unclear(plans) => plans.iter().map(|it| &self.names[&it.0]).collect(),
            _ => Vec::new(),
        })
    }

    pub fn plan(&self, case: &Case) -> Result<Option<Plan>> {
        let graded = self.graded_plans(case)?;
        if let Some(best) = best_of(graded.iter().map(|file| &file.path), case) {
            return Ok(Some(best.plan));
        }
        let own = graded.iter().find(|file| file.is_own).map_or(&self.usual_path, |it| &it.path);
        match check(own, case)? {
            Some(Checked { outcome: Err(why), .. }) => Err(refusal(own, &why)),
            checked => Ok(checked.and_then(|checked| checked.plan)),
        }
    }
}

fn refusal(path: &Path, why: &Invalid) -> Error {
    Error::new(Message::from("no valid plan of its case: ") + why.summary())
        .in_file(path)
        .with_hint("remove it, or name another folder of plans")
}

/// `None` if there is no such file, or another run has just moved it.
pub fn read(path: &Path, case: &Case) -> Result<Option<Vec<u8>>> {
    match files::read_up_to(path, longest_plan(&case.instance)) {
        Err(_) if !path.is_file() => Ok(None),
        bytes => bytes.map(Some),
    }
}

pub fn check(path: &Path, case: &Case) -> Result<Option<Checked>> {
    Ok(read(path, case)?.map(|bytes| check_file(&case.instance, &bytes, Source::default())))
}

pub struct BestFile<'a> {
    pub path: &'a PathBuf,
    pub plan: Plan,
    pub disparity: Disparity,
}

/// The first of the valid plans with the lowest D.
pub fn best_of<'a>(
    paths: impl IntoIterator<Item = &'a PathBuf>,
    case: &Case,
) -> Option<BestFile<'a>> {
    let valid = |path: &'a PathBuf| {
        let Checked { outcome, plan } = check(path, case).ok()??;
        Some(BestFile { path, plan: plan?, disparity: outcome.ok()?.disparity })
    };
    paths.into_iter().filter_map(valid).min_by_key(|file| file.disparity)
}
