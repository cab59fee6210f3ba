//! Plans as files.

mod file;
mod table;

pub use file::{Numbering, PlanFile, Unreadable, longest_plan};
