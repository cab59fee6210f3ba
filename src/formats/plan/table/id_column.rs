//! Which column names the nodes.
//!
//! Row numbers can pass for ids, so they give way to a column with a better claim. All other
//! columns of ids must give one plan.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::header::Table;
use super::keys::IdColumn;
use crate::error::Result;
use crate::formats::plan::district_cells::district_number;
use crate::formats::plan::titles::{
    is_like_district, is_like_id, is_like_index, is_like_measure, is_like_rank,
};
use crate::model::{Field, Labels};
use crate::text::quoted;

/// Numbers that all have one length, and at least this one, are codes and not counts.
const MIN_CODE_LENGTH: usize = 5;

/// How clearly a table says that a column holds node ids, from least to most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    /// Its title says that it counts: `index`, `rank`, or none at all.
    Counter,
    Unknown,
    /// It has a title such as `node`, or values too large to match by chance.
    Ids,
    /// Its title is the name of the node field that it matches.
    FieldName,
}

impl Table<'_> {
    /// Those of `all` that could be the table's ids, the best first.
    pub fn id_candidates<'c>(&self, all: &'c [IdColumn<'c>]) -> Vec<&'c IdColumn<'c>> {
        let mut candidates: Vec<&IdColumn> =
            all.iter().filter(|ids| self.could_be_ids(ids)).collect();
        let most = most_provinces(&candidates);
        candidates.retain(|ids| 2 * ids.provinces > most);
        prefer(&mut candidates, |ids| !self.is_titled_as_districts(ids));
        prefer(&mut candidates, |ids| self.is_chosen(ids));
        drop_beaten(&mut candidates, |ids, other| {
            ids.column == other.column && self.fit(other) > self.fit(ids)
        });
        drop_beaten(&mut candidates, |ids, other| {
            let is_convincing = other.is_complete() || self.claim(other) >= Claim::Ids;
            self.may_be_row_numbers(ids) && is_convincing && self.claim(other) > self.claim(ids)
        });
        // A column of ids with a mistake in it stays, so that the mistake is reported.
        let most = most_provinces(&candidates);
        candidates.retain(|ids| {
            ids.provinces == most || self.claim(ids) >= Claim::Ids && !ids.counts_rows
        });
        // With a district for each province, districts look like ids, and either column serves.
        if self.instance.districts() == self.instance.provinces() {
            prefer(&mut candidates, |ids| !ids.is_small);
            prefer(&mut candidates, |ids| self.claim(ids) >= Claim::Ids);
            candidates.truncate(1);
        }
        candidates.sort_by_key(|ids| (Reverse(ids.provinces), ids.counts_rows));
        candidates
    }

    fn could_be_ids(&self, ids: &IdColumn) -> bool {
        let (title, districts) = (self.title(ids.column), self.instance.districts());
        let is_district = |row| {
            district_number(self.sheet.cell(row, ids.column), 0)
                .is_some_and(|n| n <= districts as i64)
        };
        let holds_districts = || {
            ids.rows > ids.provinces
                && !ids.is_complete()
                && self.rows().filter(|&row| ids.province(row).is_some()).all(is_district)
        };
        match ids.key.field {
            _ if ids.key.is_called(title) => true,
            _ if !is_like_id(title) && holds_districts() => false,
            _ if ids.key.is_own || ids.key.is_called("id") => true,
            // Small numbers match any field that counts the nodes, in whatever order.
            Some(_) => !ids.is_small,
            None => ids.counts_rows && ids.is_complete() && self.has_index_title(ids),
        }
    }

    fn claim(&self, ids: &IdColumn) -> Claim {
        let title = self.title(ids.column);
        if !self.has_header() {
            Claim::Unknown
        } else if ids.key.is_called(title) {
            Claim::FieldName
        } else if is_like_id(title) || !ids.is_small {
            Claim::Ids
        } else if is_like_rank(title) || is_like_index(title) && ids.counts_rows {
            Claim::Counter
        } else {
            Claim::Unknown
        }
    }

    /// How well the key suits its column, to choose between several keys for one column.
    fn fit(&self, ids: &IdColumn) -> impl Ord + use<> {
        let (row, key) = (self.first_node_row, ids.key);
        let id = ids.province(row).map(|province| key.id(province));
        let is_spelt_alike =
            !ids.is_small && id.as_deref() == Some(self.sheet.cell(row, ids.column));
        let is_named = key.is_called(self.title(ids.column));
        (
            ids.provinces,
            is_spelt_alike,
            is_named,
            key.is_own,
            key.is_called("id"),
            key.field.is_some(),
        )
    }

    fn is_titled_as_districts(&self, ids: &IdColumn) -> bool {
        let title = self.title(ids.column);
        self.nodes.district_field.as_deref() == Some(title)
            || ids.is_small && is_like_district(title)
    }

    /// Whether it goes by the field of `--id-field`.
    fn is_chosen(&self, ids: &IdColumn) -> bool {
        let is_doubtful = self.may_be_row_numbers(ids) && self.claim(ids) < Claim::Ids;
        self.nodes.ids_are_chosen && ids.key.is_own && (ids.is_complete() || !is_doubtful)
    }

    fn has_index_title(&self, ids: &IdColumn) -> bool {
        self.has_header() && is_like_index(self.title(ids.column))
    }

    fn may_be_row_numbers(&self, ids: &IdColumn) -> bool {
        ids.counts_rows || ids.is_small && self.has_index_title(ids) && self.claim(ids) < Claim::Ids
    }

    /// Refuses to go by row numbers if another column contradicts them. A table that was sorted and
    /// then numbered anew shows that only in its other columns.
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
            labels.iter().all(|label| label.starts_with(char::is_alphabetic))
                && labels.could_be_ids()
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

fn most_provinces(candidates: &[&IdColumn]) -> usize {
    candidates.iter().map(|ids| ids.provinces).max().unwrap_or(0)
}

/// Keeps those that pass the test, unless none does.
fn prefer(candidates: &mut Vec<&IdColumn>, test: impl Fn(&IdColumn) -> bool) {
    if candidates.iter().any(|ids| test(ids)) {
        candidates.retain(|ids| test(ids));
    }
}

fn drop_beaten(
    candidates: &mut Vec<&IdColumn>,
    is_beaten_by: impl Fn(&IdColumn, &IdColumn) -> bool,
) {
    let all = candidates.clone();
    candidates.retain(|ids| !all.iter().any(|other| is_beaten_by(ids, other)));
}
