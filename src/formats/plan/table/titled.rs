//! A sheet with its header, held against a graph.

use super::header::Header;
use super::sheet::Sheet;
use crate::error::Error;
use crate::formats::plan::unreadable::district_number;
use crate::model::{Instance, Nodes};

pub struct Table<'a> {
    pub sheet: &'a Sheet<'a>,
    pub header: Header,
    pub instance: &'a Instance,
    pub nodes: &'a Nodes,
}

impl Table<'_> {
    /// The rows under the header.
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        let rows = self.header.row.map_or(0, |row| row + 1)..self.sheet.rows().end;
        rows.filter(|&row| !self.sheet.is_comment(row))
    }

    pub fn columns(&self) -> std::ops::Range<usize> {
        0..self.header.columns().max(self.sheet.width(self.header.body))
    }

    pub fn number(&self, row: usize, column: usize) -> Option<i64> {
        district_number(self.sheet.cell(row, column), self.instance.districts())
    }

    /// Whether the number is one that a district has, counting from 0 or from 1.
    pub fn is_in_range(&self, number: i64) -> bool {
        number <= self.instance.districts() as i64
    }

    /// An error about whole columns.
    pub fn error(&self, cause: String) -> Error {
        self.sheet.error(self.header.row.unwrap_or(self.header.body), cause)
    }
}
