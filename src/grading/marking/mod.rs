//! From a submission's files to its marks.
//!
//! `sources` goes through the inputs, and `submissions` through the students of one. `unpacking`
//! visits each file, `hand_in` collects them, and `suite::answers` chooses the one that is graded
//! for a case. `ranking` and `same_plans` then compare the submissions.

mod hand_in;
pub mod ranking;
pub mod same_plans;
mod several_authors;
pub mod sources;
mod submissions;
mod unpacking;
