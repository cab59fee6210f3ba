//! A suite's thresholds, as `calibrate` has chosen them and as `export` has packed them.

mod choices;
mod package;

pub use choices::calibration;
pub use package::{handout_warnings, package, package_warnings};
