//! A graph's plan as people export it: a row for each node, in any order and among other things.

mod assignment;
mod delimited;
mod district_column;
mod header;
mod id_column;
mod json;
mod keys;
mod row_numbers;
mod sheet;
mod titled;

use self::header::Header;
use self::keys::{Key, Reading};
use self::sheet::{Sheet, bare};
use self::titled::Table;
use super::numbering::Numbering;
use super::titles::{is_like_district, is_like_id, is_like_index};
use super::unreadable::Unreadable;
use crate::error::Error;
use crate::formats::text::decode::line_at;
use crate::model::{Instance, Nodes, Plan};

pub struct Rows {
    pub plan: Plan,
    /// Where each province's row begins.
    pub offsets: Vec<usize>,
    /// The node field by which the table names the provinces.
    pub id_field: Option<String>,
}

/// `None` if the text is no table.
pub fn read(
    text: &str,
    instance: &Instance,
    numbering: Numbering,
) -> Option<Result<Rows, Unreadable>> {
    let (nodes, provinces) = (instance.nodes()?, instance.provinces());
    let keys = Key::all(nodes, provinces);
    let (sheet, is_shaped) = if json::is_json(text) {
        match json::read(text, instance, &keys) {
            Ok(sheet) if !sheet.rows().is_empty() => (sheet, true),
            Ok(_) => return Some(Err(Error::new("found no node in this JSON").into())),
            Err(error) => return Some(Err(error.into())),
        }
    } else {
        let found = delimited::read(text, &keys).filter(|found| !found.sheet.rows().is_empty())?;
        let is_shaped = found.is_deliberate && has_shape_of_table(&found.sheet, provinces);
        (found.sheet, is_shaped)
    };
    if sheet.is_ragged() {
        return None;
    }
    let all = Reading::all(&sheet, &keys);
    let table = Table { sheet: &sheet, header: Header::find(&sheet, &all, nodes), instance, nodes };
    let readings = table.likely_readings(&all);
    let is_titled = table.header.columns() > 1
        && table.columns().any(|column| table.header.has(column, is_like_district));
    let names_most = readings.first().is_some_and(|best| 2 * best.provinces > provinces);
    (is_shaped || is_titled || names_most).then(|| match readings.split_first() {
        Some((ids, rivals)) => follow(&table, ids, rivals, &all, numbering),
        None => Err(without_ids(&table, &keys).into()),
    })
}

/// Whether most rows have two cells, or there are far too many cells for a list.
fn has_shape_of_table(sheet: &Sheet, provinces: usize) -> bool {
    let widths = if sheet.rows().len() >= provinces.max(2) { 2..=usize::MAX } else { 2..=2 };
    let fitting = sheet.rows().filter(|&row| widths.contains(&sheet.filled(row).count()));
    2 * fitting.count() > sheet.rows().len()
}

fn follow(
    table: &Table,
    ids: &Reading,
    rivals: &[&Reading],
    all: &[Reading],
    numbering: Numbering,
) -> Result<Rows, Unreadable> {
    let column = table.district_column(ids, all)?;
    let row_of = table.assign(ids, column)?;
    for rival in rivals {
        table.require_one_plan([ids, rival], &row_of, column)?;
    }
    table.require_true_numbers(ids, column)?;
    // In the order of the rows, which is several times faster when they are shuffled.
    let mut numbers = vec![0; row_of.len()];
    for row in table.rows() {
        if let Some((province, number)) = ids.province(row).zip(table.number(row, column)) {
            numbers[province] = numbering.in_plan(number);
        }
    }
    Ok(Rows {
        plan: Plan::new(numbers),
        offsets: row_of.iter().map(|&row| table.sheet.offset(row)).collect(),
        id_field: ids.key.field.map(|field| field.name.clone()),
    })
}

/// Points at the cell that most looks as if it were meant as an id.
fn without_ids(table: &Table, keys: &[Key]) -> Error {
    let (header, row) = (&table.header, table.header.body);
    let promise = |&column: &usize| {
        let is_other = header.has(column, |title| is_like_district(title) || is_like_index(title));
        (header.has(column, is_like_id), !is_other, table.sheet.cell(row, column).len())
    };
    let column = table.columns().rev().max_by_key(promise).unwrap_or(0);
    let own = keys.iter().find(|key| key.is_own).unwrap_or(&keys[0]);
    let is_unknown = |&row: &usize| own.province(table.sheet.cell(row, column)).is_none();
    match table.sheet.rows().skip(row).find(is_unknown) {
        Some(row) => table.unknown_id(row, column, own, keys),
        None => table.error("found no column that names each node once".into()).with_hint(
            "a plan is a table of node ids and districts, or the districts alone in node order",
        ),
    }
}

/// Where the numbers begin if the text is one column under a title, or else 0.
pub fn after_lone_title(text: &str, nodes: &Nodes) -> usize {
    let is_title = |title: &str| match &nodes.district_field {
        Some(name) => title.eq_ignore_ascii_case(name),
        None => is_like_district(title) && title.chars().all(|c| c.is_alphanumeric() || c == '_'),
    };
    line_at(text, 0).filter(|(line, _)| is_title(bare(line))).map_or(0, |(line, _)| line.len())
}
