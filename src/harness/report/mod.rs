//! Reports on a solver's runs, one file a format.
//!
//! The formats share their contents: the `rows` of the cases, `notes` on failures, the `summary` of
//! a run, the `changes` since an older one, and the `verdict` on the last line.

mod changes;
mod far_worse;
mod findings;
pub mod html;
pub mod junit;
pub mod markdown;
mod notes;
mod rows;
pub mod scoreboard;
pub mod stress;
mod summary;
pub mod table;
mod verdict;
mod wording;

pub use findings::{Findings, RunContext};
pub use verdict::{last_line, obstacle_error, old_solver_warning};
pub use wording::progress_line;
