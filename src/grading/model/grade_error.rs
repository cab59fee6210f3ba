//! Why a grading stopped: something failed, or the user has to choose.

use std::ops::Add;

use crate::support::error::Error;
use crate::support::message::{Mention, Message, Setting};
use crate::support::text::printable;

#[derive(Debug)]
pub enum GradeError {
    Failed(Error),
    InDoubt(Doubt),
    /// Several rows of the decisions, each with its own error.
    Rows(Vec<Error>),
}

/// Input that has several readings, which give different grades.
#[derive(Debug)]
pub struct Doubt {
    /// The setting that ends the doubt.
    pub setting: Setting,
    /// "course.zip could be a Canvas download (1 student) or ...".
    pub question: String,
    /// Lines that help to choose.
    pub details: Vec<String>,
    pub choices: Vec<Choice>,
}

#[derive(Debug)]
pub struct Choice {
    /// What to give to the setting.
    pub value: String,
    pub label: String,
}

impl GradeError {
    pub fn in_file(self, name: &str) -> Self {
        match self {
            Self::Failed(error) => Self::Failed(error.in_file(name)),
            rows @ Self::Rows(_) => rows,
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

impl GradeError {
    pub fn message(&self) -> Message {
        let doubt = match self {
            Self::Failed(error) => return error.message(),
            Self::Rows(errors) => {
                let lead = Message::from(format!("{} rows cannot be followed", errors.len()));
                return errors.iter().fold(lead, |all, error| all + "\n" + error.message());
            }
            Self::InDoubt(doubt) => doubt,
        };
        let details = doubt.details.iter().map(|line| format!("\n  {}", printable(line)));
        details.fold(Message::from(&doubt.question), Add::add).with_hint(doubt.hint())
    }
}

impl Doubt {
    fn hint(&self) -> Message {
        let values = self.choices.iter().map(|choice| choice.value.clone());
        Message::from(match self.setting {
            Setting::Layout => Mention::SetToOneOf(self.setting, values.collect()),
            _ => Mention::Choose(self.setting, "one of these".into()),
        })
    }
}
