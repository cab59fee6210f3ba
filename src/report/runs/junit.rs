//! JUnit XML: a test for each case, which fails if the case did or if it regressed.

use std::time::Duration;

use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use crate::gate::compare::{ComparedCase, Comparison};
use crate::report::wording::outcome;
use crate::running::saved_run::Run;
use crate::text::printable;

pub fn run(run: &Run, comparison: Option<&Comparison>) -> String {
    // A comparison lists the run's cases in their order, and then those that vanished.
    let mut compared = comparison.into_iter().flat_map(|comparison| &comparison.cases);
    let mut suite = TestSuite::new("disparity");
    for entry in &run.cases {
        let (case, regression) = (&entry.case, compared.next().and_then(regression));
        let status = if case.is_ok() {
            regression
        } else {
            Some(failure(&case.verdict.to_string(), &case.result.message))
        };
        let mut test = test(&case.name, status);
        test.set_time(Duration::try_from_secs_f64(entry.seconds).unwrap_or_default());
        test.set_system_out(printable(&case.result.message));
        if !entry.stderr.is_empty() {
            test.set_system_err(
                entry.stderr.iter().map(|line| printable(line) + "\n").collect::<String>(),
            );
        }
        suite.add_test_case(test);
    }
    suite.add_test_cases(compared.map(|vanished| test(vanished.name, regression(vanished))));
    if run.interrupted {
        suite.add_test_case(test(
            "(whole run)",
            Some(failure("interrupted", "the run was interrupted")),
        ));
    }
    let mut report = Report::new("disparity");
    report.add_test_suite(suite).to_string().expect("XML can be written to memory")
}

fn test(name: &str, failure: Option<TestCaseStatus>) -> TestCase {
    let mut test = TestCase::new(printable(name), failure.unwrap_or_else(TestCaseStatus::success));
    test.set_classname("disparity");
    test
}

fn regression(case: &ComparedCase) -> Option<TestCaseStatus> {
    let [old, new] = [case.old, case.new].map(|side| side.map_or("absent".into(), outcome));
    case.change.is_regression().then(|| {
        failure("regression", &format!("{}: {old} in the baseline, {new} now", case.change))
    })
}

fn failure(kind: &str, message: &str) -> TestCaseStatus {
    let mut status = TestCaseStatus::non_success(NonSuccessKind::Failure);
    status.set_type(kind).set_message(printable(message));
    status
}
