//! The page's requests and the replies to them, as JSON. `web/messages.d.ts` has the other side.

use serde::{Deserialize, Serialize};

/// Each file's path, with `/` between its parts, and its bytes.
pub type Files = Vec<(String, Vec<u8>)>;

/// A request, and which files come with it, in their order.
#[derive(Deserialize)]
pub struct Envelope {
    pub request: Request,
    pub files: Vec<ChosenFile>,
}

#[derive(Deserialize)]
pub struct ChosenFile {
    pub input: Chooser,
    pub path: String,
    /// Files that were chosen together share it, and later ones have a higher one.
    pub batch: usize,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Chooser {
    Suite,
    Plans,
    Roster,
    Decisions,
}

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Request {
    /// Which maps the suite has, and what is wrong with it.
    CheckSuite,
    /// Whether one of the files under Decisions is a table of decisions.
    FindTable,
    Grade(Settings),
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
    /// The statement, and the students' copy of the suite as a zip.
    Handout,
    /// The files of that zip.
    UnpackSuite,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub layout: Option<String>,
    pub assignment: Option<String>,
    pub zero_based: bool,
    pub is_demo: bool,
    /// Whether this is the students' page, which has no controls for a suite or a class.
    pub is_handout: bool,
}

/// One message to the page. Each request ends with an answer or a failure.
#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
#[allow(missing_docs, reason = "only the page's own crate sees this")]
pub enum Reply {
    Progress { label: &'static str, done: usize, total: usize },
    Answer(Answer),
    Failure { message: String, question: Option<Question> },
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum Answer {
    Suite {
        fingerprints: Vec<String>,
        warnings: Vec<String>,
    },
    Table {
        is_found: bool,
    },
    Graded {
        summary: String,
        /// Empty if the plans are one student's.
        students: Vec<String>,
        has_graphs: bool,
        files: PlanFiles,
        question: Option<Question>,
        page: Box<Page>,
    },
    Page(Page),
    File {
        name: &'static str,
        warnings: Vec<String>,
        #[serde(skip)]
        bytes: Vec<u8>,
    },
    Handout {
        statement: String,
        warnings: Vec<String>,
        #[serde(skip)]
        bytes: Vec<u8>,
    },
    /// `bytes` has the files one after another.
    Unpacked {
        files: Vec<UnpackedFile>,
        #[serde(skip)]
        bytes: Vec<u8>,
    },
}

/// The paths of some of the files that were chosen under Plans.
#[derive(Clone, Default, Serialize)]
pub struct PlanFiles {
    /// These may hold a plan, so it matters if they change on the disk.
    pub used: Vec<String>,
    pub replaced: Vec<String>,
}

#[derive(Default, Serialize)]
pub struct Page {
    pub html: String,
    /// What could lose a grade, if `html` does not say it.
    pub at_stake: Vec<String>,
    pub warnings: Vec<String>,
    pub remarks: Vec<String>,
    /// HTML that goes before the page.
    pub introduction: Option<String>,
    /// For each row of the leaderboard, its whole name and those of its members.
    pub names: Vec<Vec<String>>,
}

#[derive(Serialize)]
#[serde(tag = "about", rename_all = "snake_case")]
pub enum Question {
    Layout,
    Assignment { choices: Vec<Choice> },
}

#[derive(Serialize)]
pub struct Choice {
    pub value: String,
    pub label: String,
}

#[derive(Serialize)]
pub struct UnpackedFile {
    pub name: String,
    pub length: usize,
}

impl Reply {
    /// All but the file.
    pub fn json(&self) -> Vec<u8> {
        serde_json::to_vec(self).expect("a reply holds only text and numbers")
    }

    /// The bytes that go with the JSON, or nothing.
    pub fn file(&self) -> &[u8] {
        match self {
            Self::Answer(
                Answer::File { bytes, .. }
                | Answer::Handout { bytes, .. }
                | Answer::Unpacked { bytes, .. },
            ) => bytes,
            _ => &[],
        }
    }
}
