//! What all other modules build on. Nothing here knows the task.

pub mod bits;
pub mod error;
pub mod message;
pub mod parallel;
pub mod random;
pub mod text;
