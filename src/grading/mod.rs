//! Grading submissions and whole classes. The steps run in one direction:
//!
//! 1. List: `container` lists the entries of an `input`. Only this step touches the disk.
//! 2. Split: `download` and `layout` decide whose each entry is.
//! 3. Join: `roster` gives each student their row of a course site's list, and `decisions` their
//!    rows of the teacher's table. A wrong roster or row thus stops a class before the long steps.
//! 4. Match: `unpacking` and `names` find one submission's files for each case. The teacher's
//!    `file_choices` come before any name.
//! 5. Mark: `candidates` checks those files, and `hand_in` turns them into marks.
//! 6. Decide: `decisions` changes the totals, and `regrade` compares them with the site's grades.
//!
//! `grader` runs the steps, and `report::grading` writes the result.

mod candidates;
pub mod comment;
mod container;
mod decisions;
mod download;
mod file_choices;
mod grade_error;
mod graded;
mod grader;
mod hand_in;
#[cfg(target_family = "wasm")]
mod in_memory;
mod input;
mod layout;
mod limits;
mod marking;
mod names;
mod points;
mod ranking;
mod reason;
mod regrade;
mod roster;
mod rubric;
mod same_plans;
mod several_authors;
mod sheet;
mod sources;
mod submission_error;
mod unpacking;

pub use decisions::{COLUMNS as DECISION_COLUMNS, Caution, Change, Decision, Decisions};
pub use grade_error::GradeError;
pub use graded::{Graded, GradedCase, Identity};
pub use grader::{Grading, Options, Progress};
#[cfg(target_family = "wasm")]
pub use in_memory::{is_archive, unpack};
pub use input::Input;
pub use layout::Layout;
pub use points::SiteScale;
pub use reason::Reason;
pub use regrade::{Effect, SiteGrade};
pub use roster::{KNOWN_LANGUAGES, Roster, RosterRow};
pub use rubric::Rubric;
pub use same_plans::SamePlans;
pub use submission_error::SubmissionError;
#[cfg(feature = "cli")]
pub use {limits::MAX_HELD_BYTES, sheet::MAX_SHEET_BYTES};
