//! The cells of each table, which the terminal, Markdown and HTML each draw in their own way.

use super::wording::{change_of_disparity, memory, or_dash, outcome, relative_score, seconds};
use crate::gate::compare::{ComparedCase, Comparison};
use crate::grading::grade::Graded;
use crate::running::saved_run::{Run, RunCase};
use crate::suite::record::Case;
use crate::text::shortened;

/// A leaderboard has a column for each case only if they fit on a screen.
const MOST_CASE_COLUMNS: usize = 12;
const LONGEST_CELL: usize = 60;

pub struct Column {
    pub title: String,
    pub is_numeric: bool,
    pub cells: Vec<String>,
}

/// All cells are printable and short.
#[derive(Default)]
pub struct Rows {
    pub columns: Vec<Column>,
}

impl Rows {
    fn column(
        mut self,
        title: &str,
        is_numeric: bool,
        cells: impl Iterator<Item = String>,
    ) -> Self {
        let cells = cells.map(|cell| shortened(&cell, LONGEST_CELL)).collect();
        self.columns.push(Column { title: shortened(title, LONGEST_CELL), is_numeric, cells });
        self
    }

    fn words(self, title: &str, cells: impl Iterator<Item = impl ToString>) -> Self {
        self.column(title, false, cells.map(|cell| cell.to_string()))
    }

    /// A column with no number at all is left out.
    fn numbers(
        self,
        title: &str,
        cells: impl Iterator<Item = Option<impl ToString>> + Clone,
    ) -> Self {
        if cells.clone().all(|cell| cell.is_none()) {
            self
        } else {
            self.column(title, true, cells.map(or_dash))
        }
    }

    pub fn each(&self) -> impl Iterator<Item = impl Iterator<Item = (&Column, &String)>> {
        let count = self.columns.first().map_or(0, |column| column.cells.len());
        (0..count).map(|row| self.columns.iter().map(move |column| (column, &column.cells[row])))
    }

    pub fn of_cases<'a>(cases: impl Iterator<Item = &'a Case> + Clone) -> Self {
        Self::default()
            .words("case", cases.clone().map(|case| &case.name))
            .words("verdict", cases.clone().map(|case| case.verdict))
            .numbers("D", cases.clone().map(Case::disparity))
            .numbers("points", cases.map(|case| case.result.points))
    }

    pub fn of_run(run: &Run, comparison: Option<&Comparison>) -> Self {
        let entries = run.cases.iter();
        let relative = |entry: &RunCase| entry.relative_score.map(u64::from).map(relative_score);
        let rows = Self::of_cases(run.results())
            .numbers("relative", entries.clone().map(relative))
            .numbers("time", entries.clone().map(|entry| Some(seconds(entry.seconds))))
            .numbers("memory", entries.map(|entry| Some(memory(entry.peak_memory_bytes))));
        let Some(comparison) = comparison else { return rows };
        let compared = comparison.cases.iter().filter(|case| case.new.is_some());
        rows.numbers("baseline", compared.clone().map(|case| case.old.map(outcome)))
            .words("change", compared.map(change))
    }

    pub fn of_comparison(comparison: &Comparison) -> Self {
        let cases = comparison.cases.iter();
        Self::default()
            .words("case", cases.clone().map(|case| case.name))
            .numbers("old", cases.clone().map(|case| case.old.map(outcome)))
            .numbers("new", cases.clone().map(|case| case.new.map(outcome)))
            .words("change", cases.map(change))
    }

    pub fn of_leaderboard(ranking: &[Graded]) -> Self {
        let accepted = |graded: &Graded| {
            Some(format!(
                "{}/{}",
                graded.cases.iter().filter(|case| case.is_ok()).count(),
                graded.cases.len()
            ))
        };
        let rows = Self::default()
            .numbers("rank", ranking.iter().map(|graded| Some(graded.rank)))
            .words("submission", ranking.iter().map(|graded| &graded.name))
            .numbers("points", ranking.iter().map(|graded| graded.total_points))
            .numbers("ok", ranking.iter().map(accepted));
        let cases = ranking
            .first()
            .map(|graded| &graded.cases)
            .filter(|cases| cases.len() <= MOST_CASE_COLUMNS);
        cases.into_iter().flatten().enumerate().fold(rows, |rows, (index, case)| {
            let cell = |graded: &Graded| {
                let case = &graded.cases[index];
                Some(
                    case.result
                        .points
                        .filter(|_| case.is_ok())
                        .map_or_else(|| outcome(case), |points| points.to_string()),
                )
            };
            rows.numbers(&case.name, ranking.iter().map(cell))
        })
    }
}

fn change(case: &ComparedCase) -> String {
    match case.old.zip(case.new).and_then(|(old, new)| change_of_disparity(old, new)) {
        Some(amount) => format!("{} {amount}", case.change),
        None => case.change.to_string(),
    }
}
