//! Finding the two columns of a table that matter: the node id and the district, in that order.

use super::Row;
use crate::error::{Error, Place, Result};
use crate::formats::text::whole_number::whole_number;
use crate::text::quoted;

/// Titles are compared in lower case. An earlier test wins.
const DISTRICT_TITLES: [fn(&str) -> bool; 2] = [
    |title| title == "district",
    |title| title.contains("district") || title.contains("assignment"),
];

impl Row {
    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }
}

/// If the first row names one column as the district's: that, and the column with the most ids.
pub fn by_header(
    rows: &[Row],
    text: &str,
    is_id: impl Fn(&str) -> bool,
) -> Option<Result<Vec<Row>>> {
    let (header, rows) = rows.split_first()?;
    let columns = 0..header.cells.len();
    let title = |column: usize| header.cell(column).to_lowercase();
    let district = DISTRICT_TITLES.iter().find_map(|test| {
        let named: Vec<usize> = columns.clone().filter(|&column| test(&title(column))).collect();
        (named.len() == 1 && !is_id(header.cell(named[0]))).then(|| named[0])
    })?;
    // A row number, which pandas writes without a title, can look like an id.
    let merit = |column: usize| {
        let ids = rows.iter().filter(|row| is_id(row.cell(column))).count();
        (ids, title(column).contains("id"), !title(column).is_empty())
    };
    let others = columns.filter(|&column| column != district);
    let merits: Vec<_> = others.map(|column| (merit(column), column)).collect();
    let &(best, id) = merits.iter().max()?;
    let mut tied = merits.iter().filter(|other| best.0 > 0 && other.0 == best).map(|other| other.1);
    let differs = |&other: &usize| rows.iter().any(|row| row.cell(other) != row.cell(id));
    if let Some(rival) = tied.find(differs) {
        let [one, other] = [rival, id].map(|column| quoted(header.cell(column)));
        let error = Error::new(format!("the columns {one} and {other} could both be the node ids"));
        return Some(Err(error.at(Place::of(text, header.offset)).with_hint("keep only one")));
    }
    let pair = |row: &Row| Row {
        offset: row.offset,
        cells: [id, district].map(|column| row.cell(column).to_owned()).into(),
    };
    Some(Ok(rows.iter().map(pair).collect()))
}

/// The filled cells, if most rows have two, or if there are far too many for a list.
pub fn by_position(mut rows: Vec<Row>, provinces: usize) -> Option<Vec<Row>> {
    rows.iter_mut().for_each(|row| row.cells.retain(|cell| !cell.is_empty()));
    let widths = if rows.len() >= provinces.max(2) { 2..=usize::MAX } else { 2..=2 };
    let fitting = rows.iter().filter(|row| widths.contains(&row.cells.len())).count();
    // Two numbers on each of N / 2 lines are a list, unless a cell is no number.
    let mut cells = rows.iter().flat_map(|row| &row.cells);
    let is_list =
        cells.clone().count() == provinces && cells.all(|cell| whole_number(cell, 0).is_ok());
    (2 * fitting > rows.len() && !is_list).then_some(rows)
}
