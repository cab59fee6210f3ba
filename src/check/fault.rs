//! What is wrong with an invalid plan.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::error::Error;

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
    pub headline: String,
    pub details: Vec<String>,
    /// Rows of district numbers around the place.
    pub excerpt: Vec<String>,
}

impl Problem {
    pub fn new(headline: String) -> Self {
        Self { headline, ..Self::default() }
    }
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        let details = error.hint().map(|hint| format!("hint: {hint}")).into_iter().collect();
        Self { details, ..Self::new(error.headline()) }
    }
}

/// Why a plan is invalid. Its `Display` form explains each fault and where it is.
#[derive(Clone, Debug)]
pub struct Invalid {
    fault: Fault,
    problems: Vec<Problem>,
}

impl Invalid {
    pub(crate) fn new(fault: Fault, problems: Vec<Problem>) -> Self {
        Self { fault, problems }
    }

    /// The first kind of fault that applies.
    pub fn fault(&self) -> Fault {
        self.fault
    }

    /// The first problem on one line.
    pub(crate) fn summary(&self) -> String {
        let first = self.problems.iter().take(1);
        let parts =
            first.flat_map(|problem| std::iter::once(&problem.headline).chain(&problem.details));
        parts.cloned().collect::<Vec<_>>().join("; ")
    }
}

impl fmt::Display for Invalid {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, problem) in self.problems.iter().enumerate() {
            let opening = if index == 0 { "" } else { "\nalso: " };
            write!(out, "{opening}{}", problem.headline)?;
            for line in problem.details.iter().chain(&problem.excerpt) {
                write!(out, "\n  {line}")?;
            }
        }
        Ok(())
    }
}

impl std::error::Error for Invalid {}
