//! Reports on graded submissions, one file a format.

pub mod attention;
mod by_case;
mod comment;
pub mod csv;
mod feedback;
mod html;
pub mod json;
pub mod pages;
mod regrade;
mod rows;
mod statistics;
pub mod table;
pub mod upload;
pub mod warnings;
mod wording;
