//! A summary for a CI job's page.

use super::summary;
use crate::gate::compare::Comparison;
use crate::gate::conclusion::{Conclusion, Findings};
use crate::report::rows::Rows;
use crate::text::printable;

/// Job pages cut off long summaries.
const MAX_ROWS: usize = 1000;
const MAX_FAILURES: usize = 50;

pub fn run(findings @ Findings { run, comparison, .. }: Findings) -> String {
    let failures = run.results().filter(|case| !case.is_ok()).take(MAX_FAILURES);
    let failures = failures
        .map(|case| format!("Case {}: {}: {}", case.name, case.verdict, case.result.message));
    page(summary::of_run(findings), failures, &Rows::of_run(run, comparison))
}

pub fn comparison(comparison: &Comparison) -> String {
    let summary = summary::of_comparison(comparison, Conclusion::of_comparison(comparison));
    page(summary, std::iter::empty(), &Rows::of_comparison(comparison))
}

/// The last line of the summary leads.
fn page(mut summary: Vec<String>, failures: impl Iterator<Item = String>, rows: &Rows) -> String {
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let mut text =
        format!("## Disparity\n\n**{}**\n\n", escaped(&summary.pop().unwrap_or_default()));
    let bullets = summary.into_iter().chain(failures);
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
        rows.each().take(MAX_ROWS).map(|row| line(row.map(|(_, cell)| escaped(cell)).collect())),
    );
    if let more @ 1.. = rows.each().skip(MAX_ROWS).count() {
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
