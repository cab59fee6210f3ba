//! Runs and comparisons for a terminal.

use super::wording::{comparison_summary, run_summary};
use crate::gate::compare::Comparison;
use crate::report::rows::Rows;
use crate::report::table::{failure, page};
use crate::running::saved_run::Run;
use crate::text::printable;

pub fn run(run: &Run, comparison: Option<&Comparison>) -> String {
    let notes = run.cases.iter().filter(|entry| !entry.case.is_ok()).map(|entry| {
        let stderr = entry.stderr.iter().map(|line| format!("\n  | {}", printable(line)));
        failure(&entry.case) + &stderr.collect::<String>()
    });
    let summary =
        [run_summary(run), comparison.map(comparison_summary).unwrap_or_default()].concat();
    page(&Rows::of_run(run, comparison), notes, &summary)
}

pub fn comparison(comparison: &Comparison) -> String {
    let lost = comparison
        .cases
        .iter()
        .filter(|case| case.change.is_regression())
        .filter_map(|case| case.new);
    let notes = lost.filter(|case| !case.is_ok()).map(failure);
    page(&Rows::of_comparison(comparison), notes, &comparison_summary(comparison))
}
