//! The last line of a report, which explains the exit code, and why a gate could not decide.

use super::findings::Findings;
use super::notes::reproduce_line;
use crate::harness::gate::compare::{ComparedCase, Comparison};
use crate::harness::gate::conclusion::{Conclusion, Obstacle};
use crate::harness::running::saved_run::{Run, RunCase};
use crate::suite::record::CaseResult;
use crate::support::error::Error;
use crate::support::message::for_command;
use crate::support::text::{counted, listed, printable};

pub fn last_line(Findings { conclusion, comparison, .. }: Findings) -> String {
    match comparison.and_then(not_compared) {
        Some(gap) => format!("{}; {gap}", verdict(conclusion)),
        None => verdict(conclusion),
    }
}

pub fn obstacle_error(obstacle: Obstacle, comparison: Option<&Comparison>) -> Error {
    let error = Error::new(match obstacle {
        Obstacle::TooFewResults(error) => error.message().line(for_command),
        Obstacle::BrokenOldSolver(first) => {
            format!("the old solver works on no case; {}", old_failure(first))
        }
    });
    error.or_hint(comparison.and_then(not_compared))
}

/// For an old solver that failed on some cases. One that works on none is an obstacle instead.
pub fn old_solver_warning(run: &Run) -> Option<String> {
    let old = run.against.as_deref().filter(|old| old.results().any(CaseResult::is_ok))?;
    let first = old.cases.iter().find(|entry| !entry.result.is_ok())?;
    let reproduce = reproduce_line(first.reproduce.as_ref()?);
    Some(format!("the old solver has {}\n  {}\n  {reproduce}", not_ok(old), old_failure(first)))
}

fn not_compared(comparison: &Comparison) -> Option<String> {
    let count = Some(comparison.not_compared().count()).filter(|&count| count > 0)?;
    Some(format!(
        "{count} of {} could not be compared, as the old run has no valid plan for {}",
        counted(comparison.cases.len(), "case"),
        listed(comparison.not_compared().map(|case| printable(case.name)))
    ))
}

/// One failure of the old solver, on one line. The tables show only those of the new one.
fn old_failure(RunCase { result: case, stderr, .. }: &RunCase) -> String {
    let mut line = format!(
        "on case {} ({}): {}",
        case.name,
        case.verdict,
        case.record.message.line(for_command)
    );
    if !stderr.is_empty() && !stderr.iter().any(|said| line.contains(said.trim())) {
        let last = stderr[stderr.len().saturating_sub(2)..].iter().map(|said| said.trim());
        line += &format!("; it said: {}", last.collect::<Vec<_>>().join(" / "));
    }
    printable(&line)
}

fn verdict(conclusion: Conclusion) -> String {
    match conclusion {
        Conclusion::Undecided(Obstacle::BrokenOldSolver(_)) => {
            "Undecided: the old solver works on no case".into()
        }
        Conclusion::Undecided(Obstacle::TooFewResults(_)) => {
            "Undecided: too few results for the gate".into()
        }
        Conclusion::Interrupted => "Interrupted: only the cases that had finished are here".into(),
        Conclusion::Regression(comparison) => regression(comparison),
        Conclusion::NotOk(run) => format!("Failed: {}", not_ok(run)),
        Conclusion::NoRegression(Comparison { suite: Some(suite), .. }) => match suite.interval {
            [_, ..1.0] => "No regression: the suite is better".into(),
            _ if suite.excess_ratio <= 1.0 => "No regression: the suite is no worse".into(),
            _ => format!(
                "No regression: the suite is not worse beyond chance {}",
                chance(suite.p_value)
            ),
        },
        Conclusion::NoRegression(_) => "No regression".into(),
        Conclusion::AllOk => "Passed: every case is ok".into(),
        Conclusion::Merged => {
            "Merged; with nothing to compare with, no case fails the merge".into()
        }
    }
}

fn regression(comparison: &Comparison) -> String {
    let named = |case: &ComparedCase| match case.new {
        _ if !comparison.is_by_suite => printable(case.name),
        Some(new) => format!("{} ({})", printable(case.name), new.verdict),
        None => format!("{} ({})", printable(case.name), case.change),
    };
    let names = listed(comparison.cases.iter().filter(|case| case.regression).map(named));
    match failed_tests(comparison) {
        Some(failed) if names.is_empty() => format!("Regression: {failed}"),
        Some(failed) => format!("Regression in {names}, and {failed}"),
        None => format!("Regression in {names}"),
    }
}

/// What the statistical tests hold against the run as a whole.
pub fn failed_tests(Comparison { suite, slowdown, .. }: &Comparison) -> Option<String> {
    let worse = suite.iter().filter(|test| test.worse);
    let worse =
        worse.map(|test| format!("the suite is worse beyond chance {}", chance(test.p_value)));
    let slower = slowdown.iter().filter(|test| test.worse).map(|test| {
        format!("the CPU time has risen by more than {} {}", test.allowed, chance(test.p_value))
    });
    worse.chain(slower).reduce(|one, other| format!("{one}, and {other}"))
}

fn chance(p_value: f64) -> String {
    if p_value < 0.001 { "(p < 0.001)".into() } else { format!("(p = {p_value:.3})") }
}

fn not_ok(run: &Run) -> String {
    let failed = || run.results().filter(|case| !case.is_ok());
    let names =
        listed(failed().map(|case| format!("{} ({})", printable(&case.name), case.verdict)));
    format!("{} of {} not ok: {names}", failed().count(), counted(run.cases.len(), "case"))
}
