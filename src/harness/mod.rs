//! For a solver's author: running it on a suite, comparing runs, and finding an instance that it fails.

pub mod gate;
pub mod git;
pub mod report;
pub mod running;
pub mod stress;
