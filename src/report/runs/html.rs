//! The page of a run.

use maud::html;

use super::wording::{comparison_summary, run_summary};
use crate::gate::compare::Comparison;
use crate::report::html::{Draw, Subject, bullets, maps, page, table};
use crate::report::rows::Rows;
use crate::running::saved_run::Run;
use crate::text::printable;

pub fn run(run: &Run, comparison: Option<&Comparison>, draw: Draw) -> String {
    let regressed = |index: usize| {
        comparison.is_some_and(|comparison| comparison.cases[index].change.is_regression())
    };
    let subjects = run.results().enumerate().map(|(index, case)| {
        let title =
            format!("Case {}{}", case.name, if regressed(index) { ", a regression" } else { "" });
        Subject { submission: 0, index, title, case, is_failure: !case.is_ok() || regressed(index) }
    });
    let messages = run.cases.iter().enumerate().map(|(index, entry)| {
        let message = html! {
            (printable(&entry.case.result.message))
            @if !entry.stderr.is_empty() { pre { (entry.stderr.join("\n")) } }
        };
        (!entry.case.is_ok() || regressed(index), message)
    });
    let summary =
        [run_summary(run), comparison.map(comparison_summary).unwrap_or_default()].concat();
    let body = html! {
        (bullets(&summary))
        (table(&Rows::of_run(run, comparison), Some(messages.collect())))
        (maps(subjects.collect(), draw))
    };
    page("Run", "", &body)
}
