//! The cells of the leaderboard.

use crate::grading::{Graded, Grading};
use crate::report::rows::Rows;
use crate::report::wording::outcome;

impl Rows {
    /// It has a column for each case, unless there are more than `max_cases`. Absent students come
    /// last, with no rank.
    pub fn of_leaderboard(grading: &Grading, max_cases: usize) -> Self {
        let (ranking, absent) = (&grading.ranking, grading.absent());
        let column = |cell: &dyn Fn(&Graded) -> Option<String>| {
            let cells = ranking.iter().map(cell).chain(absent.iter().map(|_| None));
            Vec::from_iter(cells).into_iter()
        };
        let accepted = |graded: &Graded| {
            let accepted = graded.results().filter(|case| case.is_ok()).count();
            Some(format!("{accepted}/{}", graded.cases.len()))
        };
        let name = |graded: &Graded| graded.label() + if graded.late { ", late" } else { "" };
        let absent_names = absent.iter().map(|row| row.identity().label() + ", absent");
        let mut rows = Self::default()
            .numbers("rank", column(&|graded| Some(graded.rank.to_string())))
            .words("submission", ranking.iter().map(name).chain(absent_names))
            .numbers("points", column(&|graded| Some(graded.total_points?.to_string())))
            .numbers("ok", column(&accepted));
        let statuses = ranking.iter().map(|graded| graded.status.as_deref().unwrap_or_default());
        if !statuses.clone().all(str::is_empty) {
            rows = rows.words("status", statuses.chain(absent.iter().map(|_| "")));
        }
        let tasks = &grading.rubric.tasks;
        for (index, task) in tasks.iter().enumerate().filter(|_| tasks.len() <= max_cases) {
            let cell = |graded: &Graded| {
                let case = &graded.cases[index].case;
                let points = case.result.points.filter(|_| case.is_ok());
                Some(points.map_or_else(|| outcome(case), |points| points.to_string()))
            };
            rows = rows.numbers(&task.name, column(&cell));
        }
        rows
    }
}
