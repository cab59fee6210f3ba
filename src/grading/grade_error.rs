//! Why a grading stopped: something failed, or the user has to choose.

use std::fmt;

use crate::error::Error;
use crate::text::printable;

#[derive(Debug)]
pub enum GradeError {
    Failed(Error),
    InDoubt(Doubt),
}

/// Input that has several readings, which give different grades.
#[derive(Debug)]
pub struct Doubt {
    pub setting: Setting,
    /// "course.zip could be a Canvas download (1 student) or ...".
    pub question: String,
    /// Lines that help to choose.
    pub details: Vec<String>,
    pub choices: Vec<Choice>,
}

/// The setting that ends a doubt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Layout,
    Assignment,
}

#[derive(Debug)]
pub struct Choice {
    /// What to give to the setting.
    pub value: String,
    pub label: String,
}

impl GradeError {
    pub(super) fn in_file(self, name: &str) -> Self {
        match self {
            Self::Failed(error) => Self::Failed(error.in_file(name)),
            Self::InDoubt(doubt) => {
                let question = printable(&format!("{name} {}", doubt.question));
                Self::InDoubt(Doubt { question, ..doubt })
            }
        }
    }
}

impl From<Error> for GradeError {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl From<Doubt> for GradeError {
    fn from(doubt: Doubt) -> Self {
        Self::InDoubt(doubt)
    }
}

impl fmt::Display for GradeError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let doubt = match self {
            Self::Failed(error) => return error.fmt(out),
            Self::InDoubt(doubt) => doubt,
        };
        out.write_str(&doubt.question)?;
        doubt.details.iter().try_for_each(|line| write!(out, "\n  {}", printable(line)))?;
        let flags = doubt.choices.iter().map(|choice| format!("--layout {}", choice.value));
        match doubt.setting {
            Setting::Layout => write!(out, "\n  hint: pass {}", Vec::from_iter(flags).join(" or ")),
            Setting::Assignment => write!(out, "\n  hint: pass --assignment with one of these"),
        }
    }
}
