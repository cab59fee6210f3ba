//! Moodle and Canvas: their lists of students, our comment there, and what an upload would replace.

pub mod comment;
pub mod regrade;
pub mod roster;
