//! Tables and notes for a terminal.

use comfy_table::presets::NOTHING;
use comfy_table::{CellAlignment, ColumnConstraint, ContentArrangement, Table};
use console::Term;

use super::BAD;
use super::fit::{GAP, columns_within};
use super::rows::Rows;
use crate::suite::record::CaseResult;
use crate::support::message::for_command;
use crate::support::text::{counted, listed, printable};

const MAX_NOTES: usize = 40;

pub fn failure(case: &CaseResult) -> String {
    format!(
        "case {}: {BAD}{}{BAD:#}: {}",
        printable(&case.name),
        case.verdict,
        printable(&case.record.message.line(for_command))
    )
}

/// The first few, and then how many were left out.
pub fn first_notes(mut notes: impl Iterator<Item = String>, most: usize) -> Vec<String> {
    let mut shown: Vec<String> = notes.by_ref().take(most).collect();
    if let more @ 1.. = notes.count() {
        shown.push(format!("... and {}; --json has them all", counted(more, "more note")));
    }
    shown
}

pub fn page(rows: &Rows, notes: impl Iterator<Item = String>, summary: &[String]) -> String {
    let shown = first_notes(notes, MAX_NOTES);
    let width = Term::stdout().size_checked().map(|(_, columns)| columns);
    let sections = [draw(rows, width), shown.join("\n"), summary.join("\n")];
    sections.into_iter().filter(|section| !section.is_empty()).collect::<Vec<_>>().join("\n\n")
        + "\n"
}

/// Without a width, as for a pipe, every column is drawn whole.
fn draw(rows: &Rows, width: Option<u16>) -> String {
    let mut table = Table::new();
    table.load_style(NOTHING);
    let (shown, left_out) = match width {
        Some(width) => {
            // The gap after the last column is trimmed, so it may hang over the edge.
            table.set_width(width.saturating_add(GAP));
            table.set_content_arrangement(ContentArrangement::Dynamic);
            columns_within(rows, width.into())
        }
        None => (rows.columns.iter().collect(), Vec::new()),
    };
    table.set_header(shown.iter().map(|column| &column.title));
    table.add_rows((0..rows.len()).map(|row| shown.iter().map(move |column| &column.cells[row])));
    for (drawn, column) in table.column_iter_mut().zip(&shown) {
        drawn.set_padding((0, GAP));
        if column.is_numeric {
            drawn.set_cell_alignment(CellAlignment::Right);
            drawn.set_constraint(ColumnConstraint::ContentWidth);
        }
    }
    let mut text = table.trim_fmt();
    if !left_out.is_empty() {
        text += &format!("\n(add | cat to see {})", listed(left_out));
    }
    text
}

#[cfg(test)]
mod tests {
    use console::measure_text_width;

    use super::*;

    const LONG_NAME: &str = "選挙区割りの長い長い長い長い長い長い名前 (101)";

    fn wide_table() -> Rows {
        let rows = Rows::default().words("name", [LONG_NAME, "short"].iter());
        (1..=40).fold(rows, |rows, case| {
            rows.numbers(&format!("case{case}"), [Some(case), None].into_iter())
        })
    }

    #[test]
    fn a_terminal_gets_the_columns_that_fit_and_a_note_on_the_rest() {
        let table = draw(&wide_table().with_optional_columns(&["case2"]), Some(50));
        let (drawn, note) = table.rsplit_once('\n').unwrap();
        assert!(drawn.lines().next().unwrap().ends_with("  case1  case3  case4"), "{table}");
        assert!(drawn.lines().all(|line| measure_text_width(line) <= 50), "{table}");
        assert!(drawn.contains("名前 (101)"), "a long name is wrapped, not cut: {table}");
        assert!(note.ends_with("and 29 more)"), "{table}");
    }

    #[test]
    fn a_pipe_gets_every_column_whole() {
        let table = draw(&wide_table(), None);
        assert!(table.contains(LONG_NAME) && table.contains("case40"));
        assert_eq!(table.lines().count(), 3);
    }

    #[test]
    fn words_stand_left_and_numbers_right_with_two_spaces_between() {
        let rows = Rows::default()
            .words("case", ["地図", "a b"].iter())
            .numbers("D", [Some(100), None].into_iter())
            .words("note", ["", "worse"].iter());
        assert_eq!(draw(&rows, None), "case    D  note\n地図  100\na b     -  worse");
    }
}
