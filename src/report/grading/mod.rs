//! Reports on graded submissions, one file a format.

mod by_case;
pub mod csv;
mod feedback;
mod html;
pub mod json;
pub mod pages;
mod rows;
mod statistics;
pub mod table;
pub mod upload;
pub mod warnings;
mod wording;
