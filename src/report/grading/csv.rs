//! A grade book: one row a submission.

use super::wording::submission_notes;
use crate::grading::Graded;
use crate::report::wording::threshold_sources;
use crate::text::printable;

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

    let mut writer = csv::Writer::from_writer(Vec::new());
    let rows = ranking.iter().map(|graded| row(graded, &sources));
    for row in std::iter::once(header).chain(rows) {
        writer.write_record(row).expect("rows of one length can be written to memory");
    }
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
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

/// A leading apostrophe keeps a spreadsheet from running the cell as a formula. One follows each
/// semicolon too, where a spreadsheet that splits at semicolons would start a cell.
pub fn as_text(text: &str) -> String {
    let guarded = |part: &str| {
        let is_formula = part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
        if is_formula { format!("'{part}") } else { part.to_owned() }
    };
    printable(text).split(';').map(guarded).collect::<Vec<_>>().join(";")
}
