//! Submissions, matching their files to cases, and the leaderboard.

pub mod grade;
mod matching;
mod submission;
