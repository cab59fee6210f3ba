//! Reports on graded submissions, one file a format.

pub mod attention;
mod by_case;
mod comment;
pub mod csv;
mod feedback;
mod html;
#[cfg(feature = "cli")]
pub mod json;
pub mod pages;
mod regrade;
mod rows;
mod statistics;
#[cfg(feature = "cli")]
pub mod table;
pub mod upload;
pub mod warnings;
mod wording;
