//! A grading as JSON. Keys may be added, and never changed.

use serde::Serialize;

use crate::formats::json;
use crate::grading::{Graded, Grading, Identity, Layout, SamePlans};

#[derive(Serialize)]
struct Document<'a> {
    format: u64,
    layout: Option<Layout>,
    submissions: &'a [Graded],
    absent: Vec<Identity>,
    ignored_files: Vec<&'a String>,
    same_plans: &'a [SamePlans],
}

pub fn grading(grading: &Grading, format: u64) -> String {
    json::write(&Document {
        format,
        layout: grading.layout,
        submissions: &grading.ranking,
        absent: grading.absent().into_iter().map(|row| row.identity()).collect(),
        ignored_files: grading.ignored_files.iter().chain(&grading.misplaced_rosters).collect(),
        same_plans: &grading.same_plans,
    })
}
