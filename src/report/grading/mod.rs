//! Reports on graded submissions, one file a format.

mod by_case;
pub mod csv;
pub mod feedback;
pub mod html;
mod rows;
pub mod table;
mod tally;
mod wording;
