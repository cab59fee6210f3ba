//! Runs and comparisons for a terminal.

use super::summary;
use crate::gate::compare::Comparison;
use crate::gate::conclusion::{Conclusion, Findings};
use crate::report::rows::Rows;
use crate::report::table::{failure, page};
use crate::text::printable;

pub fn run(findings @ Findings { run, comparison, .. }: Findings) -> String {
    let notes = run.cases.iter().filter(|entry| !entry.case.is_ok()).map(|entry| {
        let stderr = entry.stderr.iter().map(|line| format!("\n  | {}", printable(line)));
        failure(&entry.case) + &stderr.collect::<String>()
    });
    page(&Rows::of_run(run, comparison), notes, &summary::of_run(findings))
}

/// What the JSON of a run does not tell.
pub fn beside_json(findings: Findings) -> String {
    match findings.comparison {
        Some(comparison) => compared(comparison, findings.conclusion),
        None => summary::last_line(findings.conclusion, None),
    }
}

pub fn comparison(comparison: &Comparison) -> String {
    compared(comparison, Conclusion::of_comparison(comparison))
}

fn compared(comparison: &Comparison, conclusion: Conclusion) -> String {
    let lost = comparison.cases.iter().filter(|case| case.regression).filter_map(|case| case.new);
    let notes = lost.filter(|case| !case.is_ok()).map(failure);
    page(&Rows::of_comparison(comparison), notes, &summary::of_comparison(comparison, conclusion))
}
