//! Reading and writing files: instances, plans and a suite's settings.

pub mod contest;
pub mod files;
pub mod graph;
pub mod instance;
#[cfg(feature = "grading")]
pub mod instance_file;
mod options;
pub mod plan;
#[cfg(feature = "grading")]
pub mod suite_file;
mod text;
#[cfg(feature = "grading")]
pub mod toml;

#[cfg(feature = "grading")]
pub use text::{decode, json, non_finite};
