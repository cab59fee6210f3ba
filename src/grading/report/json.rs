//! A grading as JSON. Keys may be added, and never changed.

use serde::Serialize;

use crate::formats::json;
use crate::grading::course_site::regrade::Effect;
use crate::grading::marking::same_plans::SamePlans;
use crate::grading::model::{Concerned, Graded, Identity, Layout, Notice, NoticeKind, Stake};
use crate::grading::outcome::Grading;
use crate::support::message::Message;

#[derive(Serialize)]
struct Document<'a> {
    format: u64,
    layout: Option<Layout>,
    submissions: &'a [Graded],
    absent: Vec<Identity>,
    ignored_files: Vec<&'a String>,
    same_plans: &'a [SamePlans],
    grade_changes: Vec<GradeChange<'a>>,
    notices: Vec<NoticeRecord<'a>>,
}

#[derive(Serialize)]
struct NoticeRecord<'a> {
    kind: NoticeKind,
    stake: Stake,
    students: &'a [Concerned],
    message: Message,
    hint: Option<&'a Message>,
    rows: &'a [String],
}

impl<'a> From<&'a Notice> for NoticeRecord<'a> {
    fn from(notice: &'a Notice) -> Self {
        let Notice { kind, students, message, rows, .. } = notice;
        let (message, hint) = (message.without_hint(), message.hint());
        Self { kind: *kind, stake: notice.stake(), students, message, hint, rows }
    }
}

/// A grade on the roster that differs from ours, is locked, or was changed by a person.
#[derive(Serialize)]
struct GradeChange<'a> {
    #[serde(flatten)]
    student: Identity,
    old: &'a str,
    new: String,
    left_out: bool,
}

pub fn grading(grading: &Grading, format: u64) -> String {
    let is_listed =
        |it| !matches!(it, Effect::ErasesNothing | Effect::ChangesNothing | Effect::Excluded);
    let changes = grading.grades_with(is_listed).into_iter().map(|(row, grade)| GradeChange {
        student: row.identity(),
        old: &row.grade,
        new: grade.grade.to_string(),
        left_out: grade.effect.is_left_out(),
    });
    json::write(&Document {
        format,
        layout: grading.layout,
        submissions: &grading.ranking,
        absent: grading.absent().into_iter().map(|row| row.identity()).collect(),
        ignored_files: grading.ignored_files.iter().chain(&grading.misplaced_rosters).collect(),
        same_plans: &grading.same_plans,
        grade_changes: changes.collect(),
        notices: grading.notices.iter().map(NoticeRecord::from).collect(),
    })
}
