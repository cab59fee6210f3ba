//! The contest's files.

pub mod answer;
mod last_line;
mod layout;
pub mod seeds;
pub(super) mod streamed;
pub mod strict;

pub use layout::write_without_thresholds;
pub use layout::{read, write_instance, write_plan};
