//! Notices on what kept a student's plans from counting, or may have.

use super::rows::row;
use crate::grading::model::wording::{case_warning, unmatched};
use crate::grading::model::{Concerned, Graded, Notice, NoticeKind, Reason, SubmissionError};
use crate::grading::outcome::Grading;
use crate::suite::record::Verdict;
use crate::support::message::{Mention, Message, Setting};
use crate::support::text::listed;

/// One who grades their own work can change the files, and needs no decisions.
pub fn of_files(grading: &Grading, place: usize) -> impl Iterator<Item = Notice> {
    let (graded, may_decide) = (&grading.ranking[place], !grading.is_one_student());
    let lacks_a_plan = graded.results().any(|case| case.verdict == Verdict::Missing);
    let is_settled = !lacks_a_plan && graded.decisions.iter().any(|it| it.file.is_some());
    let errors = graded.errors.iter().filter(|_| !is_settled);
    let mut notices = Vec::from_iter(errors.map(|error| of_error(graded, error, may_decide)));
    for case in graded.cases.iter().filter(|it| it.only_non_plans).map(|it| &it.result) {
        let lead = Message::from(format!("case {}: {}: ", case.name, case.verdict));
        notices.push(Notice::new(NoticeKind::NotAPlan, lead + case.record.message.clone()));
    }
    if let Some(note) = lacks_a_plan.then(|| unmatched(graded)).flatten() {
        let rows = if may_decide { rows_for_misnamed(graded) } else { Vec::new() };
        let notice = Notice::new(NoticeKind::UnmatchedFiles, note);
        notices.push(settled_by(notice, "to grade it for that case all the same", rows));
    }
    let warnings = graded.results().filter_map(case_warning);
    notices.extend(warnings.map(|warning| Notice::new(NoticeKind::DoubtfulPlan, warning)));
    let student = move || Concerned::new(graded.identity(), Some(place));
    notices.into_iter().filter_map(move |notice| notice.naming([student()]))
}

fn settled_by(notice: Notice, purpose: impl Into<Message>, rows: Vec<String>) -> Notice {
    if rows.is_empty() {
        return notice;
    }
    let hint = purpose.into() + ", add this to " + Mention::Name(Setting::Decisions) + ":";
    Notice { message: notice.message.without_hint().with_hint(hint.printable()), rows, ..notice }
}

fn row_for(graded: &Graded, cells: &[(&str, &str)]) -> String {
    // A group's id can be a participant's too.
    let id = graded.id.clone().filter(|_| graded.members.is_empty());
    row(&[&[("student", &*id.unwrap_or_else(|| graded.label()))], cells].concat())
}

fn of_error(graded: &Graded, error: &SubmissionError, may_decide: bool) -> Notice {
    let kind = match error {
        SubmissionError::Unreadable(_) => NoticeKind::Unreadable,
        SubmissionError::DifferentPlans { .. } => NoticeKind::DifferentPlans,
    };
    let message = error.headline().or_hint(error.advice());
    let notice = Notice { files: error.files().to_vec(), ..Notice::new(kind, message) };
    match error {
        _ if !may_decide => notice,
        _ if error.files().iter().any(|(file, _)| graded.is_supplied(file)) => {
            let hint = Message::from("under `file` in ") + Mention::Name(Setting::Decisions);
            let message = notice.message.without_hint().with_hint(hint);
            Notice { message: message + ", name only what is this student's", ..notice }
        }
        SubmissionError::DifferentPlans { case, files } if files[0].0 != files[1].0 => {
            let file = &files[0].0;
            let cells = [("case", &**case), ("choose", file), ("reason", "chosen by the teacher")];
            settled_by(notice, format!("to grade {file}"), vec![row_for(graded, &cells)])
        }
        _ => {
            let hint = error.advice().filter(|_| error.files().is_empty());
            let hint = hint.map(|hint| hint + "; ").unwrap_or_default();
            let row = row_for(graded, &[("file", "FILE"), ("reason", "handed in again")]);
            settled_by(notice, hint + "to grade a new FILE", vec![row])
        }
    }
}

fn rows_for_misnamed(graded: &Graded) -> Vec<String> {
    let mut taken = Vec::new();
    let rows = graded.unused_files.iter().filter_map(|unused| {
        let Reason::Misnamed(cases) = &unused.reason else { return None };
        let case = cases.iter().find(|case| !taken.contains(case))?;
        taken.push(case);
        let reason = "accepted under another name";
        Some(row_for(graded, &[("case", case), ("choose", &unused.file), ("reason", reason)]))
    });
    rows.collect()
}

pub fn own_plans_replaced(grading: &Grading) -> Option<Notice> {
    let students = grading.ranking.iter().enumerate().filter_map(|(place, graded)| {
        let cases = graded.cases.iter().filter(|case| case.replaces_own_plan);
        let cases = listed(cases.map(|case| format!("case {}", case.result.name)));
        (!cases.is_empty()).then(|| Concerned::new(graded.identity(), Some(place)).with(cases))
    });
    let message = Message::from("a supplied plan is graded, although these handed in another")
        .with_hint("if theirs is the newer one, delete the row with its `file` in ")
        + Mention::Name(Setting::Decisions);
    Notice::new(NoticeKind::OwnPlanReplaced, message).naming(students)
}
