//! A solver under limits, saved runs and shards.

mod family;
pub mod merge;
pub mod process;
mod repeats;
pub mod runner;
pub mod saved_run;
pub mod setup;
pub mod shard;
pub mod solver;
