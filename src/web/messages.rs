//! The page's requests and the replies to them, as JSON. `web/messages.d.ts` has the other side.

use serde::{Deserialize, Serialize};

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Request {
    Grade(GradeRequest),
    /// The page of the class. Large maps take longer than the grading, so they are optional.
    Class {
        with_maps: bool,
    },
    /// The feedback page of the student at this place in the ranking.
    Student {
        place: usize,
    },
    /// The file that `--grades` writes.
    Grades,
    /// The zip that `--feedback` writes.
    Feedback,
}

/// The paths of the files that come with the request, in their order, and the user's answers.
#[derive(Deserialize)]
pub struct GradeRequest {
    pub suite: Vec<String>,
    pub plans: Vec<String>,
    pub roster: Vec<String>,
    pub layout: Option<String>,
    pub assignment: Option<String>,
    pub zero_based: bool,
}

/// One message to the page. Each request ends with a `Page`, a `File` or an `Error`.
#[derive(Serialize)]
#[serde(tag = "type", rename_all = "snake_case")]
#[allow(missing_docs, reason = "only the page's own crate sees this")]
pub enum Reply {
    Progress {
        label: &'static str,
        done: usize,
        total: usize,
    },
    Suite {
        has_graphs: bool,
    },
    Question {
        about: &'static str,
        choices: Vec<Choice>,
    },
    /// `students` is empty if the plans are one student's.
    Graded {
        summary: String,
        students: Vec<String>,
    },
    Page {
        notes: Vec<String>,
        html: String,
    },
    File {
        name: &'static str,
        notes: Vec<String>,
        #[serde(skip)]
        bytes: Vec<u8>,
    },
    Error {
        message: String,
    },
}

#[derive(Serialize)]
pub struct Choice {
    pub value: String,
    pub label: String,
}

impl Reply {
    /// All but the file.
    pub fn json(&self) -> Vec<u8> {
        serde_json::to_vec(self).expect("a reply holds only text and numbers")
    }

    /// The file to save, or nothing.
    pub fn file(&self) -> &[u8] {
        if let Self::File { bytes, .. } = self { bytes } else { &[] }
    }
}
