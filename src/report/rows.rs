//! The cells of each table, which the terminal, Markdown and HTML each draw in their own way.

use super::wording::or_dash;
use crate::suite::record::CaseResult;
use crate::support::text::shortened;

const MAX_CELL_CHARS: usize = 60;

pub struct Column {
    pub title: String,
    pub is_numeric: bool,
    pub cells: Vec<String>,
}

/// All cells are printable and short.
#[derive(Default)]
pub struct Rows {
    pub columns: Vec<Column>,
    /// The titles of the columns that a narrow terminal leaves out, in that order.
    pub optional: &'static [&'static str],
}

impl Rows {
    fn column(
        mut self,
        title: &str,
        is_numeric: bool,
        cells: impl Iterator<Item = String>,
    ) -> Self {
        let cells = cells.map(|cell| shortened(&cell, MAX_CELL_CHARS)).collect();
        self.columns.push(Column { title: shortened(title, MAX_CELL_CHARS), is_numeric, cells });
        self
    }

    pub fn words(self, title: &str, cells: impl Iterator<Item = impl ToString>) -> Self {
        self.column(title, false, cells.map(|cell| cell.to_string()))
    }

    /// A column with no number at all is left out.
    pub fn numbers(
        self,
        title: &str,
        cells: impl Iterator<Item = Option<impl ToString>> + Clone,
    ) -> Self {
        if cells.clone().all(|cell| cell.is_none()) {
            self
        } else {
            self.column(title, true, cells.map(or_dash))
        }
    }

    pub fn with_optional_columns(self, optional: &'static [&'static str]) -> Self {
        Self { optional, ..self }
    }

    pub fn len(&self) -> usize {
        self.columns.first().map_or(0, |column| column.cells.len())
    }

    pub fn each(&self) -> impl Iterator<Item = impl Iterator<Item = (&Column, &String)>> {
        (0..self.len())
            .map(|row| self.columns.iter().map(move |column| (column, &column.cells[row])))
    }

    pub fn of_cases<'a>(cases: impl Iterator<Item = &'a CaseResult> + Clone) -> Self {
        Self::default()
            .words("case", cases.clone().map(|case| &case.name))
            .words("verdict", cases.clone().map(|case| case.verdict))
            .numbers("D", cases.clone().map(CaseResult::disparity))
            .numbers("points", cases.map(|case| case.record.points))
    }
}
