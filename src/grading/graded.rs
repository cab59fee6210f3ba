//! The result of one submission. These types are the JSON contract: keys may be added, never changed.

use std::fmt;

use serde::{Serialize, Serializer};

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
    /// Submissions with equal points share a rank.
    pub rank: usize,
    pub total_points: Option<u64>,
    /// What kept plans from being read: a broken archive, or two plans for a case.
    pub errors: Vec<Trouble>,
    pub unmatched_files: Vec<String>,
    pub cases: Vec<GradedCase>,
    /// Which source it is from, and which student of that source.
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
}

#[derive(Serialize)]
pub struct SetAside {
    pub file: String,
    pub reason: String,
}

/// An error of one submission. All its text is printable.
pub struct Trouble {
    pub headline: String,
    /// Each file that is part of it, and what that holds.
    pub files: Vec<(String, String)>,
    pub advice: Option<String>,
}

impl Graded {
    /// "Student A (101)".
    pub fn label(&self) -> String {
        match &self.id {
            Some(id) => printable(&format!("{} ({id})", self.name)),
            None => printable(&self.name),
        }
    }

    pub fn results(&self) -> impl Iterator<Item = &Case> + Clone {
        self.cases.iter().map(|graded| &graded.case)
    }
}

impl From<Error> for Trouble {
    fn from(error: Error) -> Self {
        Self { headline: error.headline(), files: Vec::new(), advice: error.hint().map(Into::into) }
    }
}

/// On one line.
impl fmt::Display for Trouble {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.headline)?;
        if !self.files.is_empty() {
            let files = self.files.iter().map(|(file, holds)| format!("{file} ({holds})"));
            write!(out, ": {}", listed(files))?;
        }
        self.advice.iter().try_for_each(|advice| write!(out, "; hint: {advice}"))
    }
}

impl Serialize for Trouble {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
