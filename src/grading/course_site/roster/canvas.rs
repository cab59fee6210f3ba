//! Canvas's gradebook. Its columns are `Student` (or `LastName` and `FirstName`), `ID`, other ids,
//! `Section`, custom columns, `TITLE (NUMBER)` for each assignment, and totals. Above the students
//! is a row `Points Possible`.

use super::{Contents, RosterRow, Upload};
use crate::grading::model::{Choice, Doubt, GRADE_PLACES, Grade, GradeError};
use crate::grading::sheet::{MAX_ROWS_ABOVE_HEADER, Row, Sheet, error_at, number};
use crate::support::error::{Error, Result};
use crate::support::message::Setting;
use crate::support::text::{counted, listed, printable, quoted};

/// Excused, and an assignment that is not this student's or whose grades are still anonymous.
const TAKES_NO_GRADE: [&str; 2] = ["EX", "N/A"];

pub fn find_header(sheet: &Sheet) -> Option<usize> {
    sheet.rows.iter().take(MAX_ROWS_ABOVE_HEADER).position(|row| {
        let has = |title| row.column(title).is_some();
        has("ID") && has("Section") && (has("Student") || has("LastName"))
    })
}

pub fn read(
    sheet: &Sheet,
    header_at: usize,
    assignment: Option<&str>,
) -> Result<Contents, GradeError> {
    let (header, below) = (&sheet.rows[header_at], &sheet.rows[header_at + 1..]);
    let cell = |row: &Row, title| header.column(title).map_or("", |it| row.cell(it)).to_owned();
    let points = below.iter().find(|row| {
        cell(row, "ID").is_empty()
            && row.cells().any(|it| it.eq_ignore_ascii_case("Points Possible"))
    });
    let grades = assignment_column(header, points, assignment)?;
    let mut rows = Vec::new();
    for row in below {
        let written_id = cell(row, "ID");
        if written_id.is_empty() || written_id == cell(header, "ID") {
            continue;
        }
        // A spreadsheet may show a whole number with decimals.
        let id = written_id.strip_suffix(".00").or(written_id.strip_suffix(".0"));
        let id = id.unwrap_or(&written_id).to_owned();
        if !id.bytes().all(|byte| byte.is_ascii_digit()) {
            let cause = format!("found the ID {}, expected a whole number", quoted(&written_id));
            let hint = "export the gradebook again, and do not save it in a spreadsheet";
            return Err(error_at(row.line, cause).with_hint(hint).into());
        }
        let parts = ["Student", "LastName", "FirstName"].map(|title| cell(row, title));
        let name = Vec::from_iter(parts.into_iter().filter(|part| !part.is_empty())).join(", ");
        let grade = row.cell(grades);
        let is_excluded = TAKES_NO_GRADE.iter().any(|mark| mark.eq_ignore_ascii_case(grade));
        let student = RosterRow {
            copied_cells: vec![name.clone(), id.clone(), cell(row, "Section")],
            other_names: row.cells().filter(|it| it.contains('@')).map(String::from).collect(),
            status: is_excluded.then(|| grade.into()),
            grade: grade.into(),
            name,
            id,
            is_excluded,
            ..RosterRow::default()
        };
        rows.push((row.line, student));
    }
    let title = header.cell(grades);
    let upload = maximum(points.map_or("", |row| row.cell(grades)), title).map(|maximum| Upload {
        maximum,
        places_shown: GRADE_PLACES,
        copied_titles: ["Student", "ID", "Section"].map(String::from).into(),
        grade_title: title.into(),
        grade_position: 3,
        comment_title: None,
    });
    Ok(Contents {
        rows,
        upload,
        is_anonymous: false,
        has_unknown_language: false,
        assignment: Some(title.into()),
    })
}

/// The two parts of `TITLE (NUMBER)`.
fn title_and_number(cell: &str) -> Option<(&str, &str)> {
    let (title, number) = cell.strip_suffix(')')?.rsplit_once('(')?;
    let is_number = !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then_some((title.trim_end(), number))
}

fn assignment_column(
    header: &Row,
    points: Option<&Row>,
    wanted: Option<&str>,
) -> Result<usize, GradeError> {
    // A total has "(read only)" in place of its points, in the teacher's language.
    let is_total =
        |column| points.is_some_and(|row| row.cell(column).contains(char::is_alphabetic));
    let assignments: Vec<_> = (header.cells().enumerate())
        .filter_map(|(column, cell)| Some((column, cell, title_and_number(cell)?)))
        .filter(|&(column, ..)| !is_total(column))
        .collect();
    if assignments.is_empty() {
        return Err(
            Error::new("found no assignment in it, with a title like \"Quiz (501)\"").into()
        );
    }
    // The whole cell is the most exact way to name one, and its number the least.
    let closeness = |&(_, cell, (title, number)): &(usize, &str, (&str, &str))| {
        let Some(wanted) = wanted.map(str::trim) else { return Some(0) };
        let is_like = |text: &str| text.to_lowercase() == wanted.to_lowercase();
        let tests = [cell == wanted, title == wanted, is_like(cell) || is_like(title)];
        tests.into_iter().chain([number == wanted]).position(|is_met| is_met)
    };
    let Some(best) = assignments.iter().filter_map(closeness).min() else {
        let cause = format!("found no assignment {} in it", quoted(wanted.unwrap_or_default()));
        let titles = listed(assignments.iter().map(|(_, cell, _)| cell));
        return Err(Error::new(cause).with_hint(format!("it has {titles}")).into());
    };
    let fitting: Vec<_> = assignments.iter().filter(|it| closeness(it) == Some(best)).collect();
    if let [(column, ..)] = fitting[..] {
        return Ok(*column);
    }
    let titles = || fitting.iter().map(|(_, cell, _)| cell.to_string());
    let of_title = wanted.map(|wanted| format!(" called {}", quoted(wanted))).unwrap_or_default();
    Err(GradeError::InDoubt(Doubt {
        setting: Setting::Assignment,
        question: format!("has {}{of_title}", counted(fitting.len(), "assignment")),
        details: titles().collect(),
        choices: titles().map(|value| Choice { label: printable(&value), value }).collect(),
    }))
}

fn maximum(cell: &str, title: &str) -> Result<Grade> {
    // Canvas writes two decimals. A spreadsheet that drops them leaves `1,000`, which may be 1.
    let mark = cell.rfind(['.', ',']);
    let is_unclear = mark.is_some_and(|mark| cell.len() - mark == ",000".len());
    number(cell).map(Grade).filter(|maximum| !maximum.is_zero() && !is_unclear).ok_or_else(|| {
        let (title, found) = (quoted(title), quoted(cell));
        Error::new(format!("found no maximum for {title}: under Points Possible it has {found}"))
            .with_hint("give the assignment its points in Canvas, and export the gradebook again")
    })
}
