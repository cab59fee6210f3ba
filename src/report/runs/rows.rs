//! The cells of the tables of runs.

use super::wording::{change, factor, memory, relative_score, seconds};
use crate::gate::compare::Comparison;
use crate::report::rows::Rows;
use crate::report::wording::outcome;
use crate::running::saved_run::{Run, RunCase};

impl Rows {
    pub fn of_run(run: &Run, comparison: Option<&Comparison>) -> Self {
        let entries = run.cases.iter();
        let relative = |entry: &RunCase| entry.relative_score.map(u64::from).map(relative_score);
        let rows = Self::of_cases(run.results())
            .numbers("relative", entries.clone().map(relative))
            .numbers("vs best", entries.clone().map(|entry| entry.excess_ratio.map(factor)))
            .numbers("time", entries.clone().map(|entry| Some(seconds(entry.seconds))))
            .numbers("cpu", entries.clone().map(|entry| entry.cpu_seconds.map(seconds)))
            .numbers("memory", entries.map(|entry| Some(memory(entry.peak_memory_bytes))))
            .with_optional_columns(&["relative", "cpu", "memory", "points", "time", "vs best"]);
        let Some(comparison) = comparison else { return rows };
        let compared = comparison.cases.iter().filter(|case| case.new.is_some());
        rows.numbers("baseline", compared.clone().map(|case| case.old.map(outcome)))
            .words("change", compared.map(|case| change(case, comparison.is_by_suite())))
    }

    pub fn of_comparison(comparison: &Comparison) -> Self {
        let cases = comparison.cases.iter();
        Self::default()
            .words("case", cases.clone().map(|case| case.name))
            .numbers("old", cases.clone().map(|case| case.old.map(outcome)))
            .numbers("new", cases.clone().map(|case| case.new.map(outcome)))
            .words("change", cases.map(|case| change(case, comparison.is_by_suite())))
    }
}
