//! A summary for a CI job's page.

use anstyle::Style;

use super::findings::Findings;
use super::verdict::last_line;
use super::{changes, notes, summary};
use crate::harness::gate::compare::Comparison;
use crate::report::rows::Rows;
use crate::report::table::first_notes;
use crate::support::text::printable;

/// Job pages cut off long summaries.
const MAX_ROWS: usize = 1000;
const MAX_NOTES: usize = 50;

pub fn run(findings @ Findings { run, comparison, .. }: Findings) -> String {
    let mut lines = summary::lines(findings);
    lines.extend(comparison.into_iter().flat_map(changes::lines));
    page(findings, &lines, &Rows::of_run(run, comparison))
}

pub fn comparison(findings: Findings, comparison: &Comparison) -> String {
    page(findings, &changes::lines(comparison), &Rows::of_comparison(comparison))
}

fn page(findings: Findings, summary: &[String], rows: &Rows) -> String {
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let mut text = format!("## Disparity\n\n**{}**\n\n", escaped(&last_line(findings)));
    text.extend(summary.iter().map(|bullet| format!("- {}\n", escaped(bullet))));
    let notes = first_notes(notes::all(findings, Style::new()), MAX_NOTES);
    if !notes.is_empty() {
        text += &code_block(&notes.join("\n"));
    }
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

/// Nothing in it needs escaping, so that a command can be copied from it.
fn code_block(text: &str) -> String {
    let most_backticks = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(most_backticks.max(2) + 1);
    format!("\n{fence}text\n{text}\n{fence}\n")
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
