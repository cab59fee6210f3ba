//! What has been found in one submission so far, and the marks that come of it.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use super::same_plans::plan_hash;
use crate::check::Checked;
use crate::grading::archives::SubmittedFile;
use crate::grading::model::{
    Chosen, FileChoices, GradedCase, Marks, NO_FILE, Reason, Rubric, SubmissionError, Supplied,
    UnusedFile, as_in_notes,
};
use crate::suite::Case;
use crate::suite::answers::{Candidate, Candidates, Provenance, Selection};
use crate::suite::names::kinds::{FileKind, is_backup};
use crate::suite::names::matching::Closeness;
use crate::suite::record::{CaseResult, Verdict};
use crate::support::error::{Error, Result};
use crate::support::message::{Message, for_command};
use crate::support::text::{listed, printable, shortened};

const MAX_PATH_LENGTH_SHOWN: usize = 200;
/// How often a file of no case is tried as the plan of a case, only to say what to call it.
const MAX_TRIALS: usize = 100;
/// What a fault's message calls a teacher's file, since the student reads it too.
const SUPPLIED_PLAN: &str = "the supplied plan";

pub struct HandIn<'a> {
    pub rubric: &'a Rubric,
    pub choices: &'a FileChoices,
    /// The teacher's file that is being read, once the student's own are done.
    supplied: Option<&'a Supplied>,
    supplied_paths: HashSet<String>,
    cases: Vec<CaseFiles>,
    /// Each with the cases for which it has an entry for each province.
    unused_files: Vec<(UnusedFile, Vec<usize>)>,
    /// The files that could not be read, by cause: an encrypted zip has one cause for all.
    failures: BTreeMap<String, (Error, Vec<String>)>,
    /// Whether the supplied file has given a plan, or the first error in it.
    supplied_outcome: Result<bool>,
    trials: usize,
}

/// The files that are named after one case.
struct CaseFiles {
    candidates: Candidates,
    backups: Vec<UnusedFile>,
    /// Such as `01.docx`.
    non_plans: Vec<(String, FileKind)>,
    /// The hashes of the student's own plans, if the teacher supplies others.
    own_plans: Vec<u64>,
}

/// Marks, with what is too large to keep for a whole class.
pub struct Marked {
    pub marks: Marks,
    /// The graded file of each case.
    pub checked: Vec<Option<Checked>>,
    /// Each decision that could not be followed: its row, and why.
    pub refusals: Vec<(usize, Error)>,
}

impl<'a> HandIn<'a> {
    pub fn new(rubric: &'a Rubric, choices: &'a FileChoices) -> Self {
        let no_files = |_| CaseFiles {
            candidates: Candidates::new(rubric.matcher.has_one_case()),
            backups: Vec::new(),
            non_plans: Vec::new(),
            own_plans: Vec::new(),
        };
        Self {
            rubric,
            choices,
            supplied: None,
            supplied_paths: HashSet::new(),
            cases: rubric.cases.iter().map(no_files).collect(),
            unused_files: Vec::new(),
            failures: BTreeMap::new(),
            supplied_outcome: Ok(false),
            trials: 0,
        }
    }

    /// The case that the file at this path answers. A decision comes before any name.
    pub fn case_of(&self, path: &str) -> Option<(usize, Closeness)> {
        let matcher = &self.rubric.matcher;
        let Some((case, file)) = self.supplied.and_then(|it| Some((it.case?, &it.file))) else {
            let chosen = self.choices.case_of(path).map(|case| (case, Closeness::Decided));
            return chosen.or_else(|| matcher.find(path));
        };
        if path == file.name {
            return Some((case, Closeness::Decided));
        }
        let any_name = matcher.may_be_plan(path, case).then_some((case, Closeness::OnlyCase));
        matcher.find(path).filter(|found| found.0 == case).or(any_name)
    }

    /// What is found from now on is in this file of the teacher's.
    pub fn begin_supplied(&mut self, supplied: &'a Supplied) {
        (self.supplied, self.supplied_outcome) = (Some(supplied), Ok(false));
    }

    /// Whether that file has given a plan.
    pub fn supplied_outcome(&self) -> Result<bool> {
        self.supplied_outcome.clone()
    }

    fn note_if_supplied(&mut self, path: &str) -> bool {
        self.supplied_paths.extend(self.supplied.map(|_| as_in_notes(path)));
        self.supplied.is_some()
    }

