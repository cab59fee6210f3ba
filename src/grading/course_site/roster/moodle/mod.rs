//! Moodle's grading worksheet. Its titles are translated, so columns are found by their order and
//! by what their cells hold. In brackets are those that only some assignments have:
//!
//! Identifier, [Full name, Email address], Status, [three dates], [Group], [Marker], Grade,
//! Maximum grade, [Marking workflow state], Grade can be changed, Last modified (submission),
//! [Online text], Last modified (grade), [Feedback comments]

mod escapes;
mod status;

use std::ops::Range;

pub use self::status::KNOWN_LANGUAGES;
use self::status::{Language, is_resubmitted};
use super::{Contents, RosterRow, Upload};
use crate::grading::model::Grade;
use crate::grading::sheet::{MAX_ROWS_ABOVE_HEADER, Row, Sheet, error_at, number, places};
use crate::model::Decimal;
use crate::support::error::{Error, Result};
use crate::support::text::quoted;

/// Even the narrowest worksheet has more.
const MIN_COLUMNS: usize = 5;
/// Three dates, the group and the marker.
const MAX_COLUMNS_BEFORE_GRADE: usize = 5;
const DO_NOT_EDIT_HINT: &str = "download the worksheet again, and do not edit it";
const NO_DATE: &str = "-";
const ENGLISH_GRADE_DATE: &str = "Last modified (grade)";

const ENGLISH_TITLES: &str = "Identifier|Full name|Email address|Status|Allow submissions from|\
    Due date|Cut-off date|Group|Marker|Grade|Maximum grade|Scale|Marking workflow state|\
    Grade can be changed|Last modified (submission)|Online text|Last modified (grade)|\
    Feedback comments";

/// An English worksheet can be read even after its columns have been moved.
pub fn restore_column_order(sheet: &mut Sheet) {
    let titles: Vec<&str> = ENGLISH_TITLES.split('|').collect();
    let is_header = |row: &Row| row.cells().any(|cell| cell == ENGLISH_GRADE_DATE);
    if let Some(header) = sheet.rows.iter().take(MAX_ROWS_ABOVE_HEADER).position(is_header) {
        sheet.sort_columns(header, &titles);
    }
}

/// The header is the row above the first identifier.
pub fn find_header(sheet: &Sheet) -> Option<usize> {
    sheet.rows.windows(2).take(MAX_ROWS_ABOVE_HEADER).position(|pair| {
        let first = first_column(&pair[0]);
        pair.iter().all(|row| row.cells().filter(|it| !it.is_empty()).count() >= MIN_COLUMNS)
            && participant(pair[0].cell(first)).is_none()
            && participant(pair[1].cell(first)).is_some()
    })
}

fn first_column(header: &Row) -> usize {
    header.cells().take_while(|cell| cell.is_empty()).count()
}

/// The number in `Participant 19`, `Teilnehmer/in19` or `参加者19`.
fn participant(identifier: &str) -> Option<&str> {
    let word = identifier.trim_end_matches(|c: char| c.is_ascii_digit());
    Some(&identifier[word.len()..]).filter(|number| !number.is_empty() && !word.is_empty())
}

fn is_date(cell: &str) -> bool {
    cell == NO_DATE || cell.chars().filter(|c| c.is_numeric()).count() >= 4
}

struct Worksheet<'a> {
    header: &'a Row,
    rows: Vec<&'a Row>,
}

/// As Moodle wrote it, or else as a spreadsheet saved it again.
fn read_sheet(text: &str, delimiter: u8, header_at: usize) -> Result<Sheet> {
    let repaired = escapes::repaired(text).filter(|_| delimiter == b',');
    let repaired = repaired.and_then(|text| Sheet::read(&text, delimiter).ok());
    let repaired = repaired.filter(|sheet| sheet.is_rectangle_from(header_at));
    let mut sheet = repaired.map_or_else(|| Sheet::read(text, delimiter), Ok)?;
    restore_column_order(&mut sheet);
    Ok(sheet)
}

