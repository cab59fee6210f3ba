//! Finding the row of titles among the headings, comments and descriptions above a table.

use super::keys::Reading;
use super::sheet::Sheet;
use crate::formats::plan::titles::{is_district, is_like_district, is_like_id};
use crate::formats::text::whole_number::whole_number;
use crate::model::Nodes;
use crate::text::quoted;

/// The header is at most this many rows above the first node.
const REACH: usize = 20;

pub struct Header {
    pub row: Option<usize>,
    /// The first row of a node.
    pub body: usize,
    titles: Vec<String>,
}

impl Header {
    /// The best of the `readings` tells where the nodes begin.
    pub fn find(sheet: &Sheet, readings: &[Reading], nodes: &Nodes) -> Self {
        let best = readings.iter().rev().max_by_key(|reading| reading.provinces);
        let province = |row: usize| best?.province(row);
        let is_number = |cell: &str| whole_number(cell, 0).is_ok();
        // Columns without names are 0, 1 and so on to pandas.
        let is_default_header = |row: usize| {
            let is_repeat = |later| province(later) == province(row);
            sheet.filled(row).enumerate().all(|(index, cell)| cell.parse() == Ok(index))
                && (province(row).is_none() || sheet.rows().skip(row + 1).any(is_repeat))
        };
        let is_node = |&row: &usize| {
            let has_district =
                |(column, cell)| best.is_none_or(|best| best.column != column) && is_number(cell);
            (best.is_none() || province(row).is_some())
                && sheet.width(row) > 1
                && sheet.cells(row).enumerate().any(has_district)
        };
        let mut node_rows = sheet.rows().filter(is_node);
        let first = node_rows.next().or_else(|| sheet.rows().find(|&row| province(row).is_some()));
        let second = first.filter(|&row| is_default_header(row)).and(node_rows.next());
        let body = second.or(first).unwrap_or(0);

        let could_title = |&row: &usize| {
            let has_words = || !sheet.filled(row).all(is_number) || sheet.cell(row, 0).is_empty();
            let is_rule = sheet.filled(row).all(|cell| cell.chars().all(|c| "-=:+`".contains(c)));
            is_default_header(row) || province(row).is_none() && has_words() && !is_rule
        };
        let candidates = (body.saturating_sub(REACH)..body).filter(could_title).filter_map(|row| {
            let titles = titles(sheet, row, body, readings, nodes);
            // Only the first column, of row numbers, may go without a title.
            let filled = sheet.cells(body).enumerate().filter(|(_, cell)| !cell.is_empty());
            let untitled = |column: usize| titles.get(column).is_none_or(String::is_empty);
            let gaps = filled.skip(1).filter(|&(column, _)| untitled(column)).count();
            let known: usize = titles.iter().map(|title| familiarity(title, nodes)).sum();
            let is_header = gaps == 0 || known > 0 && sheet.filled(row).count() > 1;
            is_header.then_some(((known, usize::MAX - gaps, row), titles))
        });
        let (merit, titles) = candidates.max().unzip();
        Self { row: merit.map(|merit| merit.2), body, titles: titles.unwrap_or_default() }
    }

    /// `None` if there is no header.
    pub fn title(&self, column: usize) -> Option<&str> {
        self.row.map(|_| self.titles.get(column).map_or("", String::as_str))
    }

    pub fn has(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        self.title(column).is_some_and(test)
    }

    pub fn columns(&self) -> usize {
        self.titles.len()
    }

    /// The column's title, or its number from 1.
    pub fn name(&self, column: usize) -> String {
        let title = self.title(column).filter(|title| !title.is_empty());
        title.map_or((column + 1).to_string(), quoted)
    }
}

/// A header is made of names, where a heading or a row of descriptions is made of phrases.
fn familiarity(title: &str, nodes: &Nodes) -> usize {
    let is_field = nodes.fields.iter().any(|field| field.name.eq_ignore_ascii_case(title));
    match title {
        _ if nodes.district_field.as_deref() == Some(title) => 1000,
        _ if is_field || is_district(title) => 3,
        _ if is_like_id(title) || is_like_district(title) => 1 + usize::from(!title.contains(' ')),
        _ => 0,
    }
}

fn titles(sheet: &Sheet, row: usize, body: usize, all: &[Reading], nodes: &Nodes) -> Vec<String> {
    let uncommented = |cell: &str| cell.trim_start_matches(['#', ' ']).to_owned();
    let mut titles: Vec<String> = sheet.cells(row).map(uncommented).collect();
    if titles.len() == sheet.width(body) + 1 && sheet.cell(row, 0) == "#" {
        titles.remove(0);
    }
    // R leaves out even the empty title of its row names.
    let first = titles.first().map_or("", String::as_str);
    let mut names = all.iter().filter(|reading| reading.column == 0);
    let has_other_ids = all.iter().any(|reading| reading.column == 1 && reading.is_complete());
    let belongs_further = |names: &Reading| {
        has_other_ids
            || is_like_district(first)
            || nodes.district_field.as_deref() == Some(first)
            || names.is_sequence && !is_like_id(first)
    };
    if titles.len() + 1 == sheet.width(body)
        && !first.is_empty()
        && !sheet.ends_blank(row)
        && (titles.len() > 1 || !first.contains(' '))
        && !names.clone().any(|names| names.key.is_called(first))
        && names.any(|names| names.is_complete() && belongs_further(names))
    {
        titles.insert(0, String::new());
    }
    titles
}
