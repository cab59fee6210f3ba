//! The last line of a report, which explains the exit code, and why a gate could not decide.

use super::far_worse;
use super::findings::Findings;
use super::notes::reproduce_line;
use super::wording::times;
use crate::harness::gate::compare::{ComparedCase, Comparison};
use crate::harness::gate::conclusion::{Conclusion, Obstacle};
use crate::harness::gate::follow_up::Measure;
use crate::harness::running::saved_run::{Run, RunCase};
use crate::suite::record::CaseResult;
use crate::support::error::Error;
use crate::support::message::for_command;
use crate::support::text::{counted, listed, printable};

pub fn last_line(Findings { conclusion, comparison, .. }: Findings) -> String {
    let mut parts = vec![verdict(conclusion)];
    if let Some(comparison) = comparison {
        parts.extend(doubts(comparison));
        parts.extend(not_compared(comparison));
    }
    parts.join("; ")
}

pub fn obstacle_error(obstacle: Obstacle, comparison: Option<&Comparison>) -> Error {
    let error = Error::new(match obstacle {
        Obstacle::TooFewResults(error) => error.message().line(for_command),
        Obstacle::BrokenOldSolver(first) => {
            format!("the old solver works on no case; {}", old_failure(first))
        }
    });
    let known =
        comparison.into_iter().flat_map(|it| doubts(it).into_iter().chain(not_compared(it)));
    error.or_hint(known.reduce(|one, other| format!("{one}; {other}")))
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
        Conclusion::NoRegression(Comparison { too_few_results: Some(_), .. }) => {
            "Left to merge: this shard alone has too few results for the gate".into()
        }
        Conclusion::NoRegression(Comparison { suite: Some(suite), .. }) => match suite.better {
            true => "No regression: the suite is better".into(),
            false => format!(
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
    let plainly = |case: &&ComparedCase| case.is_plainly_worse;
    let names = listed(comparison.cases.iter().filter(plainly).map(named));
    let first = match (names.is_empty(), failed_tests(comparison)) {
        (true, failed) => failed.map(|failed| format!(": {failed}")),
        (_, Some(failed)) => Some(format!(" in {names}, and {failed}")),
        (_, None) => Some(format!(" in {names}")),
    };
    let far_worse =
        far_worse::regressions(comparison, &comparison.cases).map(|it| format!(" in {it}"));
    format!("Regression{}", Vec::from_iter(first.into_iter().chain(far_worse)).join("; also"))
}

/// What the verdict leaves open, each with what would settle it.
fn doubts(comparison: &Comparison) -> Vec<String> {
    let is_certain = comparison.cases.iter().any(|case| case.regression)
        || comparison.fails_test_of(Measure::CpuTime);
    let seeds = comparison.suite.as_ref().filter(|test| test.rests_on_seeds && !is_certain);
    let seeds = seeds.map(|_| {
        "this rests on trusting {seed} to make the repeats independent, which --shuffle makes sure of".into()
    });
    let slower = comparison.slowdown.as_ref().filter(|test| test.is_above_allowance && !test.worse);
    let slower = slower.and(comparison.cpu_ratio).map(|ratio| {
        format!("the suite's CPU time is {} times the old, but not beyond chance: a higher --repeat would settle it", times(ratio))
    });
    seeds.into_iter().chain(far_worse::doubts(comparison)).chain(slower).collect()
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
