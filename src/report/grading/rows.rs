//! The cells of the leaderboard.

use crate::grading::Graded;
use crate::report::rows::Rows;
use crate::report::wording::outcome;

impl Rows {
    /// It has a column for each case, unless there are more than `most_cases`.
    pub fn of_leaderboard(ranking: &[Graded], most_cases: usize) -> Self {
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
        let cases =
            ranking.first().map(|graded| &graded.cases).filter(|cases| cases.len() <= most_cases);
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
