//! What `calibrate` chose, what `export` packed, and the statement for students.

#[cfg(feature = "cli")]
pub mod calibration;
#[cfg(feature = "cli")]
pub mod package;
pub mod statement;
