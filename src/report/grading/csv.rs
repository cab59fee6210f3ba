//! A grade book: one row a submission.

use super::wording::submission_notes;
use crate::grading::Graded;
use crate::report::spreadsheet::{as_text, write_rows};
use crate::report::wording::threshold_sources;

pub fn grading(ranking: &[Graded]) -> String {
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

    let rows = ranking.iter().map(|graded| row(graded, &sources));
    write_rows(std::iter::once(header).chain(rows))
}

fn row(graded: &Graded, sources: &str) -> Vec<String> {
    fn number(value: Option<impl ToString>) -> String {
        value.map(|value| value.to_string()).unwrap_or_default()
    }
    let mut row = vec![graded.rank.to_string(), as_text(&graded.name), number(graded.total_points)];
    for case in graded.results() {
        row.extend([
            case.verdict.to_string(),
            number(case.disparity()),
            number(case.result.points),
        ]);
    }
    let invalid = graded.results().filter(|case| case.result.fault.is_some());
    let notes = invalid
        .map(|case| format!("case {}: {}", case.name, case.result.message))
        .chain(submission_notes(graded));
    row.extend([as_text(&notes.collect::<Vec<_>>().join(" | ")), as_text(sources)]);
    row.extend([as_text(graded.id.as_deref().unwrap_or_default()), graded.late.to_string()]);
    row
}
