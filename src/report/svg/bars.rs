//! A bar chart of the districts' voters, sorted. Bars rise and fall from the mean, because from
//! zero a good plan's bars would all look the same.

use maud::html;

use super::canvas::{LETTER_WIDTH, Panel, WIDTH, rounded};
use super::colours::DISTRICTS;

const TOP: f64 = 44.0;
const HEIGHT: f64 = 110.0;
/// More bars than this are drawn as one shape.
const MAX_SEPARATE_BARS: usize = 200;

pub struct Bar {
    pub voters: u64,
    pub colour: &'static str,
    pub label: String,
}

/// `None` if no two bars differ.
pub fn draw(bars: &[Bar]) -> Option<Panel> {
    let mut sorted: Vec<&Bar> = bars.iter().collect();
    sorted.sort_by_key(|bar| bar.voters);
    let (least, most) = (sorted.first()?.voters, sorted.last()?.voters);
    if least == most {
        return None;
    }
    let mean_above_least =
        sorted.iter().map(|bar| (bar.voters - least) as f64).sum::<f64>() / sorted.len() as f64;
    let level =
        |above_least: f64| rounded(TOP + HEIGHT * (1.0 - above_least / (most - least) as f64));
    let (axis, end) = (level(mean_above_least), |bar: &Bar| level((bar.voters - least) as f64));
    let left = rounded(12.0 + LETTER_WIDTH * most.to_string().len().max(2) as f64);
    let step = (WIDTH - left) / sorted.len() as f64;
    let markup = html! {
        text y="20" font-weight="bold" { "Voters of each district; the mean is " (format!("{:.1}", least as f64 + mean_above_least)) }
        @for voters in [most, least] {
            @let y = level((voters - least) as f64);
            text x=(left - 8.0) y=(rounded(y + 6.0)) text-anchor="end" { (voters) }
            path d={ "M" (left) " " (y) "H" (WIDTH) } stroke="currentColor" stroke-opacity=".2" {}
        }
        @if sorted.len() <= MAX_SEPARATE_BARS {
            @for (index, bar) in sorted.iter().enumerate() {
                rect x=(rounded(left + (index as f64 + 0.08) * step)) y=(axis.min(end(bar))) width=(rounded(0.84 * step))
                    height=(rounded((axis - end(bar)).abs().max(1.0))) fill=(bar.colour) { title { (bar.label) } }
            }
        } @else {
            @let column = |x: usize| format!("V{}h1", end(sorted[x * (sorted.len() - 1) / ((WIDTH - left) as usize - 1)]));
            path d={ "M" (left) " " (axis) ((0..(WIDTH - left) as usize).map(column).collect::<String>()) "V" (axis) "z" } fill=(DISTRICTS[0]) {}
        }
        path d={ "M" (left) " " (axis) "H" (WIDTH) } stroke="currentColor" {}
    };
    Some(Panel { height: TOP + HEIGHT + 8.0, markup })
}
