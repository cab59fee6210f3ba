//! The cells of the leaderboard. Absent students come last, with no rank.

use crate::grading::model::Graded;
use crate::grading::outcome::Grading;
use crate::report::rows::{Column, Rows};
use crate::report::wording::outcome;
use crate::support::text::printable;

/// Its three groups of columns, which the terminal and the page put in different orders.
pub struct Leaderboard {
    /// The rank, the name and the totals.
    pub standings: Rows,
    /// The roster's words, whole, if it has any.
    pub status: Option<Column>,
    pub cases: Rows,
}

impl Leaderboard {
    /// It has a column for each case, unless there are more than `max_cases`.
    pub fn new(grading: &Grading, max_cases: usize) -> Self {
        let (ranking, absent) = (&grading.ranking, grading.absent());
        let column = |cell: &dyn Fn(&Graded) -> Option<String>| {
            let cells = ranking.iter().map(cell).chain(absent.iter().map(|_| None));
            Vec::from_iter(cells).into_iter()
        };
        let accepted = |graded: &Graded| {
            let accepted = graded.results().filter(|case| case.is_ok()).count();
            Some(format!("{accepted}/{}", graded.cases.len()))
        };
        let has_changes = ranking.iter().any(Graded::has_changed_total);
        let earned =
            |graded: &Graded| Some(graded.total_points.filter(|_| has_changes)?.to_string());
        let name = |graded: &Graded| graded.label() + if graded.late { ", late" } else { "" };
        let absent_names = absent.iter().map(|row| row.identity().label() + ", absent");
        let standings = Rows::default()
            .numbers("rank", column(&|graded| Some(graded.rank.to_string())))
            .words("submission", ranking.iter().map(name).chain(absent_names))
            .numbers("points", column(&|graded| Some(graded.final_points.as_ref()?.to_string())))
            .numbers("earned", column(&earned))
            .numbers("ok", column(&accepted));

        let statuses = column(&|graded| graded.status.as_deref().map(printable));
        let cells = Vec::from_iter(statuses.map(Option::unwrap_or_default));
        let status = (!cells.iter().all(String::is_empty)).then(|| Column {
            title: "status".into(),
            is_numeric: false,
            cells,
        });

        let (suite, mut cases) = (&grading.rubric.cases, Rows::default());
        for (index, case) in suite.iter().enumerate().filter(|_| suite.len() <= max_cases) {
            let cell = |graded: &Graded| {
                let result = &graded.cases[index].result;
                let points = result.record.points.filter(|_| result.is_ok());
                Some(points.map_or_else(|| outcome(result), |points| points.to_string()))
            };
            cases = cases.numbers(&case.name, column(&cell));
        }
        Self { standings, status, cases }
    }
}

impl Rows {
    pub fn of_leaderboard(grading: &Grading, max_cases: usize) -> Self {
        let Leaderboard { mut standings, status, cases } = Leaderboard::new(grading, max_cases);
        standings.columns.extend(status.into_iter().chain(cases.columns));
        standings
    }
}
