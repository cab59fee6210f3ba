//! The phrases that the reports on a grading share.

use crate::grading::grader::Grading;
use crate::grading::marking::same_plans::SamePlans;
use crate::grading::model::{Change, Decision, Graded, GradedCase, Identity, SubmissionError};
use crate::report::wording::totals;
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

/// What a submission's author should know besides its cases, each on one line.
pub fn submission_notes(graded: &Graded) -> impl Iterator<Item = Message> {
    let errors = graded.errors.iter().map(|error| match error {
        SubmissionError::Unreadable(_) => error.message(),
        // A decision settles it, and not a change to the download.
        SubmissionError::DifferentPlans { .. } => error.summary(),
    });
    let files = set_aside_notes(graded).chain(unmatched(graded)).map(Message::from);
    errors.chain(case_warnings(graded)).chain(files)
}

pub fn case_warnings(graded: &Graded) -> impl Iterator<Item = Message> {
    graded.results().filter_map(|case| {
        let lead = format!("case {}: warning: ", case.name);
        Some((Message::from(lead) + case.record.warning.clone()?).printable())
    })
}

/// "4 of 5 cases ok, 58 of 100 points; 46.4 after the teacher's decisions".
pub fn final_totals(graded: &Graded) -> String {
    let earned = totals(graded.results());
    match graded.final_points.as_ref().filter(|_| graded.has_changed_total()) {
        Some(points) => format!("{earned}; {points} after the teacher's decisions"),
        None => earned,
    }
}

/// "80% of the total, from 58 to 46.4: two hours late".
pub fn decided(decision: &Decision) -> String {
    let file = decision.choose.as_ref().or(decision.file.as_ref());
    let file = file.map(|file| match &decision.case {
        Some(case) => format!("{file} is graded for case {case}"),
        None => format!("the plans in {file} are graded"),
    });
    let change = decision.change.as_ref().zip(decision.totals.as_ref());
    let change = change.map(|(change, (before, after))| {
        let how = match change {
            Change::Set(_) => "a new total".into(),
            Change::Add(points) => format!("{} more", counted(points, "point")),
            Change::Subtract(points) => format!("{} less", counted(points, "point")),
            Change::Percent(percent) => format!("{percent}% of the total"),
        };
        format!("{how}, from {before} to {after}")
    });
    let done = Vec::from_iter(file.into_iter().chain(change)).join("; ");
    printable(&if done.is_empty() {
        decision.reason.clone()
    } else {
        format!("{done}: {}", decision.reason)
    })
}

/// Which files were not graded for their cases, and why.
pub fn set_aside_notes(graded: &Graded) -> impl Iterator<Item = String> {
    graded.cases.iter().filter_map(set_aside)
}

fn set_aside(graded: &GradedCase) -> Option<String> {
    let others = graded.set_aside.iter().map(|other| format!("{} ({})", other.file, other.reason));
    let (name, file) = (&graded.result.name, graded.file.as_ref()?);
    (!graded.set_aside.is_empty())
        .then(|| printable(&format!("case {name}: graded {file}; set aside {}", listed(others))))
}

pub fn unmatched(graded: &Graded) -> Option<String> {
    let unused = graded.unused_files.iter().filter(|unused| unused.reason.needs_note());
    let names = listed(unused.map(|unused| match unused.reason.is_advice() {
        true => format!("{} ({})", unused.file, unused.reason),
        false => unused.file.clone(),
    }));
    (!names.is_empty()).then(|| printable(&format!("matches no case: {names}")))
}

/// The failed cases whose messages say more than their verdicts.
pub fn explained_cases(graded: &Graded) -> impl Iterator<Item = &CaseResult> {
    let cases = graded.cases.iter();
    cases.filter(|it| it.result.record.fault.is_some() || it.only_non_plans).map(|it| &it.result)
}

/// "Layout: moodle (a Moodle download)".
pub fn layout(grading: &Grading) -> String {
    let mut used = Vec::new();
    for graded in &grading.ranking {
        if !used.contains(&graded.layout) {
            used.push(graded.layout);
        }
    }
    match used[..] {
        [only] => format!("Layout: {} ({})", only.name(), only.description()),
        _ => format!("Layouts: {}", listed(used.iter().map(|layout| layout.name()))),
    }
}

pub fn same_plans(same: &SamePlans) -> String {
    let submissions = match &same.submissions[..] {
        [one, other] => format!("{} and {}", one.label(), other.label()),
        several => listed(several.iter().map(Identity::label)),
    };
    let cases = if same.cases.len() == 1 { "case" } else { "cases" };
    let names = listed(same.cases.iter().map(|name| printable(name)));
    format!("{submissions} have the same plan for {cases} {names}")
}
