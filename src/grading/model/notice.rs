//! One thing that whoever grades must know. Grading makes one list of these, and reports word it.

use serde::Serialize;

use super::identity::Identity;
use crate::support::message::Message;
use crate::support::text::printable;

/// All its text is printable.
pub struct Notice {
    pub kind: NoticeKind,
    /// Whom it concerns. Empty if it is about the grading as a whole.
    pub students: Vec<Concerned>,
    /// With its hint.
    pub message: Message,
    /// Each file that is part of it, and what that holds.
    pub files: Vec<(String, String)>,
    /// The rows of decisions that settle it.
    pub rows: Vec<String>,
}

/// A student or a group that a notice names.
#[derive(Serialize)]
pub struct Concerned {
    #[serde(flatten)]
    pub identity: Identity,
    /// In the ranking, unless the student is absent.
    #[serde(skip)]
    pub place: Option<usize>,
    /// What holds for them alone, such as their two grades.
    pub detail: Option<String>,
}

/// The names are the JSON contract.
#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum NoticeKind {
    WrongSuite,
    LooksLikeAClass,
    ChangeReplaced,
    ChangedByHand,
    GradeReplaced,
    Locked,
    Excused,
    ZeroSkipped,
    NotInDownload,
    NotOnRoster,
    NamesDiffer,
    SharedGrade,
    Resubmitted,
    OwnPlanReplaced,
    DoubtfulDecision,
    ZeroPoints,

    Unreadable,
    DifferentPlans,
    NotAPlan,
    UnmatchedFiles,
    DoubtfulPlan,

    ZeroAsBefore,
    IgnoredFiles,
    UnknownLanguage,
    NothingChanges,
    HowToUpload,
    NoPageInZip,
}

/// What may be lost if a notice is overlooked, the most first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Stake {
    Grade,
    /// Some points of one submission, because of its files.
    Points,
    Advice,
}

impl Notice {
    pub fn new(kind: NoticeKind, message: impl Into<Message>) -> Self {
        let message = message.into().printable();
        Self { kind, students: Vec::new(), message, files: Vec::new(), rows: Vec::new() }
    }

    pub fn stake(&self) -> Stake {
        use NoticeKind::*;
        match self.kind {
            WrongSuite | LooksLikeAClass | ChangeReplaced | ChangedByHand | GradeReplaced
            | Locked | Excused | ZeroSkipped | NotInDownload | NotOnRoster | NamesDiffer
            | SharedGrade | Resubmitted | OwnPlanReplaced | DoubtfulDecision | ZeroPoints => {
                Stake::Grade
            }
            Unreadable | DifferentPlans | NotAPlan | UnmatchedFiles | DoubtfulPlan => Stake::Points,
            ZeroAsBefore | IgnoredFiles | UnknownLanguage | NothingChanges | HowToUpload
            | NoPageInZip => Stake::Advice,
        }
    }

    /// The same notice about these students, or `None` if there are none.
    pub fn naming(self, students: impl IntoIterator<Item = Concerned>) -> Option<Self> {
        let students = Vec::from_iter(students);
        (!students.is_empty()).then_some(Self { students, ..self })
    }
}

impl Concerned {
    pub fn new(identity: Identity, place: Option<usize>) -> Self {
        Self { identity, place, detail: None }
    }

    pub fn with(self, detail: impl AsRef<str>) -> Self {
        Self { detail: Some(printable(detail.as_ref())), ..self }
    }
}
