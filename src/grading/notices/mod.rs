//! The one list of all that whoever grades must know. Reports only choose from it and word it.

mod inputs;
mod regrade;
mod roster;
mod rows;
mod submission;
mod zeros;

use super::model::Notice;
use super::outcome::Grading;

pub use rows::header;

/// What is most at stake comes first. `upload` is what to call the file of grades.
pub fn list(grading: &Grading, upload: &str) -> Vec<Notice> {
    let right_suite = grading.require_right_suite();
    let mut notices = inputs::of_inputs(grading, right_suite.as_ref().err());
    // With the wrong suite nothing is sent, and every 0 has that one cause.
    if right_suite.is_ok() {
        notices.extend(regrade::of_upload(grading, upload));
        notices.extend(regrade::of_zip(grading));
    }
    notices.extend(roster::of_roster(grading));
    notices.extend(submission::own_plans_replaced(grading));
    notices.extend(inputs::of_decisions(grading));
    if right_suite.is_ok() && !grading.is_one_student() {
        notices.extend(zeros::of_zeros(grading));
    }
    notices.extend((0..grading.ranking.len()).flat_map(|it| submission::of_files(grading, it)));
    notices.sort_by_key(Notice::stake);
    notices
}
