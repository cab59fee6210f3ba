//! From the two columns to a plan. Each province needs exactly one row, so a row that names no
//! province, such as a total or a footnote, can be passed over without changing the plan.

use super::keys::{Key, Reading};
use super::titled::Table;
use crate::error::{Error, Result};
use crate::formats::plan::unreadable::{Unreadable, unassigned};
use crate::formats::text::whole_number::{Refusal, whole_number};
use crate::text::{listed, quoted};

impl Table<'_> {
    /// The row of each province.
    pub fn assign(&self, ids: &Reading, column: usize) -> Result<Vec<usize>, Unreadable> {
        let sheet = self.sheet;
        let name = |province: usize| format!("province {}", quoted(&ids.key.label(province)));
        let twice = |province: usize, rows: [usize; 2]| {
            let line = sheet.place(rows[0].min(rows[1])).line;
            let cause = format!("{} already has a district, on line {line}", name(province));
            sheet.error(rows[0].max(rows[1]), cause)
        };
        let mut row_of = vec![None; self.instance.provinces()];
        let (mut unnumbered, mut unknown) = (Vec::new(), Vec::new());
        for row in self.rows() {
            match (ids.province(row), self.number(row, column)) {
                (Some(province), Some(_)) => {
                    if let Some(earlier) = row_of[province].replace(row) {
                        return Err(twice(province, [earlier, row]).into());
                    }
                }
                (Some(province), None) => unnumbered.push((row, province)),
                (None, Some(number)) if self.is_in_range(number) => unknown.push(row),
                (None, _) => {}
            }
        }
        let numbered = row_of.iter().flatten().copied();
        let body = numbered.clone().min().unwrap_or(0)..numbered.max().unwrap_or(0);
        // A footnote may begin with a number that is also an id.
        unnumbered.retain(|&(row, province)| row_of[province].is_none() || body.contains(&row));
        if let Some(&(row, province)) = unnumbered.first() {
            let (label, others) = (sheet.cell(row, column), unnumbered.len() - 1);
            let error = match row_of[province] {
                Some(other) => twice(province, [other, row]),
                None => unassigned(&name(province), label, others, self.instance.districts())
                    .at(sheet.place(row)),
            };
            return Err(error.into());
        }

        let (model, is_complete) = (ids.key.label(0), !row_of.contains(&None));
        let is_numeral =
            |id: &str| id.starts_with(|c: char| c.is_ascii_digit()) && !id.contains(' ');
        let is_meant_as_node = |&row: &usize| {
            let id = sheet.cell(row, ids.column);
            let is_alike = !id.is_empty() && is_numeral(id) == is_numeral(&model);
            match (body.contains(&row), is_complete) {
                (true, _) => is_alike || !is_complete,
                (false, false) => is_alike,
                (false, true) => is_alike && is_numeral(id) && id.len() + 1 >= model.len(),
            }
        };
        if let Some(row) = unknown.into_iter().find(is_meant_as_node) {
            return Err(self.unknown_id(row, ids.column, &ids.key, &[]).into());
        }
        row_of.iter().copied().collect::<Option<_>>().ok_or_else(|| {
            let absent = (0..row_of.len()).filter(|&province| row_of[province].is_none());
            let cause = format!("the table has no row for {}", listed(absent.map(name)));
            Unreadable::WrongLength(Error::new(cause).with_hint(self.span_of(&ids.key)))
        })
    }

    /// Refuses a `rival` reading under which a province is in another district than in `row_of`.
    pub fn require_one_plan(
        &self,
        [ids, rival]: [&Reading; 2],
        row_of: &[usize],
        column: usize,
    ) -> Result<()> {
        let differs = |row: usize| {
            let numbers = rival.province(row).zip(self.number(row, column));
            numbers.is_some_and(|(at, number)| self.number(row_of[at], column) != Some(number))
        };
        if !self.rows().any(differs) {
            return Ok(());
        }
        let mut both = [ids, rival];
        both.sort_by_key(|reading| reading.column);
        let [one, other] = both.map(|reading| self.header.name(reading.column));
        let cause = match both.map(|reading| reading.key.field.map(|field| &field.name)) {
            [Some(a), Some(b)] if a != b => {
                let (a, b) = (quoted(a), quoted(b));
                return Err(self
                    .error(format!("column {one} as the node field {a} and column {other} as {b} give different plans"))
                    .with_hint(format!("pass --id-field with {a} or {b}")));
            }
            _ => format!("the columns {one} and {other} could both be the node ids"),
        };
        Err(self.error(cause).with_hint("they give different plans; keep only one of them"))
    }

    /// For a cell that `key` does not know. `others` are the keys that a table could use instead.
    pub fn unknown_id(&self, row: usize, column: usize, key: &Key, others: &[Key]) -> Error {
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
        let advice = match listed(fields.into_iter().map(quoted)) {
            _ if key.field.is_none() => String::new(),
            fields if fields.is_empty() => "; --id-field takes them from another field".into(),
            fields => format!("; --id-field takes them from another field: {fields}"),
        };
        error.with_hint(self.span_of(key) + &advice)
    }

    fn span_of(&self, key: &Key) -> String {
        let [first, last] = [0, self.instance.provinces() - 1].map(|at| quoted(&key.label(at)));
        format!("the graph's ids run from {first} to {last}")
    }
}
