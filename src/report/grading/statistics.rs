//! Figures over a whole class.

use crate::check::Fault;
use crate::grading::Graded;
use crate::suite::record::Case;
use crate::text::counted;

/// The lower of two middles, so that it is a value that someone had.
pub fn median<T: Ord>(values: impl Iterator<Item = T>) -> Option<T> {
    let mut values: Vec<T> = values.collect();
    values.sort_unstable();
    let middle = values.len().checked_sub(1)? / 2;
    Some(values.swap_remove(middle))
}

/// "300 submissions, 4 with errors; median 58 points, from 0 to 100".
pub fn class_totals(ranking: &[Graded]) -> String {
    let mut text = counted(ranking.len(), "submission");
    if let with_errors @ 1.. = ranking.iter().filter(|graded| !graded.errors.is_empty()).count() {
        text += &format!(", {with_errors} with errors");
    }
    let points = ranking.iter().filter_map(|graded| graded.total_points);
    if let [Some(middle), Some(min), Some(max)] =
        [median(points.clone()), points.clone().min(), points.max()]
    {
        text += &format!("; median {}, from {min} to {max}", counted(middle, "point"));
    }
    text
}

/// "disconnected district (12)".
pub fn commonest_fault<'a>(cases: impl Iterator<Item = &'a Case>) -> Option<String> {
    let mut faults: Vec<Fault> = cases.filter_map(|case| case.result.fault).collect();
    faults.sort_by_key(|&fault| fault as u8);
    let commonest = faults.chunk_by(|a, b| a == b).max_by_key(|same| same.len())?;
    Some(format!("{} ({})", commonest[0].to_string().replace('_', " "), commonest.len()))
}
