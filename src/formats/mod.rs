//! Reading and writing files: instances, plans and a suite's settings.

pub mod contest;
pub mod files;
pub mod graph;
pub mod instance;
pub mod instance_file;
mod options;
pub mod plan;
#[cfg(feature = "grading")]
pub mod suite_file;
mod text;
pub mod toml;

pub use text::{decode, json, non_finite, quotes};
