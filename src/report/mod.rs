//! Results as text, one file a format. Nothing here decides or prints anything.

#[cfg(feature = "cli")]
pub mod calibration;
pub mod check;
mod fit;
pub mod grading;
mod html;
mod rows;
#[cfg(feature = "cli")]
pub mod runs;
mod spreadsheet;
pub mod statement;
#[cfg(feature = "cli")]
pub mod stress;
pub mod svg;
mod table;
mod wording;

use anstyle::{AnsiColor, Style};

pub use wording::gap;
#[cfg(target_family = "wasm")]
pub use wording::threshold_sources;

pub const GOOD: Style = AnsiColor::Green.on_default().bold();
pub const BAD: Style = AnsiColor::Red.on_default().bold();
