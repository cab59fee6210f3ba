//! Reports on a solver's runs, one file a format.

pub mod html;
pub mod junit;
pub mod markdown;
mod rows;
pub mod scoreboard;
mod summary;
pub mod table;
mod wording;

pub use summary::{gate_error, last_line, warnings};
pub use wording::progress_line;