pub fn read(text: &str, delimiter: u8, header_at: usize) -> Result<Contents> {
    let sheet = read_sheet(text, delimiter, header_at)?;
    let header = sheet.rows.get(header_at).ok_or_else(|| Error::new("found no student in it"))?;
    let mut rows = Vec::new();
    let first = first_column(header);
    for row in &sheet.rows[header_at + 1..] {
        let identifier = row.cell(first);
        let is_note = row.cells().filter(|cell| !cell.is_empty()).count() < MIN_COLUMNS;
        if participant(identifier).is_some() && !is_note {
            rows.push(row);
        } else if !is_note && identifier != header.cell(first) {
            let cause = format!("found {}, expected a word and a number", quoted(identifier));
            return Err(error_at(row.line, cause).with_hint(DO_NOT_EDIT_HINT));
        }
    }
    let table = Worksheet { header, rows };
    let status = table.status_column(first);
    let maximum = table.maximum_column(status.unwrap_or(first));
    let dates = maximum.and_then(|maximum| table.date_columns(maximum));
    let grade = maximum.map(|maximum| maximum - 1);
    let is_anonymous = status.or(grade.map(|grade| grade - 1)) == Some(first + 1);
    let groups_from = status.unwrap_or(first + 1) + 1;
    let groups = groups_from..grade.unwrap_or(groups_from + MAX_COLUMNS_BEFORE_GRADE);
    let groups = groups.rev().take(MAX_COLUMNS_BEFORE_GRADE).rev();
    let comments = dates.map(|[_, graded]| graded + 1).filter(|&it| !header.cell(it).is_empty());
    let language = status.and_then(|at| table.rows.iter().find_map(|it| Language::of(it.cell(at))));

    let student = |row: &&Row| {
        let identifier = row.cell(first);
        let date = |which: usize| dates.map_or(NO_DATE, |dates| row.cell(dates[which]));
        let can_change = dates.map_or("", |[submission, _]| row.cell(submission - 1));
        let cell = |column: Option<usize>| column.map_or("", |column| row.cell(column));
        let words = cell(status).trim_end_matches([' ', '-']);
        let addresses = row.cells().take(groups_from).filter(|cell| cell.contains('@'));
        let student = RosterRow {
            name: if is_anonymous { identifier } else { row.cell(first + 1) }.into(),
            id: participant(identifier).unwrap_or_default().into(),
            other_names: addresses.chain([identifier]).map(String::from).collect(),
            status: status.map(|_| words.into()),
            is_excluded: false,
            has_handed_in: date(0) != NO_DATE,
            is_late: language.is_some_and(|language| language.is_late(words)),
            is_resubmitted: is_resubmitted(words),
            grade: cell(grade).into(),
            comment: cell(comments).into(),
            may_be_skipped: date(1) != NO_DATE,
            is_locked: ["No", "Nein", "Non", "Não", "Nee"].contains(&can_change),
            copied_cells: vec![identifier.into(), date(1).into()],
            group_cells: groups.clone().map(|column| row.cell(column).into()).collect(),
        };
        (row.line, student)
    };
    Ok(Contents {
        rows: table.rows.iter().map(student).collect(),
        upload: table.upload(first, maximum, dates.map(|[_, graded]| graded)),
        is_anonymous,
        has_unknown_language: language.is_none(),
        assignment: None,
    })
}

