//! Why a file of a submission was not graded. Teacher and student read the same words.

use std::fmt;

use serde::{Serialize, Serializer};

use crate::suite::names::kinds::FileKind;
use crate::suite::plan_name;
use crate::support::text::listed;

#[derive(Serialize)]
pub struct UnusedFile {
    pub file: String,
    pub reason: Reason,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Reason {
    TheInstance,
    Empty,
    NotAPlan,
    /// Its name has this case among other words, but it lacks an entry for each province.
    NotAPlanOf {
        case: String,
        why: String,
    },
    NotWholeEither,
    EarlierAttempt,
    /// With the path of the other file.
    SamePlanAs(String),
    LessExactThan(String),
    /// A decision chose or supplied another file.
    Overruled,
    /// It is named after a case, as `01.docx` is.
    OtherKind(FileKind),
    Backup,
    RunLog,
    Hidden,
    Receipt,
    NoCase,
    /// It holds a plan, which fits each of these cases. They have no other.
    Misnamed(Vec<String>),
}

fn plan_names(cases: &[String]) -> String {
    match cases {
        [one, other] => format!("{} or {}", plan_name(one), plan_name(other)),
        [only] => plan_name(only),
        _ => format!("after its case: {}", listed(cases.iter().map(|case| plan_name(case)))),
    }
}

impl Reason {
    /// Whether a file that answers no case may have been meant as a plan.
    pub fn needs_note(&self) -> bool {
        matches!(self, Self::TheInstance | Self::NotAPlan | Self::NoCase) || self.is_advice()
    }

    /// Whether it says what to change.
    pub fn is_advice(&self) -> bool {
        matches!(self, Self::Misnamed(_) | Self::NotAPlanOf { .. })
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TheInstance => write!(out, "a copy of the instance"),
            Self::Empty => write!(out, "empty"),
            Self::NotAPlan => write!(out, "not a plan"),
            Self::NotAPlanOf { case, why } => write!(out, "not a plan of case {case}: {why}"),
            Self::NotWholeEither => write!(out, "not a whole plan either"),
            Self::EarlierAttempt => write!(out, "from an earlier attempt"),
            Self::SamePlanAs(other) => write!(out, "the same plan as {other}"),
            Self::LessExactThan(other) => {
                write!(out, "another plan, but {other} has the more exact name")
            }
            Self::Overruled => write!(out, "the teacher decided on another file"),
            Self::OtherKind(kind) => write!(out, "{kind}, not a plan"),
            Self::Backup => FileKind::EditorsBackup.fmt(out),
            Self::RunLog => write!(out, "a solver's log"),
            Self::Hidden => write!(out, "hidden, as its name begins with a dot"),
            Self::Receipt => write!(out, "the course site's receipt"),
            Self::NoCase => write!(out, "its name matches no case"),
            Self::Misnamed(cases) => write!(out, "a plan; call it {}", plan_names(cases)),
        }
    }
}

impl Serialize for Reason {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
