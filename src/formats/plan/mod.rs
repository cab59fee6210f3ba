//! Plans as files.

mod file;
pub mod node_field;
mod numbering;
mod table;
mod titles;
mod unreadable;

pub use file::{PlanFile, longest_plan};
pub use numbering::Numbering;
pub use unreadable::Unreadable;
