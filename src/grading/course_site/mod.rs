//! Moodle and Canvas: their lists of students, our comment there, and what may be sent to them.

pub mod comment;
pub mod delivery;
pub mod regrade;
pub mod roster;
