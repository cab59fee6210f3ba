//! Rows of cells, whatever they were read from.

use std::ops::Range;

use crate::error::{Error, Place};
use crate::formats::text::whole_number::is_invisible;
use crate::model::Labels;

/// Cells past these are not looked at.
const MOST_COLUMNS: usize = 1000;

pub struct Sheet<'t> {
    text: &'t str,
    cells: Labels,
    /// The first cell of each row, and then the number of cells.
    starts: Vec<u32>,
    offsets: Vec<u32>,
    ends_blank: Vec<bool>,
}

impl<'t> Sheet<'t> {
    pub fn new(text: &'t str) -> Self {
        Self {
            text,
            cells: Labels::default(),
            starts: vec![0],
            offsets: Vec::new(),
            ends_blank: Vec::new(),
        }
    }

    /// Adds the row at `offset` in the text, without its last empty cells, if any cell is filled.
    pub fn push(&mut self, offset: usize, cells: impl Iterator<Item = impl AsRef<str>>) {
        let (first, mut blanks) = (self.cells.len(), 0);
        for cell in cells.take(MOST_COLUMNS) {
            match bare(cell.as_ref()) {
                "" => blanks += 1,
                cell => {
                    (0..std::mem::take(&mut blanks)).for_each(|_| self.cells.push(""));
                    self.cells.push(cell);
                }
            }
        }
        if self.cells.len() > first {
            self.starts.push(self.cells.len() as u32);
            self.offsets.push(offset as u32);
            self.ends_blank.push(blanks > 0);
        }
    }

    pub fn rows(&self) -> Range<usize> {
        0..self.offsets.len()
    }

    pub fn width(&self, row: usize) -> usize {
        (self.starts[row + 1] - self.starts[row]) as usize
    }

    /// Whether empty cells followed those that [`Self::width`] counts.
    pub fn ends_blank(&self, row: usize) -> bool {
        self.ends_blank[row]
    }

    pub fn cell(&self, row: usize, column: usize) -> &str {
        let is_there = column < self.width(row);
        if is_there { self.cells.get(self.starts[row] as usize + column) } else { "" }
    }

    pub fn cells(&self, row: usize) -> impl Iterator<Item = &str> + Clone {
        (0..self.width(row)).map(move |column| self.cell(row, column))
    }

    pub fn filled(&self, row: usize) -> impl Iterator<Item = &str> + Clone {
        self.cells(row).filter(|cell| !cell.is_empty())
    }

    pub fn offset(&self, row: usize) -> usize {
        self.offsets[row] as usize
    }

    pub fn is_comment(&self, row: usize) -> bool {
        let line = &self.text.as_bytes()[self.offset(row)..];
        [&b"# "[..], b"##", b"//"].iter().any(|mark| line.starts_with(mark))
    }

    /// Whether a few long rows among very many would make each column costly to read.
    pub fn is_ragged(&self) -> bool {
        let widest = self.rows().map(|row| self.width(row)).max().unwrap_or(0);
        widest * self.rows().len() > 4 * self.cells.len() + (1 << 20)
    }

    /// At most `count` rows from all over the sheet that could hold an id and a district.
    pub fn sample(&self, count: usize) -> Vec<usize> {
        let is_wide = |&row: &usize| self.width(row) > 1 && !self.is_comment(row);
        let rows: Vec<usize> = self.rows().filter(is_wide).collect();
        let count = count.min(rows.len());
        (0..count).map(|step| rows[step * rows.len() / count]).collect()
    }

    pub fn place(&self, row: usize) -> Place {
        Place::of(self.text, self.offset(row))
    }

    pub fn error(&self, row: usize, cause: impl AsRef<str>) -> Error {
        Error::new(cause).at(self.place(row))
    }
}

/// Without padding, quotes, or the `="01"` that keeps a spreadsheet from dropping zeros.
pub fn bare(cell: &str) -> &str {
    let is_padding = |c: char| c.is_whitespace() || is_invisible(c) || matches!(c, '"' | '\'');
    cell.strip_prefix("=\"").unwrap_or(cell).trim_matches(is_padding)
}
