//! A grade book: one row a submission.

use std::collections::HashMap;

use super::notices::of_one_student;
use super::wording::{explained_cases, submission_notes};
use crate::grading::model::wording::decided;
use crate::grading::model::{Graded, Stake};
use crate::grading::outcome::Grading;
use crate::report::spreadsheet::{as_text, write_rows};
use crate::report::wording::threshold_sources;
use crate::support::message::for_command;

/// With a roster, it has a column for the status, and a row for each absent student.
pub fn grading(grading: &Grading) -> String {
    let (ranking, has_roster) = (&grading.ranking, grading.roster.is_some());
    let cases = ranking.iter().take(1).flat_map(Graded::results);
    let mut header = ["rank", "submission", "total_points"].map(String::from).to_vec();
    for case in cases.clone() {
        header.extend(
            ["verdict", "disparity", "points"]
                .map(|column| as_text(&format!("{} {column}", case.name))),
        );
    }
    header.extend(["notes", "thresholds", "id", "late"].map(String::from));
    let sources = threshold_sources(cases).join("; ");

    header.extend(has_roster.then(|| "status".into()));
    header.extend(["final_points", "decisions"].map(String::from));
    let status = |status: &Option<String>| as_text(status.as_deref().unwrap_or_default());
    let notices = notices_by_row(grading);
    let with_notices = |notes: Vec<String>, key| {
        [&notes[..], notices.get(&key).map_or(&[], Vec::as_slice)].concat().join(" | ")
    };
    let rows = ranking.iter().enumerate().map(|(place, graded)| {
        let mut row = row(graded, &with_notices(notes(graded), RowOf::Place(place)), &sources);
        row.extend(has_roster.then(|| status(&graded.status)));
        let decisions = Vec::from_iter(graded.decisions.iter().map(decided)).join(" | ");
        row.extend([number(graded.final_points.as_ref()), as_text(&decisions)]);
        row
    });
    let absent = grading.absent().into_iter().map(|student| {
        let cell = |title: &String| match title.as_str() {
            "submission" => as_text(&student.name),
            "notes" => as_text(&with_notices(vec!["absent".into()], RowOf::Absent(&student.id))),
            "id" => student.id.clone(),
            "status" => status(&student.status),
            _ => String::new(),
        };
        header.iter().map(cell).collect()
    });
    write_rows(std::iter::once(header.clone()).chain(rows).chain(absent))
}

fn number(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn notes(graded: &Graded) -> Vec<String> {
    let cases = explained_cases(graded)
        .map(|it| format!("case {}: {}", it.name, it.record.message.line(for_command)));
    let others = submission_notes(graded).map(|note| note.line(for_command));
    cases.chain(others).collect()
}

#[derive(PartialEq, Eq, Hash)]
enum RowOf<'a> {
    Place(usize),
    /// With the student's id.
    Absent(&'a str),
}

/// What the notices add to the notes, which already say what is wrong with the files.
fn notices_by_row(grading: &Grading) -> HashMap<RowOf<'_>, Vec<String>> {
    let mut by_row = HashMap::<_, Vec<_>>::new();
    for notice in &grading.notices {
        for student in &notice.students {
            let absent = RowOf::Absent(student.identity.id.as_deref().unwrap_or_default());
            let notes = by_row.entry(student.place.map_or(absent, RowOf::Place)).or_default();
            match notice.stake() {
                Stake::Grade => notes.push(of_one_student(notice, student)),
                Stake::Points => notes
                    .extend(notice.rows.iter().map(|row| format!("a row for --decisions: {row}"))),
                Stake::Advice => {}
            }
        }
    }
    by_row
}

fn row(graded: &Graded, notes: &str, sources: &str) -> Vec<String> {
    let mut row = vec![graded.rank.to_string(), as_text(&graded.name), number(graded.total_points)];
    for case in graded.results() {
        row.extend([
            case.verdict.to_string(),
            number(case.disparity()),
            number(case.record.points),
        ]);
    }
    row.extend([as_text(notes), as_text(sources)]);
    row.extend([as_text(graded.id.as_deref().unwrap_or_default()), graded.late.to_string()]);
    row
}
