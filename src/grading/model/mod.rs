//! The types that the steps of a grading pass on. Nothing here uses a step.

mod decision;
mod file_choices;
mod grade_error;
mod graded;
mod identity;
mod input;
mod layout;
mod notice;
mod points;
mod rubric;
mod submission_error;
pub mod wording;

pub use decision::{Change, Decision};
pub use file_choices::{Chosen, FileChoices, Supplied, SuppliedFile, as_in_notes, with_slashes};
pub use grade_error::{Choice, Doubt, GradeError};
pub use graded::{Graded, GradedCase, Marks, NO_FILE, Origin};
pub use identity::Identity;
pub use input::{Input, LOOSE_FILES, SharedBytes};
pub use layout::Layout;
pub use notice::{Concerned, Notice, NoticeKind, Stake};
pub use points::{GRADE_PLACES, Grade, Points, ShownGrade, SiteScale};
pub use rubric::Rubric;
pub use submission_error::SubmissionError;

pub use crate::suite::answers::{Reason, UnusedFile};
