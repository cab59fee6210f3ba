//! A table that was sorted and then numbered anew, which shows only in its other columns.

use std::collections::HashMap;

use super::header::Table;
use super::id_column::Claim;
use super::keys::IdColumn;
use crate::formats::plan::titles::{is_like_district, is_like_id, is_like_measure};
use crate::model::{Field, Labels};
use crate::support::error::Result;
use crate::support::text::quoted;

/// Numbers that all have one length, and at least this one, are codes and not counts.
const MIN_CODE_LENGTH: usize = 5;

impl Table<'_> {
    /// Refuses to go by row numbers if another column contradicts them.
    pub fn require_true_row_numbers(&self, ids: &IdColumn, district_column: usize) -> Result<()> {
        if self.is_chosen(ids) || !self.may_be_row_numbers(ids) {
            return Ok(());
        }
        let numbers = self.column_name(ids.column);
        for column in
            self.columns().filter(|&column| column != ids.column && column != district_column)
        {
            let (title, name) = (self.title(column), self.column_name(column));
            let cell = |row| Some((ids.province(row)?, self.sheet.cell(row, column)));
            let cells: Vec<(usize, &str)> = self.rows().filter_map(cell).collect();
            let field =
                self.nodes.fields.iter().find(|field| field.name.eq_ignore_ascii_case(title));
            let cause = if is_like_district(title) {
                continue;
            } else if field.is_some_and(|field| is_reordered(field, &cells)) {
                format!("the columns {numbers} and {name} put the nodes in different orders")
            } else if self.claim(ids) < Claim::Ids && self.holds_unknown_ids(title, ids, &cells) {
                let example = quoted(cells[0].1);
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
    fn holds_unknown_ids(&self, title: &str, ids: &IdColumn, cells: &[(usize, &str)]) -> bool {
        let labels: Labels = cells.iter().map(|&(_, cell)| cell).collect();
        let is_code = |label: &str| {
            label.len() == labels.get(0).len().max(MIN_CODE_LENGTH)
                && label.bytes().all(|byte| byte.is_ascii_digit())
        };
        let are_names = |labels: &Labels| {
            labels.first_repeat().is_none()
                && labels.iter().all(|label| label.starts_with(char::is_alphabetic))
        };
        let fields = || self.nodes.fields.iter().map(|field| &field.values);
        let is_meant_as_ids = is_like_id(title)
            || !is_like_measure(title) && labels.iter().all(is_code)
            || are_names(&labels) && fields().any(are_names);
        let agrees = |values: &Labels| {
            let mut known = cells.iter().filter(|&&(province, _)| province < values.len());
            known.all(|&(at, cell)| Labels::normalised(cell) == Labels::normalised(values.get(at)))
        };
        is_meant_as_ids
            && labels.could_be_ids()
            && !fields().any(agrees)
            && cells.iter().any(|&(province, cell)| ids.key.province(cell) != Some(province))
    }
}

/// Whether the cells, each with its supposed province, hold the field's values in another order.
fn is_reordered(field: &Field, cells: &[(usize, &str)]) -> bool {
    let plain = |value: &str| match value.parse::<f64>() {
        Ok(number) => number.to_string(),
        Err(_) => value.trim().to_lowercase(),
    };
    let mut known = cells.iter().filter(|&&(province, _)| province < field.values.len());
    if known.all(|&(province, cell)| plain(cell) == plain(field.values.get(province))) {
        return false;
    }
    let mut unseen = HashMap::<String, isize>::new();
    field.values.iter().for_each(|value| *unseen.entry(plain(value)).or_default() += 1);
    for &(_, cell) in cells {
        unseen.entry(plain(cell)).and_modify(|count| *count -= 1);
    }
    unseen.values().all(|&count| count <= 0)
}
