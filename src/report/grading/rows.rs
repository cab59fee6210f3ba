//! The cells of the leaderboard.

use crate::grading::Graded;
use crate::report::rows::Rows;
use crate::report::wording::outcome;

/// A leaderboard has a column for each case only if they fit on a screen.
const MOST_CASE_COLUMNS: usize = 12;

impl Rows {
    pub fn of_leaderboard(ranking: &[Graded]) -> Self {
        let accepted = |graded: &Graded| {
            Some(format!(
                "{}/{}",
                graded.results().filter(|case| case.is_ok()).count(),
                graded.cases.len()
            ))
        };
        let name = |graded: &Graded| graded.label() + if graded.late { ", late" } else { "" };
        let rows = Self::default()
            .numbers("rank", ranking.iter().map(|graded| Some(graded.rank)))
            .words("submission", ranking.iter().map(name))
            .numbers("points", ranking.iter().map(|graded| graded.total_points))
            .numbers("ok", ranking.iter().map(accepted));
        let cases = ranking
            .first()
            .map(|graded| &graded.cases)
            .filter(|cases| cases.len() <= MOST_CASE_COLUMNS);
        cases.into_iter().flatten().enumerate().fold(rows, |rows, (index, case)| {
            let cell = |graded: &Graded| {
                let case = &graded.cases[index].case;
                Some(
                    case.result
                        .points
                        .filter(|_| case.is_ok())
                        .map_or_else(|| outcome(case), |points| points.to_string()),
                )
            };
            rows.numbers(&case.case.name, ranking.iter().map(cell))
        })
    }
}
