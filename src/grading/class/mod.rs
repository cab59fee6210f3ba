//! Telling a class from one submission, and which files are whose.

mod level;
pub mod likeness;
pub mod roster;
