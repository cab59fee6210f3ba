//! The cells of the tables of runs.

use super::wording::{change, factor, gap, memory, seconds};
use crate::harness::gate::compare::Comparison;
use crate::harness::running::saved_run::Run;
use crate::report::rows::Rows;
use crate::report::wording::{or_dash, outcome};

impl Rows {
    pub fn of_run(run: &Run, comparison: Option<&Comparison>) -> Self {
        let entries = run.cases.iter();
        let mut rows = Self::of_cases(run.results())
            .numbers("gap", entries.clone().map(gap))
            .numbers("vs best", entries.clone().map(|entry| entry.excess_ratio.map(factor)))
            .numbers("N", entries.clone().map(|entry| entry.provinces))
            .numbers("K", entries.clone().map(|entry| entry.districts));
        let families = entries.clone().map(|entry| entry.family.as_ref());
        if families.clone().any(|family| family.is_some()) {
            rows = rows.words("family", families.map(or_dash));
        }
        let rows = rows
            .numbers("time", entries.clone().map(|entry| Some(seconds(entry.seconds))))
            .numbers("cpu", entries.clone().map(|entry| entry.cpu_seconds.map(seconds)))
            .numbers("memory", entries.map(|entry| Some(memory(entry.peak_memory_bytes))))
            .with_optional_columns(&["cpu", "memory", "time", "vs best", "points", "family"]);
        let Some(comparison) = comparison else { return rows };
        let compared = comparison.cases.iter().filter(|case| case.new.is_some());
        rows.numbers("baseline", compared.clone().map(|case| case.old.map(outcome)))
            .words("change", compared.map(|case| change(case, comparison.is_by_suite)))
    }

    pub fn of_comparison(comparison: &Comparison) -> Self {
        let cases = comparison.cases.iter();
        Self::default()
            .words("case", cases.clone().map(|case| case.name))
            .numbers("old", cases.clone().map(|case| case.old.map(outcome)))
            .numbers("new", cases.clone().map(|case| case.new.map(outcome)))
            .words("change", cases.map(|case| change(case, comparison.is_by_suite)))
    }
}
