//! What is said of single cases beside their rows: why one failed, and how to see that again.

use std::collections::HashMap;

use anstyle::Style;

use super::findings::Findings;
use crate::harness::gate::compare::ComparedCase;
use crate::harness::gate::conclusion::{Conclusion, Obstacle};
use crate::harness::running::saved_run::{Run, RunCase};
use crate::suite::record::{CaseResult, Verdict};
use crate::support::message::for_command;
use crate::support::text::{counted, printable};

/// So many failures of one kind are shown by one example.
const MANY_FAILURES: usize = 3;

/// Each is printable, and may have several lines. A failed case's verdict is in `style`.
pub fn all(findings: Findings<'_>, style: Style) -> impl Iterator<Item = String> {
    let warned =
        |case: &CaseResult| Some(format!("case {}: {}", printable(&case.name), warning(case)?));
    (reproduce_comparison(findings).into_iter())
        .chain(failures(findings.run, style))
        .chain(findings.run.results().filter_map(warned))
}

fn failures(run: &Run, style: Style) -> Vec<String> {
    let (mut groups, mut places) = (Vec::<Vec<&RunCase>>::new(), HashMap::new());
    for entry in run.cases.iter().filter(|entry| !entry.result.is_ok()) {
        let place = *places.entry(kind(&entry.result)).or_insert(groups.len());
        match groups.get_mut(place) {
            Some(group) => group.push(entry),
            None => groups.push(vec![entry]),
        }
    }
    let notes = |group: Vec<&RunCase>| {
        if group.len() < MANY_FAILURES {
            return Vec::from_iter(group.iter().map(|entry| failure(entry, style)));
        }
        let others = Vec::from_iter(group[1..].iter().map(|entry| printable(&entry.result.name)));
        let (example, count) = (failure(group[0], style), counted(others.len(), "more case"));
        vec![format!("{example}\n  {count} failed in this way: {}", others.join(", "))]
    };
    groups.into_iter().flat_map(notes).collect()
}

/// The fault of an invalid plan, or else the words of the message. Its numbers differ from case to case.
fn kind(case: &CaseResult) -> String {
    match (case.verdict, case.record.fault) {
        (Verdict::Invalid, Some(fault)) => fault.to_string(),
        _ => case.record.message.line(for_command).replace(|c: char| c.is_ascii_digit(), ""),
    }
}

fn failure(RunCase { result: case, stderr, reproduce, .. }: &RunCase, style: Style) -> String {
    let (name, message) =
        (printable(&case.name), printable(&case.record.message.line(for_command)));
    let mut note = format!("case {name}: {style}{}{style:#}: {message}", case.verdict);
    note.extend(stderr.iter().map(|line| format!("\n  | {}", printable(line))));
    note.extend(reproduce.iter().map(|command| format!("\n  {}", reproduce_line(command))));
    note
}

pub fn warning(case: &CaseResult) -> Option<String> {
    Some(format!("warning: {}", printable(&case.record.warning.as_ref()?.line(for_command))))
}

/// A line break in a quoted argument is part of the command, and so is kept.
pub fn reproduce_line(command: &str) -> String {
    format!("Reproduce: {}", command.split('\n').map(printable).collect::<Vec<_>>().join("\n"))
}

/// For a failure that shows only beside the old solver. A case that failed has its own line.
pub fn reproduce_comparison(findings: Findings) -> Option<String> {
    let needs_old = |case: &ComparedCase| case.regression && case.new.is_none_or(CaseResult::is_ok);
    let is_needed = match findings.conclusion {
        Conclusion::Regression(found) => found.fails_a_test() || found.cases.iter().any(needs_old),
        Conclusion::Undecided(Obstacle::BrokenOldSolver(_)) => true,
        _ => false,
    };
    findings.context.reproduce.as_deref().filter(|_| is_needed).map(reproduce_line)
}
