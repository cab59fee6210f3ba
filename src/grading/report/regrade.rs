//! What an upload would change on the course site, and whom it leaves alone.

use console::{Alignment, measure_text_width, pad_str};

use crate::grading::course_site::regrade::{Effect, SiteGrade};
use crate::grading::course_site::roster::{Roster, RosterRow};
use crate::grading::grader::Grading;
use crate::grading::model::Layout;
use crate::support::message::{Mention, Message, Setting};
use crate::support::text::{counted, printable, shortened};

const MAX_GRADE_LENGTH: usize = 20;

fn site_name(roster: &Roster) -> &'static str {
    if roster.site() == Layout::Canvas { "Canvas" } else { "Moodle" }
}

fn old_grade(row: &RosterRow) -> String {
    if row.grade.is_empty() { "none".into() } else { shortened(&row.grade, MAX_GRADE_LENGTH) }
}

/// "12.38 in Moodle, 0.00 here".
pub fn both_grades(roster: &Roster, row: &RosterRow, grade: &SiteGrade) -> String {
    let comment = if grade.is_same { ", but the comment differs" } else { "" };
    format!("{} in {}, {} here{comment}", old_grade(row), site_name(roster), grade.grade)
}

/// `upload` is what to call the file of grades.
pub fn of_regrade(grading: &Grading, upload: &str) -> Vec<Message> {
    let Some(roster) = grading.roster.as_ref().filter(|_| !grading.has_wrong_suite()) else {
        return Vec::new();
    };
    let (upload, site) = (printable(upload), site_name(roster));
    let decisions = || Mention::Name(Setting::Decisions);
    let warning = |effect: Effect| {
        let grades = grading.grades_with(&[effect]);
        let count = counted(grades.len(), "grade");
        let (were, them) = if grades.len() == 1 { ("was", "it") } else { ("were", "them") };
        let lines = lines(grading, roster, &grades);
        (!grades.is_empty()).then(|| match effect {
            Effect::LeftOut => {
                Message::from(format!(
                    "{count} {were} changed in {site}, so {upload} leaves {them} out{lines}"
                ))
                .with_hint("to grade one of them here again, give them a row in ")
                    + decisions()
            }
            Effect::OverrulesPerson => {
                Message::from(format!(
                    "{count} {were} changed in {site}, and {upload} replaces {them}{lines}"
                ))
                .with_hint(format!("to keep what {site} has, remove the student's rows from "))
                    + decisions()
            }
            _ => format!("{upload} changes {count} in {site}{lines}").into(),
        })
    };
    Effect::REPORTED.into_iter().filter_map(warning).collect()
}

/// Each begins with a line break.
fn lines(grading: &Grading, roster: &Roster, grades: &[(&RosterRow, &SiteGrade)]) -> String {
    let who = |(row, grade): &(&RosterRow, &SiteGrade)| match &grading.ranking[grade.place] {
        group if !group.members.is_empty() => {
            format!("{} of {}", row.identity().label(), printable(&group.name))
        }
        _ => row.identity().label(),
    };
    let old_width = |row: &RosterRow| measure_text_width(&old_grade(row));
    let widest = grades.iter().map(|it| measure_text_width(&who(it))).max().unwrap_or(0);
    let widest = widest + grades.iter().map(|(row, _)| old_width(row)).max().unwrap_or(0);
    let line = |both @ (row, grade): &(&RosterRow, &SiteGrade)| {
        let who = pad_str(&who(both), widest - old_width(row), Alignment::Left, None).into_owned();
        format!("\n  {who}  {}", both_grades(roster, row, grade))
    };
    grades.iter().map(line).collect()
}
