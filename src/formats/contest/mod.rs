//! The contest's files.

#[cfg(feature = "cli")]
pub mod answer;
mod last_line;
mod layout;
#[cfg(feature = "cli")]
pub mod seeds;
#[cfg(feature = "grading")]
pub(super) mod streamed;
#[cfg(feature = "cli")]
pub mod strict;

#[cfg(feature = "grading")]
pub use layout::write_without_thresholds;
pub use layout::{read, write_instance, write_plan};