    pub fn add_candidate(&mut self, found: (usize, Closeness), file: &SubmittedFile, bytes: &[u8]) {
        let attempt = match self.supplied {
            Some(supplied) => Provenance::Supplied(Reverse(supplied.row)),
            None => Provenance::HandedIn(file.later_attempts),
        };
        let ((case, closeness), path) = (found, &*file.path);
        let name = if self.note_if_supplied(path) { SUPPLIED_PLAN } else { path };
        let mut candidate = self.rubric.reader(case).candidate((name, attempt), closeness, bytes);
        candidate.path = path.into();
        match candidate.objection.clone() {
            None => {
                let counts = candidate.is_a_plan() || closeness == Closeness::Decided;
                self.supplied_outcome.iter_mut().for_each(|has_plan| *has_plan |= counts);
                if counts && self.supplied.is_none() && !self.choices.supplied.is_empty() {
                    self.cases[case].own_plans.push(hash(&candidate.checked));
                }
            }
            Some(Reason::NoCase) => {
                self.add_unmatched(path, candidate.checked.plan.iter().map(|_| case).collect());
            }
            Some(reason @ Reason::NotAPlanOf { .. }) => {
                let others = self.cases_to_try(path);
                let fits = self.fitting_cases(others, path, bytes);
                self.unused_files.push((UnusedFile { file: path.into(), reason }, fits));
            }
            Some(reason) => self.list_unused(path, reason),
        }
        self.cases[case].candidates.add(candidate);
    }

    /// The cases without a plan so far, whose plan this file of no case could be.
    pub fn cases_to_try(&mut self, path: &str) -> Vec<usize> {
        let is_open = |&case: &usize| {
            !self.cases[case].candidates.has_plan() && self.rubric.matcher.may_be_plan(path, case)
        };
        let open = (0..self.cases.len()).filter(is_open).take(MAX_TRIALS - self.trials);
        let open = Vec::from_iter(open);
        self.trials += open.len();
        open
    }

    /// Those of `cases` for which the file has an entry for each province.
    pub fn fitting_cases(&self, mut cases: Vec<usize>, path: &str, bytes: &[u8]) -> Vec<usize> {
        cases.retain(|&case| self.rubric.reader(case).check(path, bytes).plan.is_some());
        cases
    }

    /// A file whose name is not that of a plan, although it holds one that `fits` these cases.
    pub fn add_unmatched(&mut self, path: &str, fits: Vec<usize>) {
        let is_supplied = self.note_if_supplied(path);
        let Some((case, kind)) = self.rubric.matcher.non_plan_for(path) else {
            let reason = if is_backup(path) { Reason::Backup } else { Reason::NoCase };
            return self.unused_files.push((UnusedFile { file: path.into(), reason }, fits));
        };
        if path.strip_suffix(".err") == Some(&self.rubric.cases[case].name) {
            return self.list_unused(path, Reason::RunLog);
        }
        if !is_supplied {
            self.cases[case].non_plans.push((shortened(path, MAX_PATH_LENGTH_SHOWN), kind));
        }
        if is_backup(path) {
            self.cases[case].backups.push(UnusedFile { file: path.into(), reason: Reason::Backup });
        } else {
            self.list_unused(path, Reason::OtherKind(kind));
        }
    }

    pub fn list_unused(&mut self, path: &str, reason: Reason) {
        self.note_if_supplied(path);
        self.unused_files.push((UnusedFile { file: path.into(), reason }, Vec::new()));
    }

    pub fn add_failure(&mut self, path: &str, error: Error) {
        if self.supplied_outcome.is_ok() {
            self.supplied_outcome = Err(error.clone().in_file(path));
        }
        let cause = error.message().line(for_command);
        let (_, paths) = self.failures.entry(cause).or_insert((error, Vec::new()));
        paths.push(shortened(path, MAX_PATH_LENGTH_SHOWN));
    }

    /// The files that hold plans, valid or not.
    pub fn plan_paths(&self) -> Vec<&str> {
        self.cases.iter().flat_map(|case| case.candidates.plan_paths()).collect()
    }

    pub fn finish(mut self) -> Marked {
        let mut unused_files = self.take_unused_files();
        let mut errors: Vec<SubmissionError> = (self.failures.into_values())
            .map(|(error, paths)| SubmissionError::Unreadable(error.in_file(listed(paths))))
            .collect();
        let is_all_read = errors.is_empty();
        let (cases, checked): (Vec<_>, _) = (self.rubric.cases.iter().zip(self.cases))
            .map(|(case, files)| files.grade(case, is_all_read, &self.supplied_paths, &mut errors))
            .unzip();
        // The only text file for the only case is graded after all.
        if let [only] = &cases[..] {
            unused_files.retain(|unused| only.file.as_ref() != Some(&unused.file));
        }
        let marks = Marks { errors, unused_files, cases, supplied_paths: self.supplied_paths };
        Marked { refusals: unmet_choices(self.choices, &marks), marks, checked }
    }

