//! What the reports of `grading`, `harness` and `contest` share, and the report on one plan.
//!
//! Each function here gives text. None prints it.

pub mod check;
mod fit;
pub mod html;
pub mod rows;
pub mod spreadsheet;
pub mod svg;
pub mod table;
pub mod wording;

use anstyle::{AnsiColor, Style};

pub const GOOD: Style = AnsiColor::Green.on_default().bold();
pub const BAD: Style = AnsiColor::Red.on_default().bold();
