//! Notices on what an upload would change on the course site, and whom it leaves alone.

use super::rows::row;
use crate::grading::course_site::delivery::{PageInZip, pages_in_zip};
use crate::grading::course_site::regrade::{Effect, SiteGrade};
use crate::grading::course_site::roster::RosterRow;
use crate::grading::model::{Concerned, Layout, Notice, NoticeKind};
use crate::grading::outcome::Grading;
use crate::support::message::{Mention, Message, Setting};
use crate::support::text::{counted, shortened};

const MAX_GRADE_LENGTH: usize = 20;
const DECISIONS: Mention = Mention::Name(Setting::Decisions);

type Student<'a> = (&'a RosterRow, &'a SiteGrade);

pub fn of_upload(grading: &Grading, upload: &str) -> Vec<Notice> {
    let Some(roster) = grading.roster.as_ref().filter(|_| grading.site_scale.is_some()) else {
        return Vec::new();
    };
    let is_canvas = roster.site() == Layout::Canvas;
    let site = if is_canvas { "Canvas" } else { "Moodle" };
    let effects = [
        Effect::OverrulesPerson,
        Effect::ChangedByHand,
        Effect::ReplacesGrade,
        Effect::Locked,
        Effect::Excluded,
    ];
    let mut notices = Vec::from_iter(effects.map(|it| of_effect(grading, it, site, upload)));
    let skipped = grading.grades_with(|_| true).into_iter().filter(|(_, it)| it.was_skipped);
    let message = Message::from("Moodle took the comment, but not the grade of 0, for")
        .with_hint("enter the 0 in Moodle by hand");
    notices.push(Notice::new(NoticeKind::ZeroSkipped, message).naming(skipped.map(concerned)));

    let sent = grading.grades_with(Effect::is_sent);
    if sent.is_empty() {
        let message = format!("{upload} changes nothing in {site}, so there is no need to send it");
        notices.push(Some(Notice::new(NoticeKind::NothingChanges, message)));
    } else if is_canvas {
        let message = "if the assignment is graded Complete/Incomplete, Canvas takes any points \
            above 0 as complete";
        notices.push(Some(Notice::new(NoticeKind::HowToUpload, message)));
    } else {
        notices.extend(what_moodle_may_skip(&sent));
    }
    notices.into_iter().flatten().collect()
}

fn concerned((student, grade): Student) -> Concerned {
    Concerned::new(student.identity(), Some(grade.place))
}

fn of_effect(grading: &Grading, effect: Effect, site: &str, upload: &str) -> Option<Notice> {
    let students = grading.grades_with(|it| it == effect);
    let count = counted(students.len(), "grade");
    let (are, were, them) =
        if students.len() == 1 { ("is", "was", "it") } else { ("are", "were", "them") };
    let notice = match effect {
        Effect::OverrulesPerson => Notice::new(
            NoticeKind::ChangeReplaced,
            Message::from(format!(
                "{count} {were} changed in {site}, and {upload} replaces {them}"
            ))
            .with_hint(format!("to keep what {site} has, delete the row in "))
                + DECISIONS
                + " that has this grade under `replaces`, or that has only a reason",
        ),
        Effect::ChangedByHand => {
            let message =
                format!("{count} {were} changed in {site}, so {upload} leaves {them} out");
            let message = Message::from(message).with_hint("to replace one, give its row in ")
                + DECISIONS
                + format!(" the grade that {site} has, under `replaces`");
            let rows = students.iter().map(|(student, _)| replacing_row(student)).collect();
            Notice { rows, ..Notice::new(NoticeKind::ChangedByHand, message) }
        }
        Effect::Locked => Notice::new(
            NoticeKind::Locked,
            format!("{count} {are} locked or overridden in {site}, so {upload} leaves {them} out"),
        ),
        Effect::Excluded => Notice::new(
            NoticeKind::Excused,
            "left out of the grades, as the gradebook says excused (EX), or not assigned or still \
             anonymous (N/A)",
        ),
        _ => Notice::new(NoticeKind::GradeReplaced, format!("{upload} changes {count} in {site}")),
    };
    notice.naming(students.into_iter().map(|it| concerned(it).with(both_grades(grading, site, it))))
}

fn replacing_row(student: &RosterRow) -> String {
    let (label, grade) = (student.identity().label(), student.shown_grade().to_string());
    row(&[("student", &label), ("reason", "graded again"), ("replaces", &grade)])
}

/// "12.38 in Moodle, 0.00 here".
fn both_grades(grading: &Grading, site: &str, (student, grade): Student) -> String {
    let old = if student.grade.is_empty() { "none" } else { &student.grade };
    let mut text = format!("{} in {site}, {} here", shortened(old, MAX_GRADE_LENGTH), grade.grade);
    if grade.is_same && grade.effect != Effect::Locked {
        text += ", but the comment differs";
    }
    let graded = &grading.ranking[grade.place];
    if !graded.members.is_empty() {
        text += &format!("; in the group {}", graded.name);
    }
    text
}

fn what_moodle_may_skip(sent: &[Student]) -> [Option<Notice>; 2] {
    let is_new_zero = |(_, it): &Student| it.grade.is_zero() && !it.is_same && !it.was_skipped;
    let zeros = Notice::new(
        NoticeKind::HowToUpload,
        "the newest Moodle skips a grade of 0; after the upload, check these",
    );
    let cause = match sent.iter().any(|(student, _)| !student.grade.is_empty()) {
        true => "some students have a grade in Moodle already",
        false => "some students were viewed in Moodle's grader, which counts as a change",
    };
    let tick = Message::from(cause).with_hint(
        "when you upload, tick \"Allow updating records that have been modified more recently in \
         Moodle than in the spreadsheet\", or Moodle may skip them",
    );
    let needs_tick = sent.iter().any(|(student, _)| student.may_be_skipped);
    [
        needs_tick.then(|| Notice::new(NoticeKind::HowToUpload, tick)),
        zeros.naming(sent.iter().copied().filter(is_new_zero).map(concerned)),
    ]
}

pub fn of_zip(grading: &Grading) -> Vec<Notice> {
    let pages = pages_in_zip(&grading.ranking, &grading.site_grades);
    let concerned = |place: usize| {
        let graded = &grading.ranking[place];
        let people = std::iter::once(graded.identity()).chain(graded.members.iter().cloned());
        people.map(move |identity| Concerned::new(identity, Some(place)))
    };
    let notice = |(fate, cause): (PageInZip, &str)| {
        let message = Message::from(cause).with_hint(Mention::Name(Setting::FeedbackFolder))
            + " has every page, for you to send by hand";
        let places = (0..pages.len()).filter(|&place| pages[place] == fate);
        Notice::new(NoticeKind::NoPageInZip, message).naming(places.flat_map(concerned))
    };
    let causes = [
        (
            PageInZip::Unreachable,
            "Moodle cannot deliver a page without an id, so the zip has none for",
        ),
        (PageInZip::HeldBack, "the zip has no page where a grade is left out, so none for"),
    ];
    causes.into_iter().filter_map(notice).collect()
}
