//! A grading as JSON. Keys may be added, and never changed.

use serde::Serialize;

use crate::formats::json;
use crate::grading::course_site::regrade::Effect;
use crate::grading::grader::Grading;
use crate::grading::marking::same_plans::SamePlans;
use crate::grading::model::{Graded, Identity, Layout};

#[derive(Serialize)]
struct Document<'a> {
    format: u64,
    layout: Option<Layout>,
    submissions: &'a [Graded],
    absent: Vec<Identity>,
    ignored_files: Vec<&'a String>,
    same_plans: &'a [SamePlans],
    grade_changes: Vec<GradeChange<'a>>,
}

/// A grade on the roster that differs from ours, or that a person has changed.
#[derive(Serialize)]
struct GradeChange<'a> {
    #[serde(flatten)]
    student: Identity,
    old: &'a str,
    new: String,
    left_out: bool,
}

pub fn grading(grading: &Grading, format: u64) -> String {
    let changes =
        grading.grades_with(&Effect::REPORTED).into_iter().map(|(row, grade)| GradeChange {
            student: row.identity(),
            old: &row.grade,
            new: grade.grade.to_string(),
            left_out: grade.effect == Effect::LeftOut,
        });
    json::write(&Document {
        format,
        layout: grading.layout,
        submissions: &grading.ranking,
        absent: grading.absent().into_iter().map(|row| row.identity()).collect(),
        ignored_files: grading.ignored_files.iter().chain(&grading.misplaced_rosters).collect(),
        same_plans: &grading.same_plans,
        grade_changes: changes.collect(),
    })
}
