//! The phrases that the reports on a grading share.

use crate::grading::{Graded, GradedCase, Grading, Identity, SamePlans};
use crate::suite::record::Case;
use crate::text::{listed, printable};

/// What a submission's author should know besides its cases, each on one line.
pub fn submission_notes(graded: &Graded) -> impl Iterator<Item = String> {
    graded.errors.iter().map(ToString::to_string).chain(file_notes(graded))
}

/// Which files were not graded, and why.
pub fn file_notes(graded: &Graded) -> impl Iterator<Item = String> {
    graded.cases.iter().filter_map(set_aside).chain(unmatched(graded))
}

fn set_aside(graded: &GradedCase) -> Option<String> {
    let others = graded.set_aside.iter().map(|other| format!("{} ({})", other.file, other.reason));
    let (name, file) = (&graded.case.name, graded.file.as_ref()?);
    (!graded.set_aside.is_empty())
        .then(|| printable(&format!("case {name}: graded {file}; set aside {}", listed(others))))
}

pub fn unmatched(graded: &Graded) -> Option<String> {
    let unused = graded.unused_files.iter().filter(|unused| unused.needs_note);
    let names = listed(unused.map(|unused| printable(&unused.file)));
    (!names.is_empty()).then(|| format!("matches no case: {names}"))
}

/// The failed cases whose messages say more than their verdicts.
pub fn explained_cases(graded: &Graded) -> impl Iterator<Item = &Case> {
    let cases = graded.cases.iter();
    cases.filter(|it| it.case.result.fault.is_some() || it.only_non_plans).map(|it| &it.case)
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
