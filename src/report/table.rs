//! Tables and notes for a terminal.

use comfy_table::presets::NOTHING;
use comfy_table::{CellAlignment, Table};

use super::BAD;
use super::rows::Rows;
use super::wording::{
    comparison_summary, run_summary, submission_notes, threshold_sources, totals,
};
use crate::gate::compare::Comparison;
use crate::grading::grade::Graded;
use crate::running::saved_run::Run;
use crate::suite::record::{Case, Verdict};
use crate::text::printable;

const MOST_NOTES: usize = 40;

pub fn grading(ranking: &[Graded]) -> String {
    let Some(first) = ranking.first() else { return String::new() };
    let mut summary = threshold_sources(first.cases.iter());
    let is_alone = ranking.len() == 1;
    let notes = ranking.iter().flat_map(|graded| {
        let opening =
            if is_alone { String::new() } else { format!("{}: ", printable(&graded.name)) };
        // The table shows what is missing; the notes say why, where there is a reason.
        let invalid =
            graded.cases.iter().filter(|case| case.verdict == Verdict::Invalid).map(failure);
        invalid.chain(submission_notes(graded)).map(move |note| format!("{opening}{note}"))
    });
    if is_alone {
        summary.insert(0, format!("Total: {}", totals(first.cases.iter())));
        return page(&Rows::of_cases(first.cases.iter()), notes, &summary);
    }
    page(&Rows::of_leaderboard(ranking), notes, &summary)
}

pub fn run(run: &Run, comparison: Option<&Comparison>) -> String {
    let notes = run.cases.iter().filter(|entry| !entry.case.is_ok()).map(|entry| {
        let stderr = entry.stderr.iter().map(|line| format!("\n  | {}", printable(line)));
        failure(&entry.case) + &stderr.collect::<String>()
    });
    let summary =
        [run_summary(run), comparison.map(comparison_summary).unwrap_or_default()].concat();
    page(&Rows::of_run(run, comparison), notes, &summary)
}

pub fn comparison(comparison: &Comparison) -> String {
    let lost = comparison
        .cases
        .iter()
        .filter(|case| case.change.is_regression())
        .filter_map(|case| case.new);
    let notes = lost.filter(|case| !case.is_ok()).map(failure);
    page(&Rows::of_comparison(comparison), notes, &comparison_summary(comparison))
}

fn failure(case: &Case) -> String {
    format!(
        "case {}: {BAD}{}{BAD:#}: {}",
        printable(&case.name),
        case.verdict,
        printable(&case.result.message)
    )
}

fn page(rows: &Rows, mut notes: impl Iterator<Item = String>, summary: &[String]) -> String {
    let mut shown: Vec<String> = notes.by_ref().take(MOST_NOTES).collect();
    if let more @ 1.. = notes.count() {
        shown.push(format!("... and {more} more notes; --json has them all"));
    }
    let sections = [draw(rows), shown.join("\n"), summary.join("\n")];
    sections.into_iter().filter(|section| !section.is_empty()).collect::<Vec<_>>().join("\n\n")
        + "\n"
}

fn draw(rows: &Rows) -> String {
    let mut table = Table::new();
    table.load_style(NOTHING).set_header(rows.columns.iter().map(|column| &column.title));
    table.add_rows(rows.each().map(|row| row.map(|(_, cell)| cell)));
    for (drawn, column) in table.column_iter_mut().zip(&rows.columns) {
        drawn.set_padding((0, 2));
        drawn.set_cell_alignment(if column.is_numeric {
            CellAlignment::Right
        } else {
            CellAlignment::Left
        });
    }
    table.trim_fmt()
}
