//! JUnit XML: a test for each case, which fails if the case did or if it regressed.
//!
//! It keeps to the `junit-10.xsd` schema of Jenkins, which refuses any attribute that it does not
//! list.

use maud::{Markup, html};

use super::findings::Findings;
use super::verdict::{failed_tests, last_line, obstacle_error};
use super::{changes, far_worse, notes, summary};
use crate::harness::gate::compare::{ComparedCase, Comparison};
use crate::harness::gate::conclusion::Conclusion;
use crate::harness::running::saved_run::RunCase;
use crate::report::wording::outcome;
use crate::support::message::for_command;
use crate::support::text::printable;

struct Test<'a> {
    name: &'a str,
    /// `None` for a case that has vanished, and for the test of the whole run.
    entry: Option<&'a RunCase>,
    failure: Option<Markup>,
}

pub fn run(findings @ Findings { run, comparison, .. }: Findings) -> String {
    // A comparison lists the run's cases in their order, and then those that vanished.
    let mut compared = comparison.into_iter().flat_map(|comparison| &comparison.cases);
    let reproduce = Vec::from_iter(notes::reproduce_comparison(findings));
    let regression = |case| regression(comparison?, case, &reproduce);
    let mut tests = Vec::new();
    for entry @ RunCase { result: case, .. } in &run.cases {
        let regression = compared.next().and_then(regression);
        let failure = if case.is_ok() {
            regression
        } else {
            let mut details: Vec<_> = entry.stderr.iter().map(|line| printable(line)).collect();
            details.extend(entry.reproduce.as_deref().map(notes::reproduce_line));
            Some(failure(
                &case.verdict.to_string(),
                &case.record.message.line(for_command),
                &details,
            ))
        };
        tests.push(Test { name: &case.name, entry: Some(entry), failure });
    }
    tests.extend(compared.map(|case| Test {
        name: case.name,
        entry: None,
        failure: regression(case),
    }));
    let mut summary = summary::lines(findings);
    summary.extend(comparison.into_iter().flat_map(changes::lines));
    summary.push(last_line(findings));
    tests.extend(whole_run(findings, &[&summary[..], &reproduce].concat()));

    let failures = tests.iter().filter(|test| test.failure.is_some()).count();
    let time = total_seconds(&run.cases);
    let root = html! {
        testsuites name="disparity" tests=(tests.len()) failures=(failures) errors="0" time=(time) {
            "\n"
            testsuite name="disparity" tests=(tests.len()) skipped="0" errors="0" failures=(failures) time=(time) {
                "\n" @for test in &tests { (test_case(test)) "\n" }
                system-out { (lines(&summary)) } "\n"
            }
            "\n"
        }
    };
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{}\n", root.0)
}

fn test_case(Test { name, entry, failure }: &Test) -> Markup {
    let time = entry.map(|entry| total_seconds([entry]));
    html! {
        testcase name=(printable(name)) classname="disparity" time=[time] {
            @if let Some(failure) = failure { (failure) }
            @if let Some(RunCase { result: case, stderr, .. }) = entry {
                system-out {
                    (printable(&case.record.message.line(for_command)))
                    @if let Some(warning) = notes::warning(case) { "\n" (warning) }
                }
                @if !stderr.is_empty() { system-err { @for line in stderr { (printable(line)) "\n" } } }
            }
        }
    }
}

fn total_seconds<'a>(entries: impl IntoIterator<Item = &'a RunCase>) -> String {
    let repeats = entries.into_iter().flat_map(RunCase::each_repeat);
    // Not `sum`, which gives -0 for no cases. The schema allows no sign.
    format!("{:.3}", repeats.fold(0.0, |sum, repeat| sum + repeat.seconds))
}

/// A test for what no one case decides.
fn whole_run<'a>(findings: Findings, details: &[String]) -> Option<Test<'a>> {
    let failure = match findings.conclusion {
        Conclusion::Interrupted => Some(failure("interrupted", "the run was interrupted", &[])),
        Conclusion::Undecided(obstacle) => {
            let error = obstacle_error(obstacle, findings.comparison);
            Some(failure("undecided", &last_line(findings), &[error.message().line(for_command)]))
        }
        _ => {
            let tested =
                findings.comparison.filter(|it| it.suite.is_some() || it.slowdown.is_some());
            failed_tests(tested?).map(|failed| failure("regression", &failed, details))
        }
    };
    Some(Test { name: "(whole run)", entry: None, failure })
}

fn regression(comparison: &Comparison, case: &ComparedCase, details: &[String]) -> Option<Markup> {
    let [old, new] = [case.old, case.new].map(|side| side.map_or("absent".into(), outcome));
    let plainly =
        case.is_plainly_worse.then(|| format!("{}: {old} in the baseline, {new} now", case.change));
    let message = plainly.or_else(|| far_worse::regressions(comparison, [case]).next())?;
    Some(failure("regression", &message, details))
}

/// The message is in the text too, since some viewers show only that. The details are printable.
fn failure(kind: &str, message: &str, details: &[String]) -> Markup {
    let message = printable(message);
    html! { failure message=(message) type=(kind) { (message) "\n" (lines(details)) } }
}

fn lines(lines: &[String]) -> String {
    lines.iter().map(|line| format!("{line}\n")).collect()
}
