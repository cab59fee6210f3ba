//! The file of grades that a course site imports.
//!
//! It has only the students for whom something changes, and only the columns that the site needs. Both sites
//! take every cell as a new value, so any other row or column could overwrite something.

use super::csv;
use crate::grading::course_site::comment::Comment;
use crate::grading::course_site::regrade::{Effect, SiteGrade};
use crate::grading::course_site::roster::RosterRow;
use crate::grading::model::Layout;
use crate::grading::outcome::Grading;
use crate::report::spreadsheet::{as_text, write_rows};
use crate::support::error::Result;

/// Without it, Excel reads UTF-8 in the computer's code page.
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Without a roster, it is the table of `--csv`, marked for Excel.
pub fn grades_file(grading: &Grading) -> Result<String> {
    let Some((upload, scale)) = grading.upload()? else {
        return Ok(format!("{BYTE_ORDER_MARK}{}", csv::grading(grading)));
    };
    let is_moodle = grading.roster.as_ref().is_some_and(|roster| roster.site() == Layout::Moodle);
    let cells = |mut cells: Vec<String>, grade, comment: Option<String>| {
        cells.insert(upload.grade_position, grade);
        cells.extend(comment);
        cells
    };
    let row =
        |(student, SiteGrade { row, place, grade, kept_text, .. }): (&RosterRow, &SiteGrade)| {
            // Moodle wants its cells back exactly. Canvas goes by the id, and has students' names here.
            let copy = |cell: &String| if is_moodle { cell.clone() } else { as_text(cell) };
            let graded = &grading.ranking[*place];
            let comment = upload.comment_title.as_ref();
            let comment = comment.map(|_| Comment::new(graded, *row, scale, kept_text).html());
            cells(student.copied_cells.iter().map(copy).collect(), grade.to_string(), comment)
        };
    let header = cells(
        upload.copied_titles.clone(),
        upload.grade_title.clone(),
        upload.comment_title.clone(),
    );
    let rows = grading.grades_with(Effect::is_sent).into_iter().map(row);
    let rows = write_rows(std::iter::once(header).chain(rows));
    Ok(format!("{}{rows}", if is_moodle { BYTE_ORDER_MARK } else { "" }))
}
