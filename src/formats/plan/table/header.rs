//! A sheet with its header: the row of titles, among any headings and comments above the nodes.

use super::keys::IdColumn;
use super::sheet::Sheet;
use crate::formats::plan::numbering::Numbering;
use crate::formats::plan::titles::{is_district, is_like_district, is_like_id};
use crate::formats::text::whole_number::whole_number;
use crate::model::{Instance, Nodes};
use crate::support::error::Error;
use crate::support::text::quoted;

/// The header is at most this many rows above the first node.
const MAX_HEADER_DISTANCE: usize = 20;

/// A sheet with its titles, and the graph that it is about.
pub struct Table<'a> {
    pub sheet: &'a Sheet<'a>,
    pub instance: &'a Instance,
    pub nodes: &'a Nodes,
    pub numbering: Numbering,
    /// The columns that match node ids, from left to right.
    pub all_ids: &'a [IdColumn<'a>],
    pub first_node_row: usize,
    header_row: Option<usize>,
    titles: Vec<String>,
}

impl<'a> Table<'a> {
    /// The best of `all_ids` shows where the nodes begin.
    pub fn new(
        sheet: &'a Sheet<'a>,
        all_ids: &'a [IdColumn<'a>],
        instance: &'a Instance,
        nodes: &'a Nodes,
        numbering: Numbering,
    ) -> Self {
        let ids = all_ids.iter().rev().max_by_key(|ids| ids.provinces);
        let first_node_row = first_node_row(sheet, ids);
        let (header_row, titles) = (None, Vec::new());
        let mut table =
            Self { sheet, instance, nodes, numbering, all_ids, first_node_row, header_row, titles };
        let names_node = |row| ids.is_some_and(|ids| ids.province(row).is_some());
        let rows_above = first_node_row.saturating_sub(MAX_HEADER_DISTANCE)..first_node_row;
        let candidates = rows_above
            .filter(|&row| {
                is_pandas_header(sheet, row) || !names_node(row) && has_words(sheet, row)
            })
            .filter_map(|row| {
                let titles = table.titles_in(row);
                Some((table.header_score(row, &titles)?, row, titles))
            });
        if let Some((_, row, titles)) = candidates.max() {
            (table.header_row, table.titles) = (Some(row), titles);
        }
        table
    }

    pub fn is_chosen_for_districts(&self, title: &str) -> bool {
        self.instance.plan_columns().districts.as_deref() == Some(title)
    }

    /// More known titles are better, and then fewer columns without one. `None` for a heading.
    fn header_score(&self, row: usize, titles: &[String]) -> Option<(usize, usize)> {
        let is_field =
            |title| self.nodes.fields.iter().any(|field| field.name.eq_ignore_ascii_case(title));
        // A header is made of names, where a heading or a row of descriptions is made of phrases.
        let familiarity = |title| match title {
            _ if self.is_chosen_for_districts(title) => 1000,
            _ if is_field(title) || is_district(title) => 3,
            _ if is_like_id(title) || is_like_district(title) => {
                1 + usize::from(!title.contains(' '))
            }
            _ => 0,
        };
        let known: usize = titles.iter().map(String::as_str).map(familiarity).sum();
        // Only the first column, of row numbers, may go without a title.
        let filled =
            self.sheet.cells(self.first_node_row).enumerate().filter(|(_, cell)| !cell.is_empty());
        let untitled =
            filled.skip(1).filter(|&(at, _)| titles.get(at).is_none_or(String::is_empty)).count();
        let is_header = untitled == 0
            || known > 0 && self.sheet.filled(row).filter(|cell| !is_number(cell)).count() > 1;
        is_header.then_some((known, usize::MAX - untitled))
    }

    fn titles_in(&self, row: usize) -> Vec<String> {
        let uncommented = |cell: &str| cell.trim_start_matches(['#', ' ']).to_owned();
        let mut titles: Vec<String> = self.sheet.cells(row).map(uncommented).collect();
        let width = self.sheet.width(self.first_node_row);
        if titles.len() == width + 1 && self.sheet.cell(row, 0) == "#" {
            titles.remove(0);
        }
        let is_heading = titles.len() == 1 && titles[0].contains(' ');
        let is_one_short = titles.len() + 1 == width && !self.sheet.ends_blank(row) && !is_heading;
        // R leaves out even the empty title of its row names.
        if is_one_short && self.belongs_to_second_column(&titles[0]) {
            titles.insert(0, String::new());
        }
        titles
    }

    /// Whether the first column has row names, which `title` does not suit.
    fn belongs_to_second_column(&self, title: &str) -> bool {
        let complete_in = |column| self.ids_in(column).filter(|ids| ids.is_complete());
        let suits_second = complete_in(1).next().is_some()
            || is_like_district(title)
            || self.is_chosen_for_districts(title);
        !title.is_empty()
            && !self.ids_in(0).any(|ids| ids.key.is_called(title))
            && complete_in(0)
                .any(|ids| suits_second || !is_like_id(title) && (ids.counts_rows || title == "x"))
    }

    /// Those of `all_ids` that are in this column.
    pub fn ids_in(&self, column: usize) -> impl Iterator<Item = &IdColumn<'a>> {
        let first = self.all_ids.partition_point(|ids| ids.column < column);
        self.all_ids[first..].iter().take_while(move |ids| ids.column == column)
    }

    pub fn has_header(&self) -> bool {
        self.header_row.is_some()
    }

    /// Empty if the column has none.
    pub fn title(&self, column: usize) -> &str {
        self.titles.get(column).map_or("", String::as_str)
    }

    /// Whether the header has several titles, one of which suggests districts.
    pub fn has_plan_header(&self) -> bool {
        self.titles.len() > 1 && self.titles.iter().any(|title| is_like_district(title))
    }

    /// The column's title, or its number from 1.
    pub fn column_name(&self, column: usize) -> String {
        match self.title(column) {
            "" => (column + 1).to_string(),
            title => quoted(title),
        }
    }

    /// The rows under the header, without comments.
    pub fn rows(&self) -> impl Iterator<Item = usize> + Clone {
        let rows = self.header_row.map_or(0, |row| row + 1)..self.sheet.rows().end;
        rows.filter(|&row| !self.sheet.is_comment(row))
    }

    pub fn columns(&self) -> std::ops::Range<usize> {
        0..self.titles.len().max(self.sheet.width(self.first_node_row))
    }

    /// An error about whole columns.
    pub fn error(&self, cause: impl AsRef<str>) -> Error {
        self.sheet.error(self.header_row.unwrap_or(self.first_node_row), cause)
    }
}

