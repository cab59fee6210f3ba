//! The rows of decisions that a notice suggests.

use crate::grading::decisions::COLUMNS;
use crate::report::spreadsheet::{as_text, write_rows};

/// The line that the rows go under.
pub fn header() -> String {
    COLUMNS.join(",")
}

/// Each cell is given with its column. The row ends with its last cell, so that it also fits a table
/// without the later columns.
pub fn row(cells: &[(&str, &str)]) -> String {
    let cell = |column: &&str| {
        let found = cells.iter().find(|(title, _)| title == column);
        found.map(|(_, cell)| as_text(cell)).unwrap_or_default()
    };
    let line = write_rows(std::iter::once(COLUMNS.iter().map(cell).collect()));
    line.trim_end().trim_end_matches(',').into()
}
