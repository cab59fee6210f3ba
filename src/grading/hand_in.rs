//! What has been found in one submission so far, and the grade that comes of it.

use std::collections::BTreeMap;

use super::candidates::{Candidate, Candidates, Choice};
use super::class::likeness::{Likeness, likeness};
use super::graded::{Graded, GradedCase, SetAside, Trouble};
use super::names::matching::Closeness;
use super::rubric::Rubric;
use crate::check::Checked;
use crate::error::Error;
use crate::suite::Task;
use crate::suite::record::{Case, Verdict, total_points};
use crate::text::{listed, shortened};

const LONGEST_PATH_SHOWN: usize = 200;

pub struct HandIn<'a> {
    pub rubric: &'a Rubric,
    candidates: Vec<Candidates>,
    unmatched: Vec<String>,
    /// The files that could not be read, by cause: an encrypted zip has one cause for all.
    failures: BTreeMap<String, (Error, Vec<String>)>,
}

/// A grade, with what is too large to keep for a whole class.
pub struct Marked {
    pub graded: Graded,
    /// The graded file of each case.
    pub checked: Vec<Option<Checked>>,
    pub looks_like_a_class: bool,
}

impl<'a> HandIn<'a> {
    pub fn new(rubric: &'a Rubric) -> Self {
        let candidates = rubric.tasks.iter().map(|_| Candidates::default()).collect();
        Self { rubric, candidates, unmatched: Vec::new(), failures: BTreeMap::new() }
    }

    pub fn add_candidate(&mut self, found: (usize, Closeness), path: &str, bytes: &[u8]) {
        let candidate = Candidate::read(self.rubric, found, path, bytes);
        // A graph and its plan may both be called `iowa.json`, so that name promises no plan.
        let is_graph_itself = candidate.is_the_instance() && path.to_lowercase().ends_with(".json");
        if is_graph_itself || found.1 == Closeness::InFolder && !candidate.is_a_plan() {
            self.add_unmatched(path);
        } else {
            self.candidates[found.0].add(candidate);
        }
    }

    pub fn add_unmatched(&mut self, path: &str) {
        // `run --keep` writes `01.err` beside `01.out`.
        let is_kept_log = |name| self.rubric.tasks.iter().any(|task| task.name == name);
        if !path.strip_suffix(".err").is_some_and(is_kept_log) {
            self.unmatched.push(path.into());
        }
    }

    pub fn add_failure(&mut self, path: &str, error: Error) {
        let (_, paths) = self.failures.entry(error.one_line()).or_insert((error, Vec::new()));
        paths.push(shortened(path, LONGEST_PATH_SHOWN));
    }

    /// The grade has no name or rank yet.
    pub fn finish(mut self) -> Marked {
        let plans: Vec<&str> = self.candidates.iter().flat_map(Candidates::plan_paths).collect();
        let likeness = likeness(&plans, &self.rubric.matcher);
        let mut errors: Vec<Trouble> = (self.failures.into_values())
            .map(|(error, paths)| error.in_file(listed(paths)).into())
            .collect();
        if likeness == Likeness::Download {
            self.candidates.fill_with(Candidates::default);
            self.unmatched.clear();
            let error =
                Error::new("it holds a course site's download, with several students' work")
                    .with_hint("name that download itself as the submission");
            errors = vec![error.into()];
        }
        let why_missing = match errors.is_empty() {
            true => "no file is named after this case",
            false => "no plan was found, and not all of the submission could be read",
        };
        let grade = |(task, candidates): (&Task, Candidates)| {
            let (choice, set_aside) = candidates.choose(&task.name);
            match choice {
                Choice::One(Candidate { path, checked, .. }) => {
                    let case = Case::checked(&task.name, &checked.outcome, task.scale.as_ref());
                    let has_plan = checked.plan.is_some();
                    (GradedCase { case, file: Some(path), set_aside, has_plan }, Some(checked))
                }
                Choice::Nothing => (missing(task, why_missing.into(), set_aside), None),
                Choice::Unclear(trouble) => {
                    let case = missing(task, trouble.to_string(), set_aside);
                    errors.push(trouble);
                    (case, None)
                }
            }
        };
        let (cases, checked): (Vec<_>, _) =
            self.rubric.tasks.iter().zip(self.candidates).map(grade).unzip();
        let total_points = total_points(cases.iter().map(|graded| &graded.case));
        let graded = Graded {
            total_points,
            errors,
            unmatched_files: self.unmatched,
            cases,
            ..Graded::default()
        };
        Marked { graded, checked, looks_like_a_class: likeness == Likeness::Class }
    }
}

fn missing(task: &Task, why: String, set_aside: Vec<SetAside>) -> GradedCase {
    let case = Case::failed(&task.name, Verdict::Missing, why, task.scale.as_ref());
    GradedCase { case, file: None, set_aside, has_plan: false }
}
