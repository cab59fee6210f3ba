//! The phrases that the reports on a grading share.

use crate::grading::grade::Graded;
use crate::text::{listed, printable};

/// What a submission's author should know besides its cases.
pub fn submission_notes(graded: &Graded) -> Vec<String> {
    let mut notes = graded.errors.clone();
    if !graded.unmatched_files.is_empty() {
        let names = listed(graded.unmatched_files.iter().map(|name| printable(name)));
        notes.push(format!("matches no case: {names}"));
    }
    if graded.unmatched_files.iter().any(|name| name.to_lowercase().ends_with(".zip")) {
        notes.push(
            "zips inside a submission are not opened; name each as a submission of its own".into(),
        );
    }
    notes
}
