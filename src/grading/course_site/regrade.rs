//! Comparing the new grades with those on the roster, so that an upload erases nothing in silence.

use super::comment::{self, Comment, OwnComment};
use super::roster::{Roster, RosterRow, Upload};
use crate::grading::model::{Decision, GRADE_PLACES, Grade, Graded, SiteScale};

/// A row of the roster that has a submission.
pub struct SiteGrade {
    /// The index in the roster.
    pub row: usize,
    /// The index in the ranking.
    pub place: usize,
    pub grade: Grade,
    /// Whether the site shows this grade already.
    pub is_same: bool,
    /// Whether it is a 0 that Moodle has skipped before, as the newest does. It stores the comment.
    pub was_skipped: bool,
    pub effect: Effect,
    /// A teacher's words, which the new comment repeats.
    pub kept_text: String,
}

/// What uploading a grade would do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    /// The site has no grade yet, or only the comment changes.
    ErasesNothing,
    ReplacesGrade,
    /// A person has changed the grade or the comment in Moodle, and a decision overrules that.
    OverrulesPerson,
    /// Sending it all the same would erase what a worksheet cannot show, such as a picture.
    ChangesNothing,
    /// It would erase what a person has done in Moodle.
    ChangedByHand,
    /// Moodle would skip the grade, and yet store its comment.
    Locked,
    /// The student is excused, for example.
    Excluded,
}

impl Effect {
    pub fn is_sent(self) -> bool {
        matches!(self, Self::ErasesNothing | Self::ReplacesGrade | Self::OverrulesPerson)
    }

    /// Whether the site keeps what it has, whatever our grade is.
    pub fn is_left_out(self) -> bool {
        !self.is_sent() && self != Self::ChangesNothing
    }
}

struct Site<'a> {
    rows: &'a [RosterRow],
    upload: &'a Upload,
    scale: &'a SiteScale,
    /// Whether an earlier upload gave comments, so that a grade without one is a person's.
    has_our_comments: bool,
}

/// In the order of the roster.
pub fn compare(
    Roster { rows, .. }: &Roster,
    upload: &Upload,
    scale: &SiteScale,
    ranking: &[Graded],
) -> Vec<SiteGrade> {
    let mut present = Vec::new();
    for (place, graded) in ranking.iter().enumerate() {
        let read = |&row: &usize| (row, place, OwnComment::read(&rows[row].comment, graded));
        present.extend(graded.roster_rows.iter().map(read));
    }
    present.sort_by_key(|(row, ..)| *row);
    let has_our_comments = present.iter().any(|(.., own)| own.is_some())
        || rows.iter().any(|row| comment::has_our_marks(&row.comment));
    let site = Site { rows, upload, scale, has_our_comments };
    let grade = |(row, place, own)| site.grade(row, place, &ranking[place], own);
    present.into_iter().map(grade).collect()
}

impl Site<'_> {
    fn grade(
        &self,
        row: usize,
        place: usize,
        graded: &Graded,
        own: Option<OwnComment>,
    ) -> SiteGrade {
        let student = &self.rows[row];
        let grade = self.scale.grade(&graded.final_points.clone().unwrap_or_default());
        let is_same = self.shows(student, &grade);
        let is_by_person = self.is_by_person(student, own.as_ref());
        let was_skipped = own.is_some() && !is_by_person && student.grade.is_empty();
        let was_skipped = was_skipped && grade.is_zero();
        let has_same_comment = || match &own {
            Some(own) => {
                own.code == Some(Comment::new(graded, row, self.scale, &own.kept_text).code())
            }
            // Only a comment would show a change that the site's rounding hides.
            None => self.upload.comment_title.is_none() && self.upload.places_shown >= GRADE_PLACES,
        };
        let effect = if student.is_excluded {
            Effect::Excluded
        } else if student.is_locked {
            Effect::Locked
        } else if is_by_person {
            let is_overruled = graded.decisions.iter().any(|it| overrules(it, row, student));
            if is_overruled { Effect::OverrulesPerson } else { Effect::ChangedByHand }
        } else if (is_same || was_skipped) && has_same_comment() {
            Effect::ChangesNothing
        } else if is_same || student.grade.is_empty() {
            Effect::ErasesNothing
        } else {
            Effect::ReplacesGrade
        };
        let kept_text = match own {
            _ if !effect.is_sent() => String::new(),
            Some(own) => own.kept_text,
            None => comment::persons_words(&student.comment, graded, row),
        };
        let was_skipped = was_skipped && !effect.is_left_out();
        SiteGrade { row, place, grade, is_same, was_skipped, effect, kept_text }
    }

    fn shows(&self, student: &RosterRow, grade: &Grade) -> bool {
        let shown = student.shown_grade().0;
        shown.is_some_and(|shown| grade.is_shown_as(&shown, self.upload.places_shown))
    }

    fn is_by_person(&self, student: &RosterRow, own: Option<&OwnComment>) -> bool {
        let has_grade = !student.grade.is_empty();
        let has_arrived = |it: &Grade| self.shows(student, it) || !has_grade && it.is_zero();
        match own {
            Some(own) => !own.heading.grades(&self.upload.maximum).iter().any(has_arrived),
            None if student.comment.is_empty() => has_grade && self.has_our_comments,
            // Words before the first grade are no change of ours.
            None => has_grade || comment::has_our_marks(&student.comment),
        }
    }
}

/// Whether a decision takes back the student in this row of the roster.
fn overrules(decision: &Decision, row: usize, student: &RosterRow) -> bool {
    let is_theirs = decision.member.as_ref().is_none_or(|(member, _)| *member == row);
    match &decision.replaces {
        Some(replaced) => is_theirs && *replaced == student.shown_grade(),
        None => !decision.changes_points(),
    }
}
