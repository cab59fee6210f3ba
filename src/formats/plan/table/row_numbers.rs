//! Whether numbers that count the rows can be trusted as node ids. A table that was sorted and then
//! numbered anew looks the same, except in its other columns.

use std::collections::HashMap;

use super::keys::Reading;
use super::titled::Table;
use crate::error::Result;
use crate::formats::plan::titles::{is_like_district, is_like_id, is_like_measure};
use crate::model::{Field, Labels};
use crate::text::quoted;

/// Numbers that all have one length, and at least this one, are codes and not counts.
const SHORTEST_CODE: usize = 5;

impl Table<'_> {
    /// Refuses to go by row numbers if another column suggests that they are not the nodes' own.
    pub fn require_true_numbers(&self, reading: &Reading, districts: usize) -> Result<()> {
        if self.is_chosen(reading) || !(reading.is_sequence || self.is_numbering(reading)) {
            return Ok(());
        }
        let numbers = self.header.name(reading.column);
        for column in self.columns().filter(|column| ![reading.column, districts].contains(column))
        {
            let title = self.header.title(column).unwrap_or_default();
            if is_like_district(title) {
                continue;
            }
            let field =
                self.nodes.fields.iter().find(|field| field.name.eq_ignore_ascii_case(title));
            let cells = || {
                self.rows()
                    .filter_map(|row| Some((reading.province(row)?, self.sheet.cell(row, column))))
            };
            let name = self.header.name(column);
            let cause = if field.is_some_and(|field| is_reordered(field, cells())) {
                format!("the columns {numbers} and {name} put the nodes in different orders")
            } else if self.is_numbering(reading) && self.holds_other_ids(title, reading, cells()) {
                let example = quoted(cells().next().map_or("", |(_, cell)| cell));
                format!(
                    "the graph has no ids like {example} of column {name}, and column {numbers} may only number the rows"
                )
            } else {
                continue;
            };
            return Err(self.error(cause).with_hint(format!(
                "add a column of ids that the graph has; or, if column {numbers} does name the nodes, remove column {name}"
            )));
        }
        Ok(())
    }

    /// Whether the cells, each with its supposed province, seem to name nodes, but not those.
    fn holds_other_ids<'c>(
        &self,
        title: &str,
        reading: &Reading,
        cells: impl Iterator<Item = (usize, &'c str)> + Clone,
    ) -> bool {
        let labels: Labels = cells.clone().map(|(_, cell)| cell).collect();
        let is_code = |label: &str| {
            label.len() == labels.get(0).len().max(SHORTEST_CODE)
                && label.bytes().all(|byte| byte.is_ascii_digit())
        };
        let are_names = |labels: &Labels| {
            labels.iter().all(|label| label.starts_with(char::is_alphabetic))
                && labels.could_be_names()
        };
        let fields = || self.nodes.fields.iter().map(|field| &field.values);
        let is_meant_as_ids = is_like_id(title)
            || !is_like_measure(title) && labels.iter().all(is_code)
            || are_names(&labels) && fields().any(are_names);
        let agrees = |values: &Labels| {
            let known = cells.clone().filter(|&(province, _)| province < values.len());
            known.map(|(at, cell)| [cell, values.get(at)].map(Labels::essence)).all(|[a, b]| a == b)
        };
        is_meant_as_ids
            && labels.could_be_names()
            && !fields().any(agrees)
            && cells.clone().any(|(province, cell)| reading.key.province(cell) != Some(province))
    }
}

/// Whether the cells, each with its supposed province, hold the field's values in another order.
fn is_reordered<'c>(field: &Field, cells: impl Iterator<Item = (usize, &'c str)> + Clone) -> bool {
    let plain = |value: &str| match value.parse::<f64>() {
        Ok(number) => number.to_string(),
        Err(_) => value.trim().to_lowercase(),
    };
    let mut known = cells.clone().filter(|&(province, _)| province < field.values.len());
    if known.all(|(province, cell)| plain(cell) == plain(field.values.get(province))) {
        return false;
    }
    let mut unseen = HashMap::<String, isize>::new();
    field.values.iter().for_each(|value| *unseen.entry(plain(value)).or_default() += 1);
    for (_, cell) in cells {
        unseen.entry(plain(cell)).and_modify(|count| *count -= 1);
    }
    unseen.values().all(|&count| count <= 0)
}
