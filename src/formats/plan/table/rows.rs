//! From the columns of ids and districts to a plan.
//!
//! Each province needs exactly one row. So a row that names no province, such as a total or a
//! footnote, can be passed over without changing the plan.

use super::header::Table;
use super::keys::{IdColumn, Key};
use crate::formats::plan::district_cells::DistrictCells;
use crate::formats::plan::titles::{is_like_district, is_like_id, is_like_index};
use crate::formats::plan::unreadable::Unreadable;
use crate::formats::text::whole_number::{Refusal, whole_number};
use crate::support::error::{Error, Result};
use crate::support::message::{Mention, Message, Setting};
use crate::support::text::{listed, quoted};

/// A table whose two columns are known.
pub struct RowReader<'a> {
    pub table: &'a Table<'a>,
    pub ids: &'a IdColumn<'a>,
    pub district_column: usize,
    pub districts: &'a DistrictCells,
}

impl RowReader<'_> {
    /// The row and the district number of each province.
    pub fn read(&self) -> Result<(Vec<usize>, Vec<u32>), Unreadable> {
        let (ids, instance) = (self.ids, self.table.instance);
        let mut row_of = vec![None; instance.provinces()];
        let mut numbers = vec![0; instance.provinces()];
        let (mut without_district, mut without_province) = (Vec::new(), Vec::new());
        for row in self.table.rows() {
            match (ids.province(row), self.district(row)) {
                (Some(province), Some(number)) => {
                    numbers[province] = number;
                    if let Some(earlier) = row_of[province].replace(row) {
                        return Err(self.repeated(province, [earlier, row]).into());
                    }
                }
                (Some(province), None) => without_district.push((row, province)),
                (None, Some(number)) if number as usize <= instance.districts() => {
                    without_province.push(row)
                }
                (None, _) => {}
            }
        }
        let rows = row_of.iter().flatten().copied();
        let body = rows.clone().min().unwrap_or(0)..rows.max().unwrap_or(0);
        // A footnote may begin with a number that is also an id. Among labels it must be a phrase.
        without_district.retain(|&(row, province)| {
            let may_be_label =
                self.districts.has_labels() && !self.district_cell(row).contains(' ');
            row_of[province].is_none() || body.contains(&row) || may_be_label
        });
        if let Some(&(row, province)) = without_district.first() {
            if let Some(other) = row_of[province] {
                return Err(self.repeated(province, [other, row]).into());
            }
            let (cell, others) = (self.district_cell(row), without_district.len() - 1);
            let error = self.districts.unassigned(&self.name(province), cell, others);
            return Err(error.at(self.table.sheet.place(row)).into());
        }
        let is_complete = !row_of.contains(&None);
        let is_mistake =
            |&row: &usize| self.is_meant_as_node(row, body.contains(&row), is_complete);
        if let Some(row) = without_province.into_iter().find(is_mistake) {
            return Err(self.table.unknown_id(row, ids.column, &ids.key, &[]).into());
        }
        if !is_complete {
            let absent = (0..row_of.len()).filter(|&province| row_of[province].is_none());
            let cause =
                format!("the table has no row for {}", listed(absent.map(|at| self.name(at))));
            return Err(Unreadable::wrong_length(Error::new(cause).with_hint(id_range(&ids.key))));
        }
        Ok((row_of.into_iter().flatten().collect(), numbers))
    }

    /// Whether a row with a district and an unknown id is a mistake, and not a total or a note.
    fn is_meant_as_node(&self, row: usize, is_among_nodes: bool, is_complete: bool) -> bool {
        let is_numeral =
            |id: &str| id.starts_with(|c: char| c.is_ascii_digit()) && !id.contains(' ');
        let (id, known_id) = (self.table.sheet.cell(row, self.ids.column), self.ids.key.id(0));
        let is_alike = !id.is_empty() && is_numeral(id) == is_numeral(&known_id);
        match (is_among_nodes, is_complete) {
            (true, _) => is_alike || !is_complete,
            (false, false) => is_alike,
            (false, true) => is_alike && is_numeral(id) && id.len() + 1 >= known_id.len(),
        }
    }

    /// Refuses another column of ids by which a province has another district than in `numbers`.
    pub fn require_same_plan(&self, other_ids: &IdColumn, numbers: &[u32]) -> Result<()> {
        let differs = |row: usize| {
            let entry = other_ids.province(row).zip(self.district(row));
            entry.is_some_and(|(province, number)| numbers[province] != number)
        };
        if !self.table.rows().any(differs) {
            return Ok(());
        }
        let mut both = [self.ids, other_ids];
        both.sort_by_key(|ids| ids.column);
        let [one, other] = both.map(|ids| self.table.column_name(ids.column));
        let (cause, hint) = match both.map(|ids| ids.key.field.map(|field| quoted(&field.name))) {
            [Some(a), Some(b)] if a != b => (
                format!(
                    "column {one} as the node field {a} and column {other} as {b} give different plans"
                ),
                Message::from(Mention::Choose(Setting::IdField, format!("{a} or {b}"))),
            ),
            _ => (
                format!("the columns {one} and {other} could both be the node ids"),
                "they give different plans; keep only one of them".into(),
            ),
        };
        Err(self.table.error(cause).with_hint(hint))
    }

    /// Whether the table is a plan, whatever its faults. A log may have many rows for each node.
    pub fn is_meant_as_plan(&self) -> bool {
        let rows = self.table.rows().filter(|&row| self.ids.province(row).is_some());
        rows.clone().count() <= 2 * self.table.instance.provinces()
            && self.districts.are_mostly_districts(rows.map(|row| self.district_cell(row)))
    }

    fn district_cell(&self, row: usize) -> &str {
        self.table.sheet.cell(row, self.district_column)
    }

    fn district(&self, row: usize) -> Option<u32> {
        self.districts.number(self.district_cell(row))
    }

    fn name(&self, province: usize) -> String {
        format!("province {}", quoted(&self.ids.key.id(province)))
    }

    fn repeated(&self, province: usize, [one, other]: [usize; 2]) -> Error {
        let line = self.table.sheet.place(one.min(other)).line;
        let cause = format!("{} already has a district, on line {line}", self.name(province));
        self.table.sheet.error(one.max(other), cause)
    }
}

