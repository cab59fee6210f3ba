//! What is said of single cases beside their rows: why one failed, and how to see that again.

use anstyle::Style;

use super::findings::Findings;
use crate::harness::gate::compare::ComparedCase;
use crate::harness::gate::conclusion::{Conclusion, Obstacle};
use crate::harness::running::saved_run::RunCase;
use crate::suite::record::CaseResult;
use crate::support::message::for_command;
use crate::support::text::printable;

/// Each is printable, and may have several lines. A failed case's verdict is in `style`.
pub fn all(findings: Findings<'_>, style: Style) -> impl Iterator<Item = String> {
    let failed = findings.run.cases.iter().filter(|entry| !entry.result.is_ok());
    let warned =
        |case: &CaseResult| Some(format!("case {}: {}", printable(&case.name), warning(case)?));
    (reproduce_comparison(findings).into_iter())
        .chain(failed.map(move |entry| failure(entry, style)))
        .chain(findings.run.results().filter_map(warned))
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
