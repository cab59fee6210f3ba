//! JUnit XML: a test for each case, which fails if the case did or if it regressed.

use std::time::Duration;

use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use super::summary::{self, last_line, worse_suite};
use crate::gate::compare::ComparedCase;
use crate::gate::conclusion::{Conclusion, Findings};
use crate::report::wording::outcome;
use crate::text::printable;

pub fn run(findings @ Findings { run, comparison, .. }: Findings) -> String {
    // A comparison lists the run's cases in their order, and then those that vanished.
    let mut compared = comparison.into_iter().flat_map(|comparison| &comparison.cases);
    let (mut suite, mut total_time) = (TestSuite::new("disparity"), Duration::ZERO);
    for entry in &run.cases {
        let (case, regression) = (&entry.case, compared.next().and_then(regression));
        let status = if case.is_ok() {
            regression
        } else {
            Some(failure(&case.verdict.to_string(), &case.result.message, &entry.stderr))
        };
        let mut test = test(&case.name, status);
        let seconds = entry.each_repeat().map(|repeat| repeat.seconds).sum();
        let time = Duration::try_from_secs_f64(seconds).unwrap_or_default();
        total_time = total_time.saturating_add(time);
        test.set_time(time).set_system_out(printable(&case.result.message));
        if !entry.stderr.is_empty() {
            test.set_system_err(lines(&entry.stderr));
        }
        suite.add_test_case(test);
    }
    suite.add_test_cases(compared.map(|vanished| test(vanished.name, regression(vanished))));
    suite.add_test_cases(whole_run(findings)).set_time(total_time);
    let mut report = Report::new("disparity");
    report.set_time(total_time).add_test_suite(suite);
    report.to_string().expect("XML can be written to memory")
}

/// A test for what no one case decides.
fn whole_run(findings @ Findings { comparison, conclusion, .. }: Findings) -> Option<TestCase> {
    let details = summary::of_run(findings);
    let status = match conclusion {
        Conclusion::Interrupted => Some(failure("interrupted", "the run was interrupted", &[])),
        Conclusion::Undecided(error) => {
            Some(failure("undecided", &last_line(conclusion), &[error.one_line()]))
        }
        _ => {
            let suite = comparison?.suite.as_ref()?;
            suite.worse.then(|| failure("regression", &worse_suite(suite), &details))
        }
    };
    Some(test("(whole run)", status))
}

fn test(name: &str, failure: Option<TestCaseStatus>) -> TestCase {
    let mut test = TestCase::new(printable(name), failure.unwrap_or_else(TestCaseStatus::success));
    test.set_classname("disparity");
    test
}

fn regression(case: &ComparedCase) -> Option<TestCaseStatus> {
    let [old, new] = [case.old, case.new].map(|side| side.map_or("absent".into(), outcome));
    case.regression.then(|| {
        failure("regression", &format!("{}: {old} in the baseline, {new} now", case.change), &[])
    })
}

/// The message is in the text too, since some viewers show only that.
fn failure(kind: &str, message: &str, details: &[String]) -> TestCaseStatus {
    let mut status = TestCaseStatus::non_success(NonSuccessKind::Failure);
    let text = lines(&[&[message.to_owned()], details].concat());
    status.set_type(kind).set_message(printable(message)).set_description(text);
    status
}

fn lines(lines: &[String]) -> String {
    lines.iter().map(|line| printable(line) + "\n").collect()
}
