//! The result of one submission. These types are the JSON contract: keys may be added, never changed.

use std::fmt;

use serde::{Serialize, Serializer};

use super::layout::Layout;
use crate::error::Error;
use crate::suite::record::Case;
use crate::text::{listed, printable};

#[derive(Default, Serialize)]
pub struct Graded {
    pub name: String,
    /// What the course site calls the student or group.
    pub id: Option<String>,
    /// Whether Canvas marked it late. That costs no points.
    pub late: bool,
    /// What the roster says about it, such as that it is a draft or late.
    pub status: Option<String>,
    /// The students of a Moodle group, if there is a roster.
    pub members: Vec<Identity>,
    /// Submissions with equal points share a rank.
    pub rank: usize,
    pub total_points: Option<u64>,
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
    /// Which input it is from, and which student of that input.
    #[serde(skip)]
    pub(super) origin: (usize, usize),
}

#[derive(Serialize)]
pub struct GradedCase {
    #[serde(flatten)]
    pub case: Case,
    /// The file that was graded. An archive counts as a folder in its path.
    pub file: Option<String>,
    /// The other files that are named after the case.
    pub set_aside: Vec<SetAside>,
    /// Whether the file has a district for each province, and so can be drawn.
    #[serde(skip)]
    pub has_plan: bool,
    /// Whether it is missing, and the files that are named after it are of other kinds.
    #[serde(skip)]
    pub only_non_plans: bool,
    /// The same for all valid plans that differ only in their districts' numbers.
    #[serde(skip)]
    pub(super) plan_hash: Option<u64>,
}

#[derive(Serialize)]
pub struct SetAside {
    pub file: String,
    pub reason: String,
}

#[derive(Serialize)]
pub struct UnusedFile {
    pub file: String,
    pub reason: String,
    /// Whether it could be a plan under a wrong name.
    #[serde(skip)]
    pub needs_note: bool,
}

/// A student or a group.
#[derive(Serialize)]
pub struct Identity {
    pub name: String,
    pub id: Option<String>,
}

/// An error of one submission. All its text is printable.
pub struct SubmissionError {
    pub headline: String,
    /// Each file that is part of it, and what that holds.
    pub files: Vec<(String, String)>,
    pub advice: Option<String>,
}

impl Identity {
    /// "Student A (101)".
    pub fn label(&self) -> String {
        match &self.id {
            Some(id) => printable(&format!("{} ({id})", self.name)),
            None => printable(&self.name),
        }
    }
}

impl Graded {
    pub fn identity(&self) -> Identity {
        Identity { name: self.name.clone(), id: self.id.clone() }
    }

    pub fn label(&self) -> String {
        self.identity().label()
    }

    pub fn results(&self) -> impl Iterator<Item = &Case> + Clone {
        self.cases.iter().map(|graded| &graded.case)
    }
}

impl From<Error> for SubmissionError {
    fn from(error: Error) -> Self {
        Self {
            headline: error.headline().to_string(),
            files: Vec::new(),
            advice: error.hint().map(|hint| hint.to_string()),
        }
    }
}

/// On one line.
impl fmt::Display for SubmissionError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.headline)?;
        if !self.files.is_empty() {
            let files = self.files.iter().map(|(file, holds)| format!("{file} ({holds})"));
            write!(out, ": {}", listed(files))?;
        }
        self.advice.iter().try_for_each(|advice| write!(out, "; hint: {advice}"))
    }
}

impl Serialize for SubmissionError {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
