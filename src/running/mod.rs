//! A solver under limits, saved runs and shards.

pub mod process;
pub mod runner;
pub mod saved_run;
pub mod shard;
pub mod solver;
