//! A picture of an instance and, if there is one, of a plan.

mod bars;
mod blocks;
mod colours;
mod nodes;
mod outline;
mod painting;

use maud::{Markup, html};

use self::painting::{Mark, Painting};
use crate::check::Outcome;
use crate::formats::plan::Numbering;
use crate::model::{Instance, Plan};
use crate::text::shortened;

const WIDTH: f64 = 680.0;
const MARGIN: f64 = 20.0;
const INK: &str = "#1d2330";

/// A part of the picture, drawn from (0, 0) down and at most [`WIDTH`] wide.
struct Panel {
    height: f64,
    markup: Markup,
}

/// A plan with an entry for each province, valid or not.
#[derive(Clone, Copy)]
pub struct Shown<'a> {
    pub plan: &'a Plan,
    pub numbering: Numbering,
}

/// Without a plan, the voters' density is shown. The heading may be empty.
pub fn picture(instance: &Instance, shown: Option<Shown>, heading: &[String]) -> Markup {
    let painting = match shown {
        Some(shown) => Painting::of_plan(instance, shown),
        None => Painting::of_density(instance),
    };
    let map = match (instance.grid(), instance.nodes().and_then(|nodes| nodes.positions.as_deref()))
    {
        (Some(grid), _) => Some(blocks::draw(grid, &painting)),
        (None, Some(positions)) => Some(nodes::draw(instance.graph(), positions, &painting)),
        (None, None) => None,
    };
    let bars = (shown.is_some() || map.is_none())
        .then(|| bars::draw(&painting.bars, if shown.is_some() { "district" } else { "province" }));
    let legend = map.is_some().then(|| legend(&painting));
    let mut top = MARGIN;
    let panels = [text_lines(heading), map, legend, bars].into_iter().flatten().map(|panel| {
        let placed = html! { g transform={ "translate(" (MARGIN) " " (rounded(top)) ")" } { (panel.markup) } };
        top += panel.height + MARGIN / 2.0;
        placed
    });
    let panels: Vec<Markup> = panels.collect();
    let (width, height) = (WIDTH + 2.0 * MARGIN, (top + MARGIN / 2.0).ceil());
    html! {
        svg xmlns="http://www.w3.org/2000/svg" role="img" width=(width) height=(height) viewBox={ "0 0 " (width) " " (height) }
            font-family="system-ui, sans-serif" font-size="13" fill=(INK) {
            rect width=(width) height=(height) fill="#fff" {}
            @for panel in panels { (panel) }
        }
    }
}

/// The verdict, then the sizes.
pub fn heading(instance: &Instance, outcome: Option<&Outcome>) -> Vec<String> {
    let mut lines = match outcome {
        None => vec!["Voter density".to_owned()],
        Some(Ok(balance)) => vec![format!("Valid: D = {}", balance.disparity)],
        Some(Err(invalid)) => {
            format!("Invalid: {}", invalid.summary()).split("; ").map(String::from).collect()
        }
    };
    lines.push(instance.sizes());
    lines
}

fn text_lines(lines: &[String]) -> Option<Panel> {
    const LINE: usize = 19;
    let (first, others) = lines.split_first()?;
    let markup = html! {
        text y="12" font-size="16" font-weight="bold" { (shortened(first, 68)) }
        @for (index, line) in others.iter().enumerate() { text y=(13 + LINE * (index + 1)) { (shortened(line, 100)) } }
    };
    Some(Panel { height: (LINE * lines.len()) as f64, markup })
}

fn legend(painting: &Painting) -> Panel {
    const LINE: f64 = 21.0;
    let swatches = painting.scale.len().min(1);
    let swatch_width = WIDTH / painting.scale.len().max(1) as f64;
    let markup = html! {
        @for (index, (colour, label)) in painting.scale.iter().enumerate() {
            @let left = rounded(index as f64 * swatch_width);
            rect x=(left) width=(rounded(swatch_width)) height="12" fill=(colour) {}
            text x=(left) y="28" font-size="12" { (label) }
        }
        @for (index, (mark, label)) in painting.key.iter().enumerate() {
            @let middle = 8.0 + LINE * (index + 2 * swatches) as f64;
            @if let Some(mark) = mark { (symbol(*mark, [9.0, middle], 8.0)) }
            text x=(if mark.is_some() { 26 } else { 0 }) y=(middle + 5.0) { (label) }
        }
    };
    Panel { height: LINE * (painting.key.len() + 2 * swatches) as f64, markup }
}

/// Shapes, not colours alone, tell the marks apart.
fn symbol(mark: Mark, [x, y]: [f64; 2], radius: f64) -> Markup {
    let triangle = |up: f64, fill: &str, stroke: &str| {
        let outline = format!(
            "M{} {}l{} {}h{}z",
            rounded(x),
            rounded(y - up),
            radius,
            1.75 * up,
            -2.0 * radius
        );
        html! { path d=(outline) fill=(fill) stroke=(stroke) stroke-width="1.5" pointer-events="none" {} }
    };
    match mark {
        Mark::Largest => triangle(radius, INK, "#fff"),
        Mark::Smallest => triangle(-radius, "#fff", INK),
        Mark::Stray => html! {
            circle cx=(rounded(x)) cy=(rounded(y)) r=(radius) fill="none" stroke=(colours::STRAY) stroke-width="2.5" {}
        },
    }
}

/// One decimal is finer than a pixel, and keeps the file short.
fn rounded(coordinate: f64) -> f64 {
    (coordinate * 10.0).round() / 10.0
}
