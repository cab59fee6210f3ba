//! Comparing runs.
//!
//! `compare` pairs the cases of two runs and applies the `rules` for what is a regression. The case
//! gate needs only a `share` by which D may rise. `suite_gate` applies a `permutation` test to the
//! logarithms of the excess, and `cpu_time` applies it to those of the time. `follow_up` judges a
//! single case that is far worse. `conclusion` turns the outcome into what the user is told. `best`
//! and `scoreboard` compare a run with the best known results and with many other runs.

pub mod best;
pub mod compare;
pub mod conclusion;
pub mod cpu_time;
pub mod estimate;
pub mod follow_up;
pub mod mean_change;
mod permutation;
pub mod rules;
mod sample;
pub mod scoreboard;
pub mod share;
pub mod suite_gate;
mod welch;
