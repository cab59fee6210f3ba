//! Reports on graded submissions, one file a format.

pub mod csv;
pub mod html;
mod rows;
pub mod table;
mod wording;
