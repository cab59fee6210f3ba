//! The contest's files.

pub mod answer;
mod layout;
pub(super) mod plain_file;
pub mod seeds;
pub(super) mod strict;

pub use layout::{read, write_instance, write_plan, write_without_thresholds};
