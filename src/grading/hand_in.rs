//! What has been found in one submission so far, and the grade that comes of it.

use std::collections::BTreeMap;

use super::candidates::{Candidate, Candidates, Selection};
use super::container::SubmittedFile;
use super::graded::{Graded, GradedCase, SetAside, SubmissionError, UnusedFile};
use super::names::kinds::{BACKUP, is_backup};
use super::names::matching::Closeness;
use super::rubric::Rubric;
use super::same_plans::plan_hash;
use crate::check::Checked;
use crate::error::Error;
use crate::suite::Task;
use crate::suite::record::{Case, Verdict, total_points};
use crate::text::{listed, printable, shortened};

const MAX_PATH_LENGTH_SHOWN: usize = 200;

pub struct HandIn<'a> {
    pub rubric: &'a Rubric,
    cases: Vec<CaseFiles>,
    /// Its `unmatched_files` and `unused_files` are filled in as files are found.
    graded: Graded,
    /// The files that could not be read, by cause: an encrypted zip has one cause for all.
    failures: BTreeMap<String, (Error, Vec<String>)>,
}

/// The files that are named after one case.
#[derive(Default)]
struct CaseFiles {
    candidates: Candidates,
    backups: Vec<SetAside>,
    /// "01.docx is a document, not a plan", for each such file.
    non_plans: Vec<String>,
}

/// A grade, with what is too large to keep for a whole class.
pub struct Marked {
    pub graded: Graded,
    /// The graded file of each case.
    pub checked: Vec<Option<Checked>>,
}

impl<'a> HandIn<'a> {
    pub fn new(rubric: &'a Rubric) -> Self {
        let cases = rubric.tasks.iter().map(|_| CaseFiles::default()).collect();
        Self { rubric, cases, graded: Graded::default(), failures: BTreeMap::new() }
    }

    pub fn add_candidate(&mut self, found: (usize, Closeness), file: &SubmittedFile, bytes: &[u8]) {
        let candidate = Candidate::read(self.rubric, found, file, bytes);
        // A graph and its plan may both be called `iowa.json`, so that name promises no plan.
        if candidate.is_the_instance() && file.path.to_lowercase().ends_with(".json") {
            self.list_unmatched(&file.path, "a copy of the instance", true);
        } else if found.1 == Closeness::InFolder && !candidate.is_a_plan() {
            self.list_unmatched(&file.path, "not a plan", true);
        } else {
            self.cases[found.0].candidates.add(candidate);
        }
    }

    /// A file whose name is not that of a plan.
    pub fn add_unmatched(&mut self, path: &str) {
        let Some((case, kind)) = self.rubric.matcher.non_plan_for(path) else {
            let reason = if is_backup(path) { BACKUP } else { "its name matches no case" };
            return self.list_unmatched(path, reason, !is_backup(path));
        };
        if path.strip_suffix(".err") == Some(&self.rubric.tasks[case].name) {
            return self.list_unused(path, "a log that `run --keep` writes", false);
        }
        let name = shortened(path, MAX_PATH_LENGTH_SHOWN);
        self.cases[case].non_plans.push(format!("{name} is {kind}, not a plan"));
        if is_backup(path) {
            self.cases[case].backups.push(SetAside { file: path.into(), reason: BACKUP.into() });
        } else {
            self.list_unmatched(path, &format!("{kind}, not a plan"), false);
        }
    }

    pub fn add_hidden(&mut self, path: &str) {
        self.list_unused(path, "hidden, as its name begins with a dot", false);
    }

    pub fn add_receipt(&mut self, name: &str) {
        self.list_unmatched(name, "the course site's receipt", false);
    }

    fn list_unmatched(&mut self, path: &str, reason: &str, needs_note: bool) {
        self.graded.unmatched_files.push(path.into());
        self.list_unused(path, reason, needs_note);
    }

    fn list_unused(&mut self, path: &str, reason: &str, needs_note: bool) {
        let unused = UnusedFile { file: path.into(), reason: reason.into(), needs_note };
        self.graded.unused_files.push(unused);
    }

    pub fn add_failure(&mut self, path: &str, error: Error) {
        let (_, paths) =
            self.failures.entry(error.one_line().to_string()).or_insert((error, Vec::new()));
        paths.push(shortened(path, MAX_PATH_LENGTH_SHOWN));
    }

    /// The files that hold plans, valid or not.
    pub fn plan_paths(&self) -> Vec<&str> {
        self.cases.iter().flat_map(|case| case.candidates.plan_paths()).collect()
    }

    /// The grade has no name or rank yet.
    pub fn finish(self) -> Marked {
        let mut errors: Vec<SubmissionError> = (self.failures.into_values())
            .map(|(error, paths)| error.in_file(listed(paths)).into())
            .collect();
        let is_all_read = errors.is_empty();
        let (cases, checked): (Vec<_>, _) = (self.rubric.tasks.iter().zip(self.cases))
            .map(|(task, files)| files.grade(task, is_all_read, &mut errors))
            .unzip();
        let total_points = total_points(cases.iter().map(|graded| &graded.case));
        Marked { graded: Graded { total_points, errors, cases, ..self.graded }, checked }
    }
}

impl CaseFiles {
    fn grade(
        self,
        task: &Task,
        is_all_read: bool,
        errors: &mut Vec<SubmissionError>,
    ) -> (GradedCase, Option<Checked>) {
        let (selection, mut set_aside) = self.candidates.select(&task.name);
        set_aside.extend(self.backups);
        let only_non_plans = matches!(selection, Selection::Nothing) && !self.non_plans.is_empty();
        let missing = |why| Case::failed(&task.name, Verdict::Missing, why, task.scale.as_ref());
        let (case, file, checked) = match selection {
            Selection::One(Candidate { path, checked, .. }) => {
                let case = Case::checked(&task.name, &checked.outcome, task.scale.as_ref());
                (case, Some(path), Some(checked))
            }
            Selection::Unclear(error) => {
                let case = missing(error.to_string());
                errors.push(error);
                (case, None, None)
            }
            Selection::Nothing => {
                let why = match (only_non_plans, is_all_read) {
                    (true, _) => printable(&listed(self.non_plans)),
                    (_, true) => "no file is named after this case".into(),
                    _ => "no plan was found, and not all of the submission could be read".into(),
                };
                (missing(why), None, None)
            }
        };
        let plan = checked.as_ref().and_then(|checked| checked.plan.as_ref());
        let plan_hash = plan.filter(|_| case.is_ok()).and_then(|it| plan_hash(&task.instance, it));
        let has_plan = plan.is_some();
        (GradedCase { case, file, set_aside, has_plan, only_non_plans, plan_hash }, checked)
    }
}
