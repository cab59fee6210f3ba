//! Running a user's solver under limits, and the saved runs and shards that result.

pub mod best_plans;
pub mod build;
mod explain;
pub mod facts;
pub mod logarithm;
pub mod merge;
pub mod process;
mod repeats;
pub mod runner;
pub mod saved_run;
pub mod setup;
pub mod shard;
pub mod shell;
pub mod shuffle;
pub mod side;
pub mod solver;
mod stderr;
