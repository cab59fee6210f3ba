//! The file of grades that a course site imports.
//!
//! It has only the students who were graded, and only the columns that the site needs. Both sites
//! take every cell as a new value, so any other row or column could overwrite something.

use super::comment::comment;
use super::csv;
use super::warnings::wrong_suite;
use crate::grading::course_site::regrade::{Effect, SiteGrade};
use crate::grading::course_site::roster::RosterRow;
use crate::grading::grader::Grading;
use crate::grading::model::Layout;
use crate::report::spreadsheet::{as_text, write_rows};
use crate::support::error::{Error, Result};

/// Without it, Excel reads UTF-8 in the computer's code page.
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Without a roster, it is the table of `--csv`, marked for Excel.
pub fn grades_file(grading: &Grading) -> Result<String> {
    let upload = grading.roster.as_ref().map(|roster| roster.upload.as_ref()).transpose();
    let upload = upload.map_err(Error::clone)?;
    if upload.is_some() && grading.site_scale.is_none() {
        let error = Error::new("grades need thresholds, and no case has any");
        return Err(error.with_hint("`disparity calibrate SUITE` chooses them"));
    }
    wrong_suite(grading).map_or(Ok(()), Err)?;
    let Some((upload, scale)) = upload.zip(grading.site_scale.as_ref()) else {
        return Ok(format!("{BYTE_ORDER_MARK}{}", csv::grading(grading)));
    };
    let is_moodle = grading.roster.as_ref().is_some_and(|roster| roster.site() == Layout::Moodle);
    let cells = |mut cells: Vec<String>, grade, comment: Option<String>| {
        cells.insert(upload.grade_position, grade);
        cells.extend(comment);
        cells
    };
    let row = |(row, SiteGrade { place, grade, kept_text, .. }): (&RosterRow, &SiteGrade)| {
        // Moodle wants its cells back exactly. Canvas goes by the id, and has students' names here.
        let copy = |cell: &String| if is_moodle { cell.clone() } else { as_text(cell) };
        let graded = &grading.ranking[*place];
        let comment = upload.comment_title.as_ref().map(|_| comment(graded, scale, kept_text));
        cells(row.copied_cells.iter().map(copy).collect(), grade.to_string(), comment)
    };
    let header = cells(
        upload.copied_titles.clone(),
        upload.grade_title.clone(),
        upload.comment_title.clone(),
    );
    let rows = grading.grades_with(&Effect::UPLOADED).into_iter().map(row);
    let rows = write_rows(std::iter::once(header).chain(rows));
    Ok(format!("{}{rows}", if is_moodle { BYTE_ORDER_MARK } else { "" }))
}
