//! Thresholds for instances that have none, from what a weak, a fair and a strong solver reach.

mod case;
mod choice;
mod suite_toml;

pub use case::{Calibrated, Calibrator, ThresholdChoice};
pub use choice::{Basis, FAIR_ITERATIONS, Reached};
pub use suite_toml::write_thresholds;
