//! Notices on what was given to be graded, and on the decisions.

use crate::grading::model::{Concerned, Notice, NoticeKind};
use crate::grading::outcome::Grading;
use crate::support::error::Error;
use crate::support::message::{Mention, Message, Setting};
use crate::support::text::{listed, quoted};

pub fn of_inputs(grading: &Grading, wrong_suite: Option<&Error>) -> Vec<Notice> {
    let mut notices =
        Vec::from_iter(wrong_suite.map(|it| Notice::new(NoticeKind::WrongSuite, it.message())));
    if grading.looks_like_a_class {
        let message = Message::from("this looks like a class, but was graded as one submission")
            .with_hint(Mention::Set(Setting::Class))
            + " to grade each folder or archive in it by itself; if it holds a course site's \
               download, name that download instead";
        notices.push(Notice::new(NoticeKind::LooksLikeAClass, message));
    }
    for path in &grading.misplaced_rosters {
        let message = Message::from(format!("{path} is a list of students, not a submission"))
            .with_hint(Message::from("pass it with ") + Mention::Name(Setting::Roster));
        notices.push(Notice::new(NoticeKind::IgnoredFiles, message));
    }
    if !grading.ignored_files.is_empty() {
        let files = listed(&grading.ignored_files);
        let message = format!("not graded, as it belongs to no student: {files}");
        notices.push(Notice::new(NoticeKind::IgnoredFiles, message));
    }
    notices
}

/// What may have been read otherwise than the teacher meant.
pub fn of_decisions(grading: &Grading) -> Vec<Notice> {
    let Some(decisions) = &grading.decisions else { return Vec::new() };
    let file = &decisions.file;
    let mut notices = Vec::from_iter(decisions.unknown_columns.iter().map(|title| {
        let message = format!("{file}: the column {} is not read", quoted(title));
        Notice::new(NoticeKind::DoubtfulDecision, message)
    }));
    let doubts = grading.ranking.iter().enumerate().flat_map(|(place, graded)| {
        let doubts = graded.decisions.iter().flat_map(|decision| &decision.doubts);
        doubts.map(move |doubt| Concerned::new(graded.identity(), Some(place)).with(doubt))
    });
    let message = format!("{file}: check that these rows are read as you meant them");
    notices.extend(Notice::new(NoticeKind::DoubtfulDecision, message).naming(doubts));
    notices
}
