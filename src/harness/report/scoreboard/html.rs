//! The page of the scoreboard.

use maud::html;

use super::plots::{LogAxis, by_case, over_time};
use super::rows::{BREAKDOWNS, excess, legend};
use crate::harness::gate::scoreboard::Scoreboard;
use crate::report::html::{page, table};
use crate::report::rows::Rows;
use crate::support::text::{listed, printable, shortened};

/// Over all plots by case, so that a browser still opens the page.
const MAX_BARS: usize = 100_000;

pub fn scoreboard(board: &Scoreboard) -> String {
    let winners = board.runs.iter().filter(|run| run.rank == 1).map(|run| printable(run.name));
    let plotted = &board.runs[..board.runs.len().min((MAX_BARS / board.cases.len()).max(2))];
    let axis =
        LogAxis::to_fit(plotted.iter().flat_map(|run| &run.excess_ratios).flatten().copied());
    let body = html! {
        div.verdict { b { "Best: " (listed(winners)) } (legend(board)) }
        (table(&Rows::of_scoreboard(board), None))
        @for breakdown in &BREAKDOWNS {
            @if let Some(rows) = Rows::of_breakdown(board, breakdown) {
                h2 { "Excess by " (breakdown.title) }
                (table(&rows, None))
            }
        }
        h2 { "Over time" }
        p.muted { "The runs in the order that they were made; lower is better. A red one has failures." }
        (over_time(board))
        h2 { "Case by case" }
        p.muted {
            "Each case's excess over the best run's, from the smallest case to the largest. A green mark is a win, and a red bar a failure. Point at a bar for its case."
            @if plotted.len() < board.runs.len() { " Only the best " (plotted.len()) " runs are drawn." }
        }
        div.maps { @for run in plotted {
            figure {
                figcaption {
                    b { (run.rank) ". " (printable(run.name)) } " " (excess(&run.overall))
                    @if let Some(command) = run.setup.command_line() { br; code.muted { (shortened(&command, 120)) } }
                }
                (by_case(board, run, axis))
            }
        } }
    };
    page("Scoreboard", include_str!("scoreboard.css"), &body)
}
