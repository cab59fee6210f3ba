//! Comparing runs.
//!
//! `compare` pairs the cases of two runs and applies a gate, the rule for what is a regression. The
//! case gate needs only a `tolerance`. The suite gate is `suite_gate`, which applies a `permutation`
//! test to the logarithms in `excess`. `conclusion` turns the outcome into what the user is told.
//! `best` and `scoreboard` compare a run with the best known results and with many other runs.

pub mod best;
pub mod compare;
pub mod conclusion;
pub mod estimate;
pub mod mean_change;
mod permutation;
pub mod scoreboard;
pub mod suite_gate;
pub mod tolerance;
