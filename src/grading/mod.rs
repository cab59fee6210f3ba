//! Archives, class downloads, matching files to cases, and the leaderboard.

mod candidates;
mod class;
mod container;
mod graded;
mod grader;
mod hand_in;
mod limits;
mod marking;
mod names;
mod ranking;
mod rubric;
mod source;
mod unpacking;

pub use graded::{Graded, GradedCase, Trouble};
pub use grader::{Grading, Progress};
pub use limits::MOST_HELD;
pub use rubric::Rubric;
