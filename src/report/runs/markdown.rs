//! A summary for a CI job's page.

use super::wording::{comparison_summary, run_summary};
use crate::gate::compare::Comparison;
use crate::report::rows::Rows;
use crate::running::saved_run::Run;
use crate::text::printable;

/// Job pages cut off long summaries.
const MOST_ROWS: usize = 1000;
const MOST_FAILURES: usize = 50;

pub fn run(run: &Run, comparison: Option<&Comparison>) -> String {
    let summary =
        [run_summary(run), comparison.map(comparison_summary).unwrap_or_default()].concat();
    let failures = run.results().filter(|case| !case.is_ok()).take(MOST_FAILURES);
    let failures = failures
        .map(|case| format!("Case {}: {}: {}", case.name, case.verdict, case.result.message));
    page(summary.into_iter().chain(failures), &Rows::of_run(run, comparison))
}

pub fn comparison(comparison: &Comparison) -> String {
    page(comparison_summary(comparison).into_iter(), &Rows::of_comparison(comparison))
}

fn page(bullets: impl Iterator<Item = String>, rows: &Rows) -> String {
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let mut text = String::from("## Disparity\n\n");
    text.extend(bullets.map(|bullet| format!("- {}\n", escaped(&bullet))));
    text += "\n";
    text += &line(rows.columns.iter().map(|column| escaped(&column.title)).collect());
    text += &line(
        rows.columns
            .iter()
            .map(|column| if column.is_numeric { "--:" } else { "---" }.into())
            .collect(),
    );
    text.extend(
        rows.each().take(MOST_ROWS).map(|row| line(row.map(|(_, cell)| escaped(cell)).collect())),
    );
    if let more @ 1.. = rows.each().skip(MOST_ROWS).count() {
        text += &format!("\n... and {more} more cases.\n");
    }
    text
}

fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for c in printable(text).chars() {
        match c {
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '&' => escaped += "&amp;",
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '@' | '#' => {
                escaped.extend(['\\', c])
            }
            _ => escaped.push(c),
        }
    }
    escaped
}