/// The first row that names a node. A heading may hold a node's id by chance, but then that node
/// has another row further down.
fn first_node_row(sheet: &Sheet, ids: Option<&IdColumn>) -> usize {
    let has_number_beside = |row, column: Option<usize>| {
        sheet.cells(row).enumerate().any(|(at, cell)| Some(at) != column && is_number(cell))
    };
    let Some(ids) = ids else {
        let has_numbers = |&row: &usize| {
            sheet.width(row) > 1
                && has_number_beside(row, None)
                && !(row == 0 && is_pandas_header(sheet, row))
        };
        return sheet.rows().find(has_numbers).unwrap_or(1.min(sheet.rows().len() - 1));
    };
    let node_rows = sheet.rows().filter_map(|row| Some((row, ids.province(row)?)));
    let mut last_row_of = vec![0; ids.key.provinces];
    node_rows.clone().for_each(|(row, province)| last_row_of[province] = row);
    let is_heading = |&(row, province): &(usize, usize)| {
        last_row_of[province] > row
            && (is_pandas_header(sheet, row) || !has_number_beside(row, Some(ids.column)))
    };
    node_rows.into_iter().find(|node_row| !is_heading(node_row)).map_or(0, |(row, _)| row)
}

fn is_number(cell: &str) -> bool {
    whole_number(cell, 0).is_ok()
}

/// pandas calls columns without names 0, 1 and so on.
fn is_pandas_header(sheet: &Sheet, row: usize) -> bool {
    sheet.filled(row).enumerate().all(|(index, cell)| cell.parse() == Ok(index))
}

/// Whether the row is more than numbers, or than a line drawn under the titles.
fn has_words(sheet: &Sheet, row: usize) -> bool {
    let is_line = sheet.filled(row).all(|cell| cell.chars().all(|c| "-=:+`".contains(c)));
    !is_line && (!sheet.filled(row).all(is_number) || sheet.cell(row, 0).is_empty())
}
