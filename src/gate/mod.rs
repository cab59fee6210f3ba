//! Comparing runs: by case, by suite, against the best known, and on a scoreboard.

pub mod best;
pub mod compare;
pub mod conclusion;
mod excess;
pub mod mean_change;
mod permutation;
pub mod scoreboard;
pub mod suite_test;
pub mod tolerance;
