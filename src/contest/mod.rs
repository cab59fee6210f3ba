//! For whoever sets the task: thresholds, the students' handout, and the checkers of online judges.

#[cfg(feature = "cli")]
pub mod calibrate;
pub mod handout;
#[cfg(feature = "cli")]
pub mod judge;
pub mod report;
