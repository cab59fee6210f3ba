//! Choosing the columns of a table that fit a terminal's width.

use console::measure_text_width;

use super::rows::{Column, Rows};

/// The spaces between two columns.
pub const GAP: u16 = 2;
/// A column of words is wrapped down to this width before any column is left out.
const WRAPPED_WIDTH: usize = 24;
/// This many columns from the left say what a row is about.
const ALWAYS_SHOWN: usize = 4;

/// The columns to show, and the titles of the others. The optional columns go first, and then columns
/// of numbers from the right.
pub fn columns_within(rows: &Rows, width: usize) -> (Vec<&Column>, Vec<&str>) {
    let mut shown: Vec<_> = rows.columns.iter().map(|column| (column, needed(column))).collect();
    let mut left_out = Vec::new();
    while shown.iter().map(|(_, needed)| needed).sum::<usize>() > width + usize::from(GAP) {
        let titled = |title: &&str| shown.iter().position(|(column, _)| column.title == *title);
        let last_number = || {
            shown.iter().rposition(|(column, _)| column.is_numeric).filter(|&at| at >= ALWAYS_SHOWN)
        };
        let Some(at) = rows.optional.iter().find_map(titled).or_else(last_number) else { break };
        left_out.insert(0, &*shown.remove(at).0.title);
    }
    (shown.into_iter().map(|(column, _)| column).collect(), left_out)
}

/// The width that a column needs, with the gap after it.
fn needed(column: &Column) -> usize {
    let cells = column.cells.iter().chain([&column.title]);
    let widest = cells.map(|cell| measure_text_width(cell)).max().unwrap_or(0);
    usize::from(GAP) + if column.is_numeric { widest } else { widest.min(WRAPPED_WIDTH) }
}
