//! What is wrong with an invalid plan.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::support::message::{Message, for_library};

/// The kinds of invalid plan, in the order in which they are looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Fault {
    /// The output is not a list of integers.
    Malformed,
    /// There is not exactly one number for each province.
    WrongLength,
    /// A number is not between 1 and K.
    DistrictOutOfRange,
    /// A district has no province.
    EmptyDistrict,
    /// A district is in several pieces.
    DisconnectedDistrict,
}

/// The name that JSON uses, such as `wrong_length`.
impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(out)
    }
}

/// One thing to fix.
#[derive(Clone, Debug, Default)]
pub struct Problem {
    pub headline: Message,
    pub details: Vec<Message>,
    /// Rows of district numbers around the place.
    pub excerpt: Vec<String>,
}

impl Problem {
    pub fn new(headline: impl Into<Message>) -> Self {
        Self { headline: headline.into(), ..Self::default() }
    }
}

/// Why a plan is invalid. Its `Display` form explains each fault and where it is.
#[derive(Clone, Debug)]
pub struct Invalid {
    fault: Fault,
    problems: Vec<Problem>,
    pub(super) warning: Option<Message>,
}

impl Invalid {
    pub(crate) fn new(fault: Fault, problems: Vec<Problem>) -> Self {
        Self { fault, problems, warning: None }
    }

    /// The first kind of fault that applies.
    pub fn fault(&self) -> Fault {
        self.fault
    }

    /// The first problem on one line.
    pub(crate) fn summary(&self) -> Message {
        let Some(first) = self.problems.first() else { return Message::default() };
        first
            .details
            .iter()
            .fold(first.headline.clone(), |line, detail| line + "; " + detail.clone())
    }

    /// Every problem, for a front end to word. `Display` has the library's words.
    pub(crate) fn message(&self) -> Message {
        let mut message = Message::default();
        for (index, problem) in self.problems.iter().enumerate() {
            message += if index == 0 { "" } else { "\nalso: " };
            message += problem.headline.clone();
            let excerpt = problem.excerpt.iter().map(Message::from);
            for line in problem.details.iter().cloned().chain(excerpt) {
                message += Message::from("\n  ") + line;
            }
        }
        message
    }
}

impl fmt::Display for Invalid {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message().paragraph(for_library))
    }
}

impl std::error::Error for Invalid {}