impl Worksheet<'_> {
    fn all(&self, column: usize, holds: impl Fn(&str) -> bool) -> bool {
        self.rows.iter().all(|row| holds(row.cell(column)))
    }

    fn columns_after(&self, column: usize) -> Range<usize> {
        column + 1..self.header.width()
    }

    /// Recent versions end every status with ` -  - `.
    fn status_column(&self, first: usize) -> Option<usize> {
        let is_status = |&column: &usize| {
            self.header.cell(column).eq_ignore_ascii_case("status")
                || self.all(column, |cell| cell.ends_with(" -"))
        };
        self.columns_after(first).find(is_status)
    }

    /// It has numbers, and stands between the grades and a column of words. The grades may be
    /// numbers too, but no words follow them. Groups may be numbers too, but they come earlier.
    fn maximum_column(&self, status: usize) -> Option<usize> {
        self.columns_after(status + 1).rfind(|&column| {
            let numbers = self.rows.iter().filter_map(|row| number(row.cell(column)));
            2 * numbers.count() > self.rows.len()
                && self.all(column - 1, |cell| cell.is_empty() || number(cell).is_some())
                && self.all(column + 1, |cell| !cell.is_empty() && number(cell).is_none())
        })
    }

    /// It is the same in every row.
    fn maximum(&self, column: usize) -> Result<Decimal> {
        let maximum = self.rows.iter().find_map(|row| number(row.cell(column))).unwrap_or_default();
        let is_wrong = |row: &&&Row| {
            let cell = row.cell(column);
            let may_be_thousands = matches!(cell.as_bytes(), [_, b'.' | b',', _, _, _]);
            maximum == Decimal::default()
                || number(cell).as_ref() != Some(&maximum)
                || may_be_thousands
        };
        let Some(row) = self.rows.iter().find(is_wrong) else { return Ok(maximum) };
        let found = quoted(row.cell(column));
        let cause = format!(
            "found the maximum grade {found}, expected one number above 0 in all rows, such as 100.00"
        );
        Err(error_at(row.line, cause).with_hint(DO_NOT_EDIT_HINT))
    }

    /// When the submission and the grade last changed. Online text or comments can look like dates,
    /// but their titles are unlike the first date's.
    fn date_columns(&self, maximum: usize) -> Option<[usize; 2]> {
        let mut dates = self.columns_after(maximum).filter(|&column| self.all(column, is_date));
        let submission = dates.next()?;
        let similarity = |&column: &usize| {
            let [one, other] = [submission, column].map(|it| self.header.cell(it).chars());
            let shared_start = one.clone().zip(other.clone()).take_while(|(a, b)| a == b).count();
            shared_start + one.rev().zip(other.rev()).take_while(|(a, b)| a == b).count()
        };
        Some([submission, dates.max_by_key(similarity)?])
    }

    /// If only some rows lack a date, a student's text has probably broken the first of them.
    fn lack_of_dates(&self, maximum: usize) -> Error {
        let is_whole = |row: &&&Row| {
            let dates = row.cells().skip(maximum + 1).filter(|cell| is_date(cell));
            dates.count() >= 2 && row.cells().count() <= self.header.cells().count()
        };
        match self.rows.iter().find(is_whole).and(self.rows.iter().find(|row| !is_whole(row))) {
            Some(row) => {
                let student = quoted(row.cell(first_column(self.header)));
                error_at(row.line, format!("the cells of {student} do not fit the columns"))
                    .with_hint("open the worksheet in a text editor, and remove their online text")
            }
            None => Error::new(format!(
                "found no two columns of dates in it, and Moodle needs \"{ENGLISH_GRADE_DATE}\""
            ))
            .with_hint(DO_NOT_EDIT_HINT),
        }
    }

    fn upload(&self, first: usize, maximum: Option<usize>, date: Option<usize>) -> Result<Upload> {
        let maximum_column = maximum.ok_or_else(|| {
            Error::new("found no maximum grade in it; an assignment that uses a scale has none")
                .with_hint(
                    "in the assignment's settings, set the type of grade to \"Point\", and \
                     download the worksheet again",
                )
        })?;
        let date = date.ok_or_else(|| self.lack_of_dates(maximum_column))?;
        let numbers =
            self.rows.iter().flat_map(|row| [0, 1].map(|it| row.cell(maximum_column - it)));
        let title = |column: usize| self.header.cell(column).to_owned();
        Ok(Upload {
            maximum: Grade(self.maximum(maximum_column)?),
            places_shown: numbers.map(places).max().unwrap_or(0),
            copied_titles: vec![title(first), title(date)],
            grade_title: title(maximum_column - 1),
            grade_position: 1,
            comment_title: Some(title(date + 1)).filter(|title| !title.is_empty()),
        })
    }
}
