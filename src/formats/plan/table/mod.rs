//! A graph's plan as a table: a row for each node, in any order and among other rows and columns.
//!
//! Reading takes five steps, and none of them asks whether the plan is valid:
//!
//! 1. `sheet` or `json` cuts the text into cells, and `keys` matches them with node ids.
//! 2. `header` finds the titles.
//! 3. `id_column` finds the column that names the nodes.
//! 4. `district_column` finds the districts.
//! 5. `rows` requires exactly one row for each node, and `row_numbers` that nothing contradicts it.

mod district_column;
mod header;
mod id_column;
mod json;
mod keys;
mod row_numbers;
mod rows;
mod sheet;

pub use self::sheet::bare;

use self::district_column::DistrictColumn;
use self::header::Table;
use self::json::JsonShape;
use self::keys::{IdColumn, Key};
use self::rows::RowReader;
use self::sheet::Sheet;
use super::district_cells::plan_in_node_order;
use super::numbering::Numbering;
use super::unreadable::Unreadable;
use crate::model::{Instance, Plan};
use crate::support::message::Message;

pub struct Rows {
    pub plan: Plan,
    /// Where each province's row begins.
    pub offsets: Vec<usize>,
    /// The node field by which the table names the provinces.
    pub id_field: Option<String>,
    /// Names another column that may be the plan that was meant.
    pub warning: Option<Message>,
}

/// `None` if the text is no table.
pub fn read(
    text: &str,
    instance: &Instance,
    numbering: Numbering,
) -> Option<Result<Rows, Unreadable>> {
    let (nodes, provinces) = (instance.nodes()?, instance.provinces());
    let keys = Key::all(nodes, provinces);
    let (sheet, has_table_shape) = if json::is_json(text) {
        match json::read(text, instance, &keys) {
            Ok((sheet, JsonShape::Table)) => (sheet, true),
            Ok((sheet, JsonShape::List)) => return Some(read_list(&sheet, instance, numbering)),
            Err(error) => return Some(Err(error.into())),
        }
    } else {
        let is_id = |cell: &str| keys.iter().any(|key| key.province(cell).is_some());
        let (sheet, delimiter) = Sheet::from_delimited(text, is_id)?;
        // Spaces and colons are common in text that is no table.
        let has_table_shape = !b": ".contains(&delimiter) && has_table_shape(&sheet, provinces);
        (sheet, has_table_shape)
    };
    if sheet.rows().is_empty() || sheet.is_ragged() {
        return None;
    }
    let all_ids = IdColumn::all(&sheet, &keys);
    let table = Table::new(&sheet, &all_ids, instance, nodes, numbering);
    let candidates = table.id_candidates();
    let names_most = candidates.first().is_some_and(|ids| 2 * ids.provinces > provinces);
    (has_table_shape || table.has_plan_header() || names_most).then(|| {
        sheet.require_closed_quotes()?;
        match &candidates[..] {
            [ids, other_ids @ ..] => read_table(&table, ids, other_ids),
            [] => Err(table.without_ids(&keys).into()),
        }
    })
}

/// Whether most rows have two cells, or there are far too many cells for a list.
fn has_table_shape(sheet: &Sheet, provinces: usize) -> bool {
    let widths = if sheet.rows().len() >= provinces.max(2) { 2..=usize::MAX } else { 2..=2 };
    let fitting = sheet.rows().filter(|&row| widths.contains(&sheet.filled(row).count()));
    2 * fitting.count() > sheet.rows().len()
}

fn read_table(table: &Table, ids: &IdColumn, other_ids: &[&IdColumn]) -> Result<Rows, Unreadable> {
    let DistrictColumn { column: district_column, districts, ambiguity, warning } =
        district_column::find(table, ids)?;
    let reader = RowReader { table, ids, district_column, districts: &districts };
    let read = || {
        ambiguity.map_or(Ok(()), Err)?;
        let (row_of, numbers) = reader.read()?;
        let mut other_ids = other_ids.iter().filter(|other| other.column != district_column);
        other_ids.try_for_each(|other| reader.require_same_plan(other, &numbers))?;
        table.require_true_row_numbers(ids, district_column)?;
        Ok((row_of, numbers))
    };
    let (row_of, numbers) = read().map_err(|fault: Unreadable| {
        let is_faulty_plan = fault.is_faulty_plan || reader.is_meant_as_plan();
        Unreadable { is_faulty_plan, warning: warning.clone(), ..fault }
    })?;
    Ok(Rows {
        plan: districts.into_plan(numbers),
        offsets: row_of.iter().map(|&row| table.sheet.offset(row)).collect(),
        id_field: ids.key.field.map(|field| field.name.clone()),
        warning,
    })
}

fn read_list(sheet: &Sheet, instance: &Instance, numbering: Numbering) -> Result<Rows, Unreadable> {
    let cells = sheet.rows().map(|row| sheet.cell(row, 1));
    let place = |row| sheet.rows().contains(&row).then(|| sheet.place(row));
    let plan = plan_in_node_order(cells, place, instance, numbering)?;
    let offsets = sheet.rows().map(|row| sheet.offset(row)).collect();
    Ok(Rows { plan, offsets, id_field: None, warning: None })
}
