//! Tables and notes for a terminal.

use comfy_table::presets::NOTHING;
use comfy_table::{CellAlignment, Table};

use super::BAD;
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
