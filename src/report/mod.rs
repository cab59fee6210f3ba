//! Results as text, one file a format. Nothing here decides or prints anything.

#[cfg(feature = "cli")]
pub mod calibration;
#[cfg(feature = "cli")]
pub mod check;
#[cfg(feature = "cli")]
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
#[cfg(feature = "cli")]
mod table;
mod wording;

#[cfg(feature = "cli")]
use anstyle::{AnsiColor, Style};

#[cfg(feature = "cli")]
pub use wording::gap;
#[cfg(target_family = "wasm")]
pub use wording::threshold_sources;

#[cfg(feature = "cli")]
pub const GOOD: Style = AnsiColor::Green.on_default().bold();
#[cfg(feature = "cli")]
pub const BAD: Style = AnsiColor::Red.on_default().bold();
