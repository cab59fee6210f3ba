//! The phrases that the reports on a grading share.

use crate::grading::marking::same_plans::SamePlans;
use crate::grading::model::wording::{case_warning, unmatched};
use crate::grading::model::{Graded, GradedCase, Identity, SubmissionError};
use crate::grading::outcome::Grading;
use crate::report::wording::totals;
use crate::suite::record::CaseResult;
use crate::support::message::Message;
use crate::support::text::{listed, printable};

/// What a submission's author should know besides its cases, each on one line.
pub fn submission_notes(graded: &Graded) -> impl Iterator<Item = Message> {
    let errors = graded.errors.iter().map(|error| match error {
        SubmissionError::Unreadable(_) => error.message(),
        // A decision settles it, and not a change to the download.
        SubmissionError::DifferentPlans { .. } => error.summary(),
    });
    let files = set_aside_notes(graded).chain(unmatched(graded)).map(Message::from);
    errors.chain(graded.results().filter_map(case_warning)).chain(files)
}

/// "4 of 5 cases ok, 58 of 100 points; 46.4 after the teacher's decisions".
pub fn final_totals(graded: &Graded) -> String {
    let earned = totals(graded.results());
    match graded.final_points.as_ref().filter(|_| graded.has_changed_total()) {
        Some(points) => format!("{earned}; {points} after the teacher's decisions"),
        None => earned,
    }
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
