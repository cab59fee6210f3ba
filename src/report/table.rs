//! Tables and notes for a terminal.

use console::Term;

use super::BAD;
use super::fit::draw;
use super::rows::Rows;
use crate::suite::record::Case;
use crate::text::printable;

const MOST_NOTES: usize = 40;

pub fn failure(case: &Case) -> String {
    format!(
        "case {}: {BAD}{}{BAD:#}: {}",
        printable(&case.name),
        case.verdict,
        printable(&case.result.message)
    )
}

pub fn page(rows: &Rows, mut notes: impl Iterator<Item = String>, summary: &[String]) -> String {
    let mut shown: Vec<String> = notes.by_ref().take(MOST_NOTES).collect();
    if let more @ 1.. = notes.count() {
        shown.push(format!("... and {more} more notes; --json has them all"));
    }
    let width = Term::stdout().size_checked().map(|(_, columns)| columns.into());
    let sections = [draw(rows, width), shown.join("\n"), summary.join("\n")];
    sections.into_iter().filter(|section| !section.is_empty()).collect::<Vec<_>>().join("\n\n")
        + "\n"
}
