//! Runs and comparisons for a terminal.

use super::findings::Findings;
use super::verdict::last_line;
use super::{changes, notes, summary};
use crate::harness::gate::compare::Comparison;
use crate::report::BAD;
use crate::report::rows::Rows;
use crate::report::table::page;

pub fn run(findings @ Findings { run, comparison, .. }: Findings) -> String {
    report(findings, &Rows::of_run(run, comparison), summary::lines(findings))
}

pub fn comparison(findings: Findings, comparison: &Comparison) -> String {
    report(findings, &Rows::of_comparison(comparison), Vec::new())
}

/// What the JSON of a run does not tell.
pub fn beside_json(findings: Findings) -> String {
    let summary = summary::beyond_json(findings);
    match findings.comparison {
        Some(comparison) => report(findings, &Rows::of_comparison(comparison), summary),
        None => [summary, vec![last_line(findings)]].concat().join("\n"),
    }
}

fn report(findings: Findings, rows: &Rows, mut summary: Vec<String>) -> String {
    summary.extend(findings.comparison.into_iter().flat_map(changes::lines));
    summary.push(last_line(findings));
    page(rows, notes::all(findings, BAD), &summary)
}
