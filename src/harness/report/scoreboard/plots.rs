//! The scoreboard's plots. Their x coordinates are percentages, so that text keeps its size.

use std::collections::HashSet;

use maud::{Markup, html};

use super::rows::excess;
use crate::harness::gate::scoreboard::{CommonCase, Scoreboard, Standing};
use crate::harness::report::wording::factor;
use crate::support::text::{printable, shortened};

const HEIGHT: f64 = 150.0;
const MARGIN: f64 = 24.0;
/// With more runs than this, their names would overlap on a narrow screen.
const MAX_NAMES: usize = 6;

/// A logarithmic axis from 1 up to this ratio.
#[derive(Clone, Copy)]
pub struct LogAxis(f64);

impl LogAxis {
    pub fn to_fit(ratios: impl Iterator<Item = f64>) -> Self {
        Self(ratios.fold(1.1, f64::max))
    }

    fn y(self, ratio: f64) -> f64 {
        (MARGIN + HEIGHT * (1.0 - ratio.log(self.0))).round()
    }

    /// The axes around `marks`, with a text at each end of the lower one.
    fn plot(self, title: &str, [first, last]: [String; 2], marks: &Markup) -> Markup {
        let below = HEIGHT + MARGIN + 18.0;
        html! {
            div.plot { svg role="img" aria-label=(title) width="100%" style={ "height:" (HEIGHT + 2.0 * MARGIN) "px" } {
                @for ratio in [1.0, self.0.sqrt(), self.0] {
                    line.grid x2="100%" y1=(self.y(ratio)) y2=(self.y(ratio)) {}
                    text x="-6" y=(self.y(ratio) + 4.0) text-anchor="end" { (factor(ratio)) }
                }
                (marks)
                text y=(below) { (first) }
                text x="100%" y=(below) text-anchor="end" { (last) }
            } }
        }
    }
}

/// The place of `slots` slots' worth across a plot that has `count` of them.
fn across(slots: f64, count: usize) -> String {
    format!("{:.3}%", 100.0 * slots / count as f64)
}

pub fn by_case(board: &Scoreboard, run: &Standing, axis: LogAxis) -> Markup {
    let count = board.cases.len();
    let marks = html! {
        @for (place, (case, ratio)) in board.cases.iter().zip(&run.excess_ratios).enumerate() {
            @let top = axis.y(ratio.unwrap_or(axis.0));
            rect.lost[ratio.is_none()].won[*ratio == Some(1.0)] x=(across(place as f64 + 0.1, count)) width=(across(0.8, count))
                y=(top) height=(axis.y(1.0) - top + 3.0) {
                title { (described(case)) ": " (ratio.map_or("failed".into(), factor)) }
            }
        }
    };
    let end = |case: &CommonCase| {
        case.provinces.map_or(shortened(case.name, 16), |size| format!("{size} provinces"))
    };
    let ends =
        [board.cases.first(), board.cases.last()].map(|case| case.map(end).unwrap_or_default());
    axis.plot("Excess by case", ends, &marks)
}

fn described(case: &CommonCase) -> String {
    let size = case.provinces.map(|size| format!("{size} provinces"));
    let facts = [Some(case.name.into()), case.family.map(String::from), size];
    printable(&facts.into_iter().flatten().collect::<Vec<_>>().join(", "))
}

/// Evenly spaced, since runs come in bursts. Those without a date are the oldest.
pub fn over_time(board: &Scoreboard) -> Markup {
    let mut runs = Vec::from_iter(&board.runs);
    runs.sort_by_key(|run| (&run.setup.date, run.file));
    let axis = LogAxis::to_fit(runs.iter().filter_map(|run| run.overall.excess_ratio));
    let point = |place: usize| {
        let ratio = runs[place].overall.excess_ratio.unwrap_or(axis.0);
        (across(place as f64 + 0.5, runs.len()), axis.y(ratio))
    };
    let date = |run: &Standing| run.setup.minute().unwrap_or("undated".into());
    let short_names: HashSet<_> = runs.iter().map(|run| shortened(run.name, 12)).collect();
    let shows_names = runs.len() <= MAX_NAMES && short_names.len() == runs.len();
    let marks = html! {
        @for place in 1..runs.len() {
            @let ((x1, y1), (x2, y2)) = (point(place - 1), point(place));
            line x1=(x1) y1=(y1) x2=(x2) y2=(y2) {}
        }
        @for (place, run) in runs.iter().enumerate() {
            @let (x, y) = point(place);
            circle.lost[run.overall.failures > 0] cx=(x) cy=(y) r="5" {
                title { (printable(run.name)) ", " (date(run)) ": " (excess(&run.overall)) }
            }
            text.name x=(x) y=(y - 10.0) text-anchor="middle" {
                @if shows_names { (shortened(run.name, 12)) } @else { (run.rank) }
            }
        }
    };
    let ends = [runs.first(), runs.last()].map(|run| run.map(|run| date(run)).unwrap_or_default());
    axis.plot("Excess over time", ends, &marks)
}
