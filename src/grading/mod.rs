//! Grading submissions and whole classes. The steps run in one direction:
//!
//! 1. List: `container` lists the entries of an `input`. Only this step touches the disk.
//! 2. Split: `download` and `layout` decide whose each entry is.
//! 3. Match: `unpacking` and `names` find one submission's files for each case.
//! 4. Mark: `candidates` checks those files, and `hand_in` turns them into a grade.
//! 5. Join: `roster` gives each grade to the right row of a course site's list of students.
//!
//! `grader` runs the steps, and `report::grading` writes the result.

mod candidates;
mod container;
mod download;
mod grade_error;
mod graded;
mod grader;
mod hand_in;
#[allow(dead_code, reason = "only the web page has its input in memory")]
mod input;
mod layout;
mod limits;
mod marking;
mod names;
mod ranking;
mod roster;
mod rubric;
mod same_plans;
mod several_authors;
mod unpacking;

#[allow(unused_imports, reason = "only the web page uses some of these")]
pub use self::{
    grade_error::{Choice, Doubt, GradeError, Setting},
    input::{Input, unpack},
};
pub use graded::{Graded, GradedCase, Identity, SubmissionError};
pub use grader::{Grading, Options, Progress};
pub use layout::Layout;
pub use limits::MAX_HELD_BYTES;
pub use roster::{Roster, RosterRow};
pub use rubric::Rubric;
pub use same_plans::SamePlans;
