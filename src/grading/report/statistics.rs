//! Figures over a whole class.

use std::cmp::Reverse;

use crate::check::Fault;
use crate::grading::model::Graded;
use crate::suite::record::{CaseResult, Verdict};
use crate::support::text::counted;

/// The lower of two middles, so that it is a value that someone had.
fn median_by_key<T, K: Ord>(values: impl Iterator<Item = T>, key: impl Fn(&T) -> K) -> Option<T> {
    let mut values: Vec<T> = values.collect();
    values.sort_by_key(key);
    let middle = values.len().checked_sub(1)? / 2;
    Some(values.swap_remove(middle))
}

/// One student's result, so that its points and its D agree. No valid plan is worse than any D.
pub fn median_case<'a>(cases: impl Iterator<Item = &'a CaseResult>) -> Option<&'a CaseResult> {
    median_by_key(cases, |case| (case.disparity().map(Reverse), case.verdict == Verdict::Invalid))
}

/// "300 submissions, 4 with errors; median 58 points, from 0 to 100".
pub fn class_totals(ranking: &[Graded]) -> String {
    let mut text = counted(ranking.len(), "submission");
    if let with_errors @ 1.. = ranking.iter().filter(|graded| !graded.errors.is_empty()).count() {
        text += &format!(", {with_errors} with errors");
    }
    let points = ranking.iter().filter_map(|graded| graded.final_points.as_ref());
    if let [Some(middle), Some(min), Some(max)] =
        [median_by_key(points.clone(), |&points| points), points.clone().min(), points.max()]
    {
        text += &format!("; median {}, from {min} to {max}", counted(middle, "point"));
    }
    text
}

/// "disconnected district (12)".
pub fn commonest_fault<'a>(cases: impl Iterator<Item = &'a CaseResult>) -> Option<String> {
    let mut faults: Vec<Fault> = cases.filter_map(|case| case.record.fault).collect();
    faults.sort_by_key(|&fault| fault as u8);
    let commonest = faults.chunk_by(|a, b| a == b).max_by_key(|same| same.len())?;
    Some(format!("{} ({})", commonest[0].to_string().replace('_', " "), commonest.len()))
}
