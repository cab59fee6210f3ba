//! Reading plans: a list of district numbers or, for a graph, also a table or a node field.

mod district_cells;
mod file;
pub mod node_field;
mod numbering;
mod single_column;
mod table;
mod titles;
mod unreadable;

pub use file::PlanFile;
pub use file::longest_plan;
pub use numbering::Numbering;
pub use unreadable::Unreadable;
