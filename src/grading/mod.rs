//! Grading submissions and whole classes. `grader` runs the steps, in this order:
//!
//! 1. `archives` lists the entries of each input.
//! 2. `layout` decides whose each entry is.
//! 3. `course_site` gives each student their row of the roster, and `decisions` their rows of the
//!    teacher's table. A wrong roster or row thus stops a class before the long step.
//! 4. `marking` reads one submission's files, chooses one for each case, and checks it.
//! 5. `decisions` changes the totals, and `course_site` compares them with the site's grades.
//! 6. `notices` lists all that the teacher must know.
//!
//! `model` has the types that the steps pass on, and `sheet` reads a teacher's tables. `outcome` is
//! the result, and `report` writes it.

mod archives;
mod course_site;
mod decisions;
mod grader;
mod in_memory;
mod layout;
mod marking;
mod model;
mod notices;
mod outcome;
pub mod report;
mod sheet;

pub use archives::limits::MAX_HELD_BYTES;
pub use course_site::regrade::Effect;
pub use course_site::roster::Roster;
pub use decisions::{Decisions, is_table_of_decisions};
pub use grader::Options;
pub use in_memory::{Replacement, SharedFiles, is_archive, unpack, update};
pub use marking::sources::Progress;
pub use model::{GradeError, Graded, Identity, Input, Layout, Notice, NoticeKind, Rubric, Stake};
pub use outcome::Grading;
pub use sheet::MAX_SHEET_BYTES;
