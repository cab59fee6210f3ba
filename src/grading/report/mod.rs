//! Reports on graded submissions, one file a format. They decide nothing.

mod by_case;
pub mod csv;
mod feedback;
mod html;
pub mod json;
pub mod notices;
pub mod pages;
mod rows;
mod statistics;
pub mod table;
pub mod upload;
mod wording;
