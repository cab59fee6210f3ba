//! Comparing runs with each other, and with the best known.

pub mod best;
pub mod compare;
pub mod mean_change;
