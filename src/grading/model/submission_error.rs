//! What kept plans of one submission from being graded.

use serde::{Serialize, Serializer};

use crate::support::error::Error;
use crate::support::message::Message;
use crate::support::text::{listed, printable};

pub enum SubmissionError {
    /// Such as a damaged archive.
    Unreadable(Error),
    /// With the path of each file, and what it holds.
    DifferentPlans { case: String, files: Vec<(String, String)> },
}

/// All its text is printable.
impl SubmissionError {
    pub fn headline(&self) -> Message {
        match self {
            Self::Unreadable(error) => error.message().without_hint(),
            Self::DifferentPlans { case, .. } => {
                Message::from(format!("case {}: ", printable(case))) + self.cause()
            }
        }
    }

    /// The headline without the case.
    fn cause(&self) -> Message {
        match (self, self.files()) {
            (Self::Unreadable(error), _) => error.message().without_hint(),
            (_, [one, other]) if one.0 == other.0 => {
                "two files of the same name hold different plans, so neither is graded".into()
            }
            (_, [_, _]) => "two different plans, so neither is graded".into(),
            (_, files) => format!("{} different plans, so none is graded", files.len()).into(),
        }
    }

    pub fn files(&self) -> &[(String, String)] {
        if let Self::DifferentPlans { files, .. } = self { files } else { &[] }
    }

    /// For whoever has the files, and runs the grading.
    pub fn advice(&self) -> Option<Message> {
        match (self, self.files()) {
            (Self::Unreadable(error), _) => error.message().hint().cloned(),
            (_, [_, _]) => Some("remove one of them, and grade again".into()),
            _ => Some("keep only one, and grade again".into()),
        }
    }

    pub fn advice_for_student(&self) -> &'static str {
        match self {
            Self::Unreadable(_) => {
                "hand in the plans themselves, without other large files, in one ordinary zip"
            }
            Self::DifferentPlans { .. } => "hand in only one plan for each case",
        }
    }

    /// What its case says, which the student reads too.
    pub fn explanation(&self) -> Message {
        self.cause() + self.listed_files()
    }

    /// On one line, without the advice.
    pub fn summary(&self) -> Message {
        self.headline() + self.listed_files()
    }

    pub fn message(&self) -> Message {
        self.summary().or_hint(self.advice())
    }

    fn listed_files(&self) -> String {
        let files = self.files().iter().map(|(file, holds)| format!("{file} ({holds})"));
        if self.files().is_empty() { String::new() } else { format!(": {}", listed(files)) }
    }
}

impl Serialize for SubmissionError {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.message().serialize(serializer)
    }
}
