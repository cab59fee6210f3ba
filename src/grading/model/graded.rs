//! The result of one submission. These types are the JSON contract: keys may be added, never changed.

use std::collections::HashSet;

use serde::Serialize;

use super::decision::Decision;
use super::file_choices::{FileChoices, as_in_notes};
use super::identity::Identity;
use super::layout::Layout;
use super::points::Points;
use super::submission_error::SubmissionError;
use crate::suite::answers::{Reason, UnusedFile};
use crate::suite::record::{CaseResult, total_points};

pub const NO_FILE: &str = "no file is named after this case";

#[derive(Default, Serialize)]
pub struct Graded {
    pub name: String,
    /// What the course site calls the student or group.
    pub id: Option<String>,
    /// Whether Canvas's download or Moodle's worksheet says so. That costs no points.
    pub late: bool,
    /// What the roster says about it, such as that it is a draft or late.
    pub status: Option<String>,
    /// The students of a Moodle group, if there is a roster.
    pub members: Vec<Identity>,
    /// Submissions with equal points share a rank.
    pub rank: usize,
    /// What its plans earned.
    pub total_points: Option<u64>,
    /// The total after the teacher's decisions.
    pub final_points: Option<Points>,
    pub decisions: Vec<Decision>,
    /// What kept plans from being read: a broken archive, or two plans for a case.
    pub errors: Vec<SubmissionError>,
    pub unmatched_files: Vec<String>,
    /// Those files and the hidden ones, each with the reason why it was not used.
    pub unused_files: Vec<UnusedFile>,
    pub cases: Vec<GradedCase>,
    #[serde(skip)]
    pub layout: Layout,
    /// The name that a course site gave it, which a roster does not replace.
    #[serde(skip)]
    pub name_in_download: String,
    /// The index of each student on the roster who gets this grade.
    #[serde(skip)]
    pub roster_rows: Vec<usize>,
    /// Whether the roster has another name than the download under its id.
    #[serde(skip)]
    pub differs_from_roster: bool,
    #[serde(skip)]
    pub origin: Origin,
    #[serde(skip)]
    pub file_choices: FileChoices,
    /// The paths, as in notes, of all that was found in the teacher's files. The student sees none.
    #[serde(skip)]
    pub supplied_paths: HashSet<String>,
}

/// Where a submission is.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Origin {
    /// The student is absent, and has only what the teacher has decided.
    #[default]
    Nowhere,
    /// The index of the input.
    Single(usize),
    InClass {
        input: usize,
        student: usize,
    },
}

/// The fields of [`Graded`] that come from its files.
#[derive(Default)]
pub struct Marks {
    pub errors: Vec<SubmissionError>,
    pub unused_files: Vec<UnusedFile>,
    pub cases: Vec<GradedCase>,
    pub supplied_paths: HashSet<String>,
}

#[derive(Serialize)]
pub struct GradedCase {
    #[serde(flatten)]
    pub result: CaseResult,
    /// The file that was graded. An archive counts as a folder in its path.
    pub file: Option<String>,
    /// The other files that are named after the case.
    pub set_aside: Vec<UnusedFile>,
    /// Whether the file has a district for each province, and so can be drawn.
    #[serde(skip)]
    pub has_plan: bool,
    /// Whether it is missing, and the files that are named after it are of other kinds.
    #[serde(skip)]
    pub only_non_plans: bool,
    /// Whether its result comes from the teacher's files.
    #[serde(skip)]
    pub is_supplied: bool,
    /// Whether those take the place of another plan, which the student handed in.
    #[serde(skip)]
    pub replaces_own_plan: bool,
    /// The same for all valid plans that differ only in their districts' numbers.
    #[serde(skip)]
    pub plan_hash: Option<u64>,
}

impl Graded {
    pub fn identity(&self) -> Identity {
        Identity { name: self.name.clone(), id: self.id.clone() }
    }

    pub fn label(&self) -> String {
        self.identity().label()
    }

    pub fn results(&self) -> impl Iterator<Item = &CaseResult> + Clone {
        self.cases.iter().map(|graded| &graded.result)
    }

    /// Whether the download has nothing of this student's.
    pub fn is_absent(&self) -> bool {
        self.origin == Origin::Nowhere
    }

    pub fn is_supplied(&self, path: &str) -> bool {
        !self.supplied_paths.is_empty() && self.supplied_paths.contains(&as_in_notes(path))
    }

    pub fn has_changed_total(&self) -> bool {
        self.final_points != self.total_points.map(Points::from)
    }

    pub fn set_marks(&mut self, Marks { errors, unused_files, cases, supplied_paths }: Marks) {
        let is_unmatched = |it: &&UnusedFile| !matches!(it.reason, Reason::Hidden | Reason::RunLog);
        self.unmatched_files =
            unused_files.iter().filter(is_unmatched).map(|it| it.file.clone()).collect();
        (self.errors, self.unused_files, self.cases) = (errors, unused_files, cases);
        self.supplied_paths = supplied_paths;
        self.total_points = total_points(self.results());
    }
}
