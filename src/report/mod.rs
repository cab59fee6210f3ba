//! Results as text, one file a format. Nothing here decides or prints anything.

pub mod check;
pub mod csv;
pub mod html;
pub mod junit;
pub mod markdown;
mod rows;
pub mod stress;
pub mod svg;
pub mod table;
mod wording;

use anstyle::{AnsiColor, Style};

pub use wording::{gap, progress_line};

pub const GOOD: Style = AnsiColor::Green.on_default().bold();
pub const BAD: Style = AnsiColor::Red.on_default().bold();
