//! Suites and submissions, running a solver under limits, comparing runs, and shrinking failures.

pub mod best;
pub mod compare;
pub mod digest;
pub mod grade;
mod matching;
pub mod mean_change;
pub mod process;
pub mod record;
pub mod runner;
pub mod saved_run;
pub mod shard;
pub mod solver;
pub mod stress;
mod submission;
pub mod suite;