    /// Says what to call each file that fits a case, now that it is known which cases lack a plan.
    fn take_unused_files(&mut self) -> Vec<UnusedFile> {
        let advise = |(unused, mut fits): (UnusedFile, Vec<usize>)| {
            fits.retain(|&case| !self.cases[case].candidates.has_plan());
            let names = Vec::from_iter(fits.iter().map(|&it| self.rubric.cases[it].name.clone()));
            let reason = if names.is_empty() { unused.reason } else { Reason::Misnamed(names) };
            UnusedFile { reason, ..unused }
        };
        self.unused_files.drain(..).map(advise).collect()
    }
}

impl CaseFiles {
    fn grade(
        self,
        case: &Case,
        is_all_read: bool,
        supplied_paths: &HashSet<String>,
        errors: &mut Vec<SubmissionError>,
    ) -> (GradedCase, Option<Checked>) {
        let (selection, mut set_aside) = self.candidates.select();
        let is_graded = |path: &str| matches!(&selection, Selection::One(it) if it.path == path);
        set_aside.extend(self.backups.into_iter().filter(|backup| !is_graded(&backup.file)));
        let only_non_plans = matches!(selection, Selection::Nothing) && !self.non_plans.is_empty();
        let path = match &selection {
            Selection::One(chosen) => Some(&chosen.path),
            Selection::Unclear(files) => Some(&files[0].0),
            Selection::Nothing => None,
        };
        let is_supplied = !supplied_paths.is_empty()
            && path.is_some_and(|path| supplied_paths.contains(&as_in_notes(path)));
        let missing = |why: Message| {
            CaseResult::failed(&case.name, Verdict::Missing, why, case.thresholds.as_ref())
        };
        let (result, file, checked) = match selection {
            Selection::One(chosen) => {
                let Candidate { path, checked, .. } = *chosen;
                let result =
                    CaseResult::checked(&case.name, &checked.outcome, case.thresholds.as_ref());
                (result, Some(path), Some(checked))
            }
            Selection::Unclear(mut files) => {
                files.iter_mut().for_each(|(path, _)| *path = printable(path));
                let error = SubmissionError::DifferentPlans { case: case.name.clone(), files };
                let result = missing(match is_supplied {
                    true => "different plans were supplied, so none is graded".into(),
                    false => error.explanation(),
                });
                errors.push(error);
                (result, None, None)
            }
            Selection::Nothing => {
                let non_plans = (self.non_plans.into_iter())
                    .map(|(name, kind)| format!("{name} is {}", Reason::OtherKind(kind)));
                let why = match (only_non_plans, is_all_read) {
                    (true, _) => printable(&listed(non_plans)).into(),
                    (_, true) => NO_FILE.into(),
                    _ => "no plan was found, and not all of the submission could be read".into(),
                };
                (missing(why), None, None)
            }
        };
        let plan = checked.as_ref().and_then(|checked| checked.plan.as_ref());
        let plan_hash =
            plan.filter(|_| result.is_ok()).and_then(|it| plan_hash(&case.instance, it));
        let has_plan = plan.is_some();
        let replaces_own_plan = is_supplied
            && !self.own_plans.is_empty()
            && checked.as_ref().is_none_or(|it| !self.own_plans.contains(&hash(it)));
        (
            GradedCase {
                result,
                file,
                set_aside,
                has_plan,
                only_non_plans,
                is_supplied,
                replaces_own_plan,
                plan_hash,
            },
            checked,
        )
    }
}

fn hash(checked: &Checked) -> u64 {
    let districts = checked.plan.as_ref().map(|plan| plan.districts());
    BuildHasherDefault::<DefaultHasher>::default().hash_one(districts)
}

/// The row of each chosen file that was not graded, and why.
fn unmet_choices(choices: &FileChoices, marks: &Marks) -> Vec<(usize, Error)> {
    let is_met = |chosen: &&Chosen| {
        marks.cases[chosen.case].file.as_ref().is_some_and(|it| as_in_notes(it) == chosen.path)
    };
    let unmet = choices.chosen.iter().filter(|chosen| !is_met(chosen));
    unmet.map(|chosen| (chosen.row, why_unmet(&chosen.path, marks))).collect()
}

fn why_unmet(path: &str, marks: &Marks) -> Error {
    let conflicting = marks.errors.iter().flat_map(|error| error.files()).map(|it| &it.0);
    if conflicting.clone().filter(|file| as_in_notes(file) == path).count() > 1 {
        return Error::new(format!("several different plans are called {path}"))
            .with_hint("unpack the right one, and name it under file");
    }
    let graded = marks.cases.iter().filter_map(|case| case.file.as_ref());
    let unused = marks.cases.iter().flat_map(|it| &it.set_aside).chain(&marks.unused_files);
    let files = listed(conflicting.chain(unused.map(|it| &it.file)).chain(graded));
    let files = if files.is_empty() { "no files".into() } else { files };
    Error::new(format!("the student has no file {path} that can be graded"))
        .with_hint(format!("they have {files}; if they have handed in again, delete this row"))
}
