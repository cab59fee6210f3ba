//! The phrases on a submission that notices, comments and reports share.

use super::decision::{Change, Decision};
use super::graded::{Graded, GradedCase};
use crate::suite::record::CaseResult;
use crate::support::message::{Mention, Message, Setting};
use crate::support::text::{counted, listed, printable};

/// A student has none of the teacher's settings.
pub fn for_student(mention: &Mention) -> String {
    match mention {
        Mention::Set(Setting::ZeroBased) => "add 1 to every district".into(),
        Mention::Unset(Setting::ZeroBased) => "take 1 from every district".into(),
        Mention::SetTo(_, value) | Mention::Choose(_, value) => {
            format!("ask your teacher to use {value}")
        }
        Mention::Name(_) => "a setting of your teacher's".into(),
        _ => "ask your teacher".into(),
    }
}

pub fn case_warning(case: &CaseResult) -> Option<Message> {
    let warning = case.record.warning.clone()?;
    Some((Message::from(format!("case {}: warning: ", case.name)) + warning).printable())
}

pub fn unmatched(graded: &Graded) -> Option<String> {
    let unused = graded.unused_files.iter().filter(|unused| unused.reason.needs_note());
    let names = listed(unused.map(|unused| match unused.reason.is_advice() {
        true => format!("{} ({})", unused.file, unused.reason),
        false => unused.file.clone(),
    }));
    (!names.is_empty()).then(|| printable(&format!("matches no case: {names}")))
}

/// For the teacher: "80% of the total, from 58 to 46.4: two hours late".
pub fn decided(decision: &Decision) -> String {
    let file = decision.choose.as_ref().or(decision.file.as_ref());
    let replaced = decision.replaces.as_ref().map(|grade| match &decision.member {
        Some((_, member)) => format!("replaces the grade {grade} of {}", member.label()),
        None => format!("replaces the grade {grade}"),
    });
    let file = file.map(|file| graded_file(decision, file));
    with_reason(decision, [file, changed_total(decision), replaced])
}

/// What a student reads of the rows. The path of a supplied file is the teacher's own affair, and
/// so is a row for another member of the group. `member` is the reader's row of the roster.
pub fn decided_for_student(graded: &Graded, member: Option<usize>) -> Vec<String> {
    let is_theirs = |it: &&Decision| it.member.as_ref().is_none_or(|(row, _)| Some(*row) == member);
    let line = |decision: &Decision| {
        let is_case = |case: &&GradedCase| decision.case.as_ref() == Some(&case.result.name);
        let is_own = graded.cases.iter().find(is_case).is_some_and(|case| !case.is_supplied);
        let file = match (&decision.choose, &decision.case, &decision.file) {
            (Some(file), ..) if is_own => Some(graded_file(decision, file)),
            (_, Some(_), _) => Some(graded_file(decision, "a supplied plan")),
            (.., file) => file.as_ref().map(|_| "supplied plans are graded".into()),
        };
        with_reason(decision, [file, changed_total(decision)])
    };
    graded.decisions.iter().filter(is_theirs).map(line).collect()
}

fn graded_file(decision: &Decision, file: &str) -> String {
    match &decision.case {
        Some(case) => format!("{file} is graded for case {case}"),
        None => format!("the plans in {file} are graded"),
    }
}

fn changed_total(decision: &Decision) -> Option<String> {
    let how = match decision.change.as_ref()? {
        Change::Set(_) => "a new total".into(),
        Change::Add(points) => format!("{} more", counted(points, "point")),
        Change::Subtract(points) => format!("{} less", counted(points, "point")),
        Change::Percent(percent) => format!("{percent}% of the total"),
    };
    let (before, after) = decision.totals.as_ref()?;
    Some(format!("{how}, from {before} to {after}"))
}

fn with_reason(decision: &Decision, effects: impl IntoIterator<Item = Option<String>>) -> String {
    let done = Vec::from_iter(effects.into_iter().flatten()).join("; ");
    let separator = if done.is_empty() { "" } else { ": " };
    printable(&format!("{done}{separator}{}", decision.reason))
}
