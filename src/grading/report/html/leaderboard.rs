//! The leaderboard of the class's page.

use maud::{Markup, html};

use super::link::link_to;
use crate::grading::outcome::Grading;
use crate::grading::report::rows::Leaderboard;
use crate::suite::record::Verdict;

const MAX_CASE_COLUMNS: usize = 40;

/// The status comes last, so that a long one cannot push the cases out of view.
pub fn table(grading: &Grading) -> Markup {
    let Leaderboard { standings, status, cases } = Leaderboard::new(grading, MAX_CASE_COLUMNS);
    let mark = |row: usize, case: usize| match grading.ranking.get(row)?.cases[case].result.verdict
    {
        Verdict::Ok => None,
        Verdict::Invalid => Some(" is-invalid"),
        _ => Some(" is-missing"),
    };
    html! {
        div.scroll { table.leaderboard {
            thead { tr {
                @for column in standings.columns.iter().chain(&cases.columns) {
                    th class=(if column.is_numeric { "number" } else { "who" }) { (column.title) }
                }
                @if let Some(status) = &status { th { (status.title) } }
            } }
            tbody { @for row in 0..standings.len() { tr {
                @for column in &standings.columns {
                    @if column.is_numeric { td.number { (column.cells[row]) } }
                    @else { td.who { (link_to((row < grading.ranking.len()).then_some(row), &column.cells[row])) } }
                }
                @for (case, column) in cases.columns.iter().enumerate() {
                    td class={ "number" (mark(row, case).unwrap_or_default()) } { (column.cells[row]) }
                }
                @if let Some(status) = &status { td.status { (status.cells[row]) } }
            } } }
        } }
    }
}