impl Table<'_> {
    /// For a table in which no column matches ids. Points at the cell most likely meant as one.
    pub fn without_ids(&self, keys: &[Key]) -> Error {
        let likelihood = |&column: &usize| {
            let title = self.title(column);
            let is_other = self.has_header() && (is_like_district(title) || is_like_index(title));
            (is_like_id(title), !is_other, self.sheet.cell(self.first_node_row, column).len())
        };
        let column = self.columns().rev().max_by_key(likelihood).unwrap_or(0);
        let own = keys.iter().find(|key| key.is_own).unwrap_or(&keys[0]);
        let is_unknown = |&row: &usize| own.province(self.sheet.cell(row, column)).is_none();
        match self.sheet.rows().skip(self.first_node_row).find(is_unknown) {
            Some(row) => self.unknown_id(row, column, own, keys),
            None => self.error("found no column that names each node once").with_hint(
                "a plan is a table of node ids and districts, or the districts alone in node order",
            ),
        }
    }

    /// For a cell that `key` does not know. `others` are the keys that a table could use instead.
    fn unknown_id(&self, row: usize, column: usize, key: &Key, others: &[Key]) -> Error {
        let id = self.sheet.cell(row, column);
        let error = self.sheet.error(row, format!("found {}, expected a node id", quoted(id)));
        if whole_number(id, 0) == Err(Refusal::Rounded) {
            return error
                .with_hint("a spreadsheet has rounded the ids; keep them in a column of text");
        }
        let mut fields: Vec<&str> = (others.iter().filter(|other| !other.is_own))
            .filter_map(|other| Some(other.field?.name.as_str()))
            .collect();
        fields.sort_by_key(|name| !name.to_lowercase().contains("id"));
        let mut hint = Message::from(id_range(key));
        if key.field.is_some() {
            hint = hint + "; " + Mention::Name(Setting::IdField) + " takes them from another field";
            if !fields.is_empty() {
                hint += format!(": {}", listed(fields.into_iter().map(quoted)));
            }
        }
        error.with_hint(hint)
    }
}

fn id_range(key: &Key) -> String {
    let [first, last] = [0, key.provinces - 1].map(|province| quoted(&key.id(province)));
    format!("the graph's ids run from {first} to {last}")
}
