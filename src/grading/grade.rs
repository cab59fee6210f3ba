//! Grading submissions against a suite.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

use num_bigint::BigUint;
use rayon::prelude::*;
use serde::Serialize;

use super::matching::Matcher;
use super::submission::Submission;
use crate::check::{Checked, Source, check_file};
use crate::error::{Error, Result};
use crate::formats::plan::{Numbering, longest_plan};
use crate::model::Plan;
use crate::suite::record::{Case, Verdict, total_points};
use crate::suite::{CaseFile, Task, natural_order};
use crate::text::listed;

#[derive(Serialize)]
pub struct Graded {
    pub name: String,
    /// Submissions with equal points share a rank.
    pub rank: usize,
    pub total_points: Option<u64>,
    /// What kept plans from being read: a broken zip, or two candidates for a case.
    pub errors: Vec<String>,
    pub unmatched_files: Vec<String>,
    pub cases: Vec<Case>,
    #[serde(skip)]
    pub path: PathBuf,
}

pub struct Grader {
    pub tasks: Vec<Task>,
    matcher: Matcher,
    numbering: Numbering,
}

impl Grader {
    pub fn new(suite: &[CaseFile], numbering: Numbering) -> Result<Self> {
        let tasks: Vec<Result<Task>> = suite.par_iter().map(CaseFile::load).collect();
        let matcher = Matcher::new(suite.iter().map(|case| &*case.name));
        Ok(Self { tasks: tasks.into_iter().collect::<Result<_>>()?, matcher, numbering })
    }

    /// Best first.
    pub fn grade_all(&self, paths: &[PathBuf]) -> Vec<Graded> {
        let graded = paths.par_iter().zip(names(paths)).map(|(path, name)| {
            let graded = self.grade(path, name);
            (Merit::of(&graded), graded)
        });
        let mut ranked: Vec<_> = graded.collect();
        ranked.sort_by(|a, b| a.0.order(&b.0).then_with(|| natural_order(&a.1.name, &b.1.name)));
        for place in 0..ranked.len() {
            let earlier = place.checked_sub(1).map(|earlier| &ranked[earlier]);
            let tie = earlier.filter(|earlier| earlier.0.shares_rank(&ranked[place].0));
            ranked[place].1.rank = tie.map_or(place + 1, |tie| tie.1.rank);
        }
        ranked.into_iter().map(|(_, graded)| graded).collect()
    }

    fn grade(&self, path: &Path, name: String) -> Graded {
        let (mut errors, mut unmatched_files) = (Vec::new(), Vec::new());
        let missing = |task: &Task, why: String| {
            Case::failed(&task.name, Verdict::Missing, why, task.scale.as_ref())
        };
        let cases: Vec<Case> = match Submission::open(path) {
            Err(error) => {
                errors.push(error.one_line());
                self.tasks
                    .iter()
                    .map(|task| missing(task, "the submission could not be read".into()))
                    .collect()
            }
            Ok(mut submission) => {
                let candidates;
                (candidates, unmatched_files) = self.candidates(&submission);
                let case = |(task, files): (&Task, Vec<usize>)| match self.check(
                    &mut submission,
                    task,
                    &files,
                ) {
                    Ok(Some(checked)) => {
                        Case::checked(&task.name, &checked.outcome, task.scale.as_ref())
                    }
                    Ok(None) => missing(task, "no file is named after this case".into()),
                    Err(error) => {
                        errors.push(error.one_line());
                        missing(task, error.one_line())
                    }
                };
                self.tasks.iter().zip(candidates).map(case).collect()
            }
        };
        Graded {
            name,
            rank: 0,
            total_points: total_points(&cases),
            errors,
            unmatched_files,
            cases,
            path: path.into(),
        }
    }

    /// The files that answer each case, and the names of those that answer none.
    fn candidates(&self, submission: &Submission) -> (Vec<Vec<usize>>, Vec<String>) {
        let (mut candidates, mut unmatched) = (vec![Vec::new(); self.tasks.len()], Vec::new());
        for (file, path) in submission.files.iter().enumerate() {
            match self.matcher.case_of(path.rsplit('/').next().unwrap_or(path)) {
                Some(case) => candidates[case].push(file),
                None => unmatched.push(path.clone()),
            }
        }
        (candidates, unmatched)
    }

    fn check(
        &self,
        submission: &mut Submission,
        task: &Task,
        files: &[usize],
    ) -> Result<Option<Checked>> {
        let &[file] = files else {
            let names = listed(files.iter().map(|&file| &submission.files[file]));
            let error = Error::new(format!(
                "{} files could be the plan for case {}: {names}",
                files.len(),
                task.name
            ));
            return if files.is_empty() { Ok(None) } else { Err(error.with_hint("keep only one")) };
        };
        let bytes = submission.read(file, longest_plan(&task.instance))?;
        let source =
            Source { name: Some(Path::new(&submission.files[file])), numbering: self.numbering };
        Ok(Some(check_file(&task.instance, &bytes, source)))
    }

    /// Reads one plan again, to draw it. Grading keeps none.
    pub fn plan(&self, path: &Path, case: usize) -> Option<Plan> {
        let mut submission = Submission::open(path).ok()?;
        let files = &self.candidates(&submission).0[case];
        self.check(&mut submission, &self.tasks[case], files).ok()??.plan
    }
}

/// The last part of each path without `.zip`, or the whole path where that would not be unique.
fn names(paths: &[PathBuf]) -> Vec<String> {
    let short = |path: &PathBuf| {
        let is_zip =
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("zip"));
        let name = if is_zip { path.file_stem() } else { path.file_name() };
        name.unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
    };
    let mut uses = HashMap::new();
    paths.iter().for_each(|path| *uses.entry(short(path)).or_insert(0) += 1);
    let name = |path| {
        Some(short(path))
            .filter(|name| uses[name] == 1)
            .unwrap_or_else(|| path.display().to_string())
    };
    paths.iter().map(name).collect()
}

/// Points come first, then accepted plans, then finite disparities, then the product of those.
struct Merit {
    points: Option<u64>,
    counts: [usize; 2],
    product: [BigUint; 2],
}

impl Merit {
    fn of(graded: &Graded) -> Self {
        let accepted = graded.cases.iter().filter_map(Case::disparity);
        let finite = accepted.clone().filter(|disparity| disparity.is_finite());
        let product = [
            finite.clone().map(|d| d.max_voters()).product(),
            finite.clone().map(|d| d.min_voters()).product(),
        ];
        Self { points: graded.total_points, counts: [accepted.count(), finite.count()], product }
    }

    fn order(&self, other: &Self) -> Ordering {
        let cross = |a: &Self, b: &Self| &a.product[0] * &b.product[1];
        (other.points, other.counts)
            .cmp(&(self.points, self.counts))
            .then_with(|| cross(self, other).cmp(&cross(other, self)))
    }

    fn shares_rank(&self, other: &Self) -> bool {
        if self.points.is_some() { self.points == other.points } else { self.order(other).is_eq() }
    }
}
