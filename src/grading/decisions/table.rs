//! Reading the rows of the table, however a spreadsheet has saved it.

use crate::grading::model::{Change, Decision, Grade, ShownGrade, SuppliedFile};
use crate::grading::sheet::{self, Sheet, in_row};
use crate::support::error::{Error, Result};
use crate::support::text::{listed, quoted};

pub const COLUMNS: [&str; 9] =
    ["student", "case", "choose", "file", "set", "add", "percent", "reason", "replaces"];

pub struct DecisionTable {
    /// Each with its number.
    pub rows: Vec<(usize, Result<Row>)>,
    /// The titles that are none of ours, and have something under them.
    pub unknown_columns: Vec<String>,
}

pub struct Row {
    pub student: String,
    pub decision: Decision,
    pub supplied: Option<SuppliedFile>,
    /// The students of the lines within its cells that could be rows of their own.
    pub students_within: Vec<String>,
}

struct Columns<'a> {
    header: &'a sheet::Row,
    /// The columns that have a title, but none of ours.
    unknown: Vec<usize>,
    positions: [Option<usize>; COLUMNS.len()],
    delimiter: u8,
}

fn find_header(sheet: &Sheet) -> Option<usize> {
    let is_header = |row: &sheet::Row| row.column("student").and(row.column("reason")).is_some();
    sheet.rows.iter().take(sheet::MAX_ROWS_ABOVE_HEADER).position(is_header)
}

/// The delimiter, and the index of the header.
pub fn find(text: &str) -> Option<(u8, usize)> {
    Sheet::openings(text).find_map(|opening| Some((opening.delimiter, find_header(&opening)?)))
}

pub fn read(bytes: &[u8]) -> Result<DecisionTable> {
    let text = sheet::decode(bytes)?;
    let (delimiter, header_at) = find(&text).ok_or_else(|| {
        Error::new("found no header with the columns student and reason")
            .with_hint(format!("begin the table with the row {}", COLUMNS.join(",")))
    })?;
    let sheet = Sheet::read(&text, delimiter)?;
    let header = &sheet.rows[header_at];
    let table = Columns::new(header, delimiter).map_err(|error| in_row(header.number, error))?;
    let is_header = |row: &&sheet::Row| row.cells().eq(header.cells());
    let rows = Vec::from_iter(sheet.rows[header_at..].iter().filter(|row| !is_header(row)));
    let is_used = |&&column: &&usize| rows.iter().any(|row| !row.cell(column).is_empty());
    let unknown = table.unknown.iter().filter(is_used);
    Ok(DecisionTable {
        rows: rows.iter().map(|row| (row.number, table.row(row))).collect(),
        unknown_columns: unknown.map(|&column| header.cell(column).into()).collect(),
    })
}

impl<'a> Columns<'a> {
    fn new(header: &'a sheet::Row, delimiter: u8) -> Result<Self> {
        let (mut positions, mut unknown) = ([None; COLUMNS.len()], Vec::new());
        for (column, title) in header.cells().enumerate().filter(|(_, title)| !title.is_empty()) {
            match COLUMNS.iter().position(|known| known.eq_ignore_ascii_case(title)) {
                Some(known) if positions[known].replace(column).is_none() => {}
                Some(_) => return Err(Error::new(format!("two columns are called {title}"))),
                None => unknown.push(column),
            }
        }
        Ok(Self { header, unknown, positions, delimiter })
    }

    fn row(&self, row: &sheet::Row) -> Result<Row> {
        if row.width() > self.header.width() {
            let cell = row.cell(row.width() - 1);
            let hint = match shown_grade(cell) {
                Ok(_) if self.header.column("replaces").is_none() => {
                    "if it is a grade to replace, add the column replaces to the header"
                }
                _ => "put quotes around a cell that holds the mark between the cells",
            };
            let cause = format!("found {} to the right of the last column", quoted(cell));
            return Err(Error::new(cause).with_hint(hint));
        }
        let cell = |title: &str| {
            let column = self.positions[COLUMNS.iter().position(|&known| known == title)?]?;
            Some(row.cell(column)).filter(|cell| !cell.is_empty())
        };
        let required = |title: &str| {
            cell(title).ok_or_else(|| Error::new(format!("found no {title}; each row needs one")))
        };
        let changes = ["set", "add", "percent"].map(|title| Some((title, cell(title)?)));
        let change = match Vec::from_iter(changes.into_iter().flatten())[..] {
            [] => None,
            [(title, cell)] => Some(Change::read(title, cell, self.delimiter == b',')?),
            [(one, _), (other, _), ..] => return Err(both(one, other)),
        };
        let [case, choose, file] = ["case", "choose", "file"].map(|it| cell(it).map(String::from));
        let replaces = cell("replaces").map(shown_grade).transpose()?;
        match (&case, &choose, &file) {
            (_, Some(_), Some(_)) => return Err(both("choose", "file")),
            (None, Some(_), _) => return Err(Error::new("found no case, which choose needs")),
            (Some(_), None, None) => {
                return Err(Error::new("found a case, but nothing under choose or file")
                    .with_hint("set, add and percent change the total, and take no case"));
            }
            (None, None, None) if change.is_none() && replaces.is_none() => {
                self.require_no_unknown_cell(row)?
            }
            _ => {}
        }
        let student = required("student")?.into();
        let reason = Vec::from_iter(required("reason")?.split_whitespace()).join(" ");
        let decision = Decision {
            row: row.number,
            case,
            choose,
            file,
            change,
            reason,
            replaces,
            ..Decision::default()
        };
        let within = row.rows_within_cells(self.delimiter).filter_map(|it| self.row(&it).ok());
        let students_within = within.map(|row| row.student).collect();
        Ok(Row { student, decision, supplied: None, students_within })
    }

    /// In a row that decides nothing else, it is probably under a misspelt title.
    fn require_no_unknown_cell(&self, row: &sheet::Row) -> Result<()> {
        let Some(&column) = self.unknown.iter().find(|&&it| !row.cell(it).is_empty()) else {
            return Ok(());
        };
        let [cell, title] = [row, self.header].map(|row| quoted(row.cell(column)));
        Err(Error::new(format!("found {cell} under {title}, and no decision"))
            .with_hint(format!("the columns are {}", listed(COLUMNS))))
    }
}

fn shown_grade(cell: &str) -> Result<ShownGrade> {
    let grade = sheet::number(cell).map(Grade);
    if grade.is_none() && !cell.eq_ignore_ascii_case("none") {
        let cause = format!("found {} under replaces, expected a grade or none", quoted(cell));
        return Err(Error::new(cause).with_hint("write the grade that the site shows, like 19.50"));
    }
    Ok(ShownGrade(grade))
}

fn both(one: &str, other: &str) -> Error {
    Error::new(format!("found both {one} and {other}")).with_hint("give each a row of its own")
}
