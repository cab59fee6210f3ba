//! The phrases that the reports on a grading share.

use crate::grading::{Graded, GradedCase};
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
    let names = listed(graded.unmatched_files.iter().map(|name| printable(name)));
    (!names.is_empty()).then(|| format!("matches no case: {names}"))
}
