//! Reports on a solver's runs, one file a format.

pub mod html;
pub mod junit;
pub mod markdown;
mod rows;
pub mod table;
mod wording;

pub use wording::progress_line;
