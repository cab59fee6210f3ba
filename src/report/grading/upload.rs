//! The file of grades that a course site imports.
//!
//! It has only the students who were graded, and only the columns that the site needs. Both sites
//! take every cell as a new value, so any other row or column could overwrite something.

use maud::html;
use num_bigint::BigUint;

use super::csv;
use crate::error::{Error, Result};
use crate::grading::{Graded, Grading, Layout, RosterRow};
use crate::model::Decimal;
use crate::report::spreadsheet::{as_text, write_rows};
use crate::score::FULL_POINTS;
use crate::suite::record::Case;
use crate::text::shortened;

/// Without it, Excel reads UTF-8 in the computer's code page.
const BYTE_ORDER_MARK: &str = "\u{feff}";
const MAX_CASES_IN_COMMENT: usize = 100;
const MAX_MESSAGE_LENGTH: usize = 160;

/// Without a roster, it is the table of `--csv`, marked for Excel.
pub fn grades_file(grading: &Grading) -> Result<String> {
    let Some(roster) = &grading.roster else {
        return Ok(format!("{BYTE_ORDER_MARK}{}", csv::grading(grading)));
    };
    let upload = roster.upload.as_ref().map_err(Error::clone)?;
    let scored_cases = grading.rubric.tasks.iter().filter(|task| task.scale.is_some()).count();
    if scored_cases == 0 {
        let error = Error::new("grades need thresholds, and no case has any");
        return Err(error.with_hint("`disparity calibrate SUITE` chooses them"));
    }
    let full_points = scored_cases as u64 * u64::from(FULL_POINTS);
    let is_moodle = roster.site() == Layout::Moodle;
    let cells = |mut cells: Vec<String>, grade, comment: Option<String>| {
        cells.insert(upload.grade_position, grade);
        cells.extend(comment);
        cells
    };
    let row = |(row, graded): (&RosterRow, &Graded)| {
        // Moodle wants its cells back exactly. Canvas goes by the id, and has students' names here.
        let copy = |cell: &String| if is_moodle { cell.clone() } else { as_text(cell) };
        let points = graded.total_points.unwrap_or(0);
        let comment = upload.comment_title.as_ref().map(|_| comment(graded, points, full_points));
        let grade = scaled(points, full_points, &upload.maximum);
        cells(row.copied_cells.iter().map(copy).collect(), grade, comment)
    };
    let header = cells(
        upload.copied_titles.clone(),
        upload.grade_title.clone(),
        upload.comment_title.clone(),
    );
    let rows = std::iter::once(header).chain(uploaded_rows(grading).map(row));
    Ok(format!("{}{}", if is_moodle { BYTE_ORDER_MARK } else { "" }, write_rows(rows)))
}

/// The roster's rows that get a grade, each with its submission.
pub fn uploaded_rows(grading: &Grading) -> impl Iterator<Item = (&RosterRow, &Graded)> {
    let rows = grading.roster_rows().into_iter().filter(|(row, _)| !row.is_excluded);
    rows.filter_map(|(row, graded)| Some((row, graded?)))
}

/// `points / full_points` of the maximum, to two decimals. A half is rounded up, but never past the
/// maximum, since Moodle skips such a grade.
fn scaled(points: u64, full_points: u64, maximum: &Decimal) -> String {
    let unit = Decimal::power_of_ten(maximum.places());
    let max_hundredths = maximum.scaled(maximum.places()) * 100u32;
    let divisor = &unit * full_points;
    let rounded = (&max_hundredths * points * 2u32 + &divisor) / (divisor * 2u32);
    let hundredths: BigUint = rounded.min(max_hundredths / unit);
    let digits = format!("{:0>3}", hundredths.to_string());
    let (whole, fraction) = digits.split_at(digits.len() - 2);
    format!("{whole}.{fraction}")
}

/// Moodle stores it as HTML.
fn comment(graded: &Graded, points: u64, full_points: u64) -> String {
    let result = |case: &Case| match (case.disparity(), case.result.points) {
        (Some(disparity), Some(points)) => format!("{points} of {FULL_POINTS}, D = {disparity}"),
        (Some(disparity), None) => format!("D = {disparity}"),
        (None, _) => {
            let message = case.result.message.split("; hint:").next().unwrap_or_default();
            let message = message.strip_prefix(&format!("case {}: ", case.name)).unwrap_or(message);
            format!("{}; {}", case.verdict, shortened(message, MAX_MESSAGE_LENGTH))
        }
    };
    let comment = html! {
        p { (points) " of " (full_points) " points" }
        ul {
            @for case in graded.results().take(MAX_CASES_IN_COMMENT) {
                li { (shortened(&case.name, MAX_MESSAGE_LENGTH)) ": " (result(case)) }
            }
            @if let more @ 1.. = graded.cases.len().saturating_sub(MAX_CASES_IN_COMMENT) {
                li { "and " (more) " more" }
            }
        }
    };
    // Moodle's CSV reader takes a backslash for an escape, and can then swallow the next rows.
    comment.into_string().replace('\\', "&#92;")
}

#[cfg(test)]
mod tests {
    #[test]
    fn points_are_scaled_exactly() {
        for (points, full_points, maximum, wanted) in [
            (28, 40, "100", "70.00"),
            (0, 40, "10", "0.00"),
            (1, 60, "10", "0.17"),
            (1, 40, "1", "0.03"),
            (67, 200, "3", "1.01"),
            (40, 40, "12.345", "12.34"),
        ] {
            assert_eq!(super::scaled(points, full_points, &maximum.parse().unwrap()), wanted);
        }
    }
}
