//! Comparing the new grades with those on the roster, so that an upload erases nothing in silence.

use super::comment::OwnComment;
use super::roster::{Roster, RosterRow, Upload};
use crate::grading::model::{Grade, Graded, SiteScale};
use crate::grading::sheet::number;

/// A row of the roster that has a submission and can take its grade.
pub struct SiteGrade {
    /// The index in the roster.
    pub row: usize,
    /// The index in the ranking.
    pub place: usize,
    pub grade: Grade,
    /// Whether the site has this grade already.
    pub is_same: bool,
    pub effect: Effect,
    /// A teacher's words, which the new comment repeats.
    pub kept_text: String,
}

/// What uploading a grade does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    /// The site has no grade yet, or the same one.
    ErasesNothing,
    ReplacesGrade,
    /// A person has changed the grade or the comment in Moodle, and a decision overrules that.
    OverrulesPerson,
    /// It would erase what a person has done in Moodle, so it is not uploaded.
    LeftOut,
}

impl Effect {
    pub const UPLOADED: [Self; 3] =
        [Self::ErasesNothing, Self::ReplacesGrade, Self::OverrulesPerson];
    pub const REPORTED: [Self; 3] = [Self::LeftOut, Self::OverrulesPerson, Self::ReplacesGrade];
}

/// In the order of the roster.
pub fn compare(
    roster: &Roster,
    upload: &Upload,
    scale: &SiteScale,
    ranking: &[Graded],
) -> Vec<SiteGrade> {
    let mut grades = Vec::new();
    for (place, graded) in ranking.iter().enumerate() {
        let grade = scale.grade(&graded.final_points.clone().unwrap_or_default());
        for &row in graded.roster_rows.iter().filter(|&&row| !roster.rows[row].is_excluded) {
            let is_same = has_grade(&roster.rows[row], upload, &grade);
            let (effect, kept_text) = effect(&roster.rows[row], upload, graded, is_same);
            grades.push(SiteGrade { row, place, grade: grade.clone(), is_same, effect, kept_text });
        }
    }
    grades.sort_by_key(|grade| grade.row);
    grades
}

fn has_grade(row: &RosterRow, upload: &Upload, grade: &Grade) -> bool {
    number(&row.grade).is_some_and(|shown| grade.is_shown_as(&Grade(shown), upload.places_shown))
}

/// With the teacher's words to keep.
fn effect(row: &RosterRow, upload: &Upload, graded: &Graded, is_same: bool) -> (Effect, String) {
    // The newest Moodle skips a grade of 0, and stores its comment.
    let is_shown = |it: &Grade| has_grade(row, upload, it) || row.grade.is_empty() && it.is_zero();
    let (is_by_person, kept_text) = match OwnComment::read(&row.comment, graded) {
        Some(own) => (!own.heading.grades(&upload.maximum).iter().any(is_shown), own.kept_text),
        None if row.grade.is_empty() => (false, row.comment.clone()),
        None => (!row.comment.is_empty(), String::new()),
    };
    let effect = match is_by_person {
        true if graded.decisions.is_empty() => Effect::LeftOut,
        true => Effect::OverrulesPerson,
        false if row.grade.is_empty() || is_same => Effect::ErasesNothing,
        false => Effect::ReplacesGrade,
    };
    (effect, kept_text)
}
