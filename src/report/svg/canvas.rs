//! What all parts of a picture share: its width, its look in light and dark, and its marks.

use maud::{Markup, PreEscaped, html};

use super::colours::{INK, STRAY};

pub const WIDTH: f64 = 680.0;
const MARGIN: f64 = 20.0;
/// The room for a letter and for a line, at the size that text has on a phone.
pub const LETTER_WIDTH: f64 = 13.0;
pub const LINE_HEIGHT: f64 = 27.0;

/// The attributes give the light look, also in a program that knows no style sheets. In a page, the
/// picture takes the page's own colours. A phone halves the picture, so its text grows there.
const STYLE: &str = ".picture .stretched path{vector-effect:non-scaling-stroke}\
    @media(prefers-color-scheme:dark){.picture{color:var(--ink,#e4e8f0)}\
    .picture .paper{fill:var(--paper,#14171e)}}\
    @media(max-width:540px){.picture{font-size:22px}}";

/// A part of the picture, drawn from (0, 0) down and at most [`WIDTH`] wide.
pub struct Panel {
    pub height: f64,
    pub markup: Markup,
}

impl Panel {
    pub fn centred([width, height]: [f64; 2], markup: Markup) -> Self {
        let left = rounded((WIDTH - width) / 2.0);
        Self { height, markup: html! { g transform={ "translate(" (left) ")" } { (markup) } } }
    }
}

/// The whole picture, with each panel under the one before.
pub fn stack(panels: impl Iterator<Item = Panel>) -> Markup {
    let mut top = MARGIN;
    let place = |panel: Panel| {
        let placed = html! { g transform={ "translate(" (MARGIN) " " (rounded(top)) ")" } { (panel.markup) } };
        top += panel.height + MARGIN / 2.0;
        placed
    };
    let panels: Vec<Markup> = panels.map(place).collect();
    let (width, height) = (WIDTH + 2.0 * MARGIN, (top + MARGIN / 2.0).ceil());
    html! {
        svg.picture xmlns="http://www.w3.org/2000/svg" role="img" width=(width) height=(height) viewBox={ "0 0 " (width) " " (height) }
            font-family="system-ui, sans-serif" font-size="17" color=(INK) fill="currentColor" {
            style { (PreEscaped(STYLE)) }
            rect.paper width=(width) height=(height) fill="#fff" {}
            @for panel in panels { (panel) }
        }
    }
}

/// Shapes, not colours alone, tell the marks apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    Largest,
    Smallest,
    Stray,
}

impl Mark {
    pub fn on_map(self, place: [f64; 2]) -> Markup {
        self.symbol(place, if self == Self::Stray { 14.0 } else { 9.0 })
    }

    /// Each has a light and a dark part, so that it shows on any ground.
    pub fn symbol(self, place: [f64; 2], radius: f64) -> Markup {
        let [x, y] = place.map(rounded);
        let triangle = |up: f64, fill: &str, stroke: &str| {
            let outline =
                format!("M{x} {}l{radius} {}h{}z", rounded(y - up), 1.75 * up, -2.0 * radius);
            html! { path d=(outline) fill=(fill) stroke=(stroke) stroke-width="1.5" pointer-events="none" {} }
        };
        match self {
            Self::Largest => triangle(radius, INK, "#fff"),
            Self::Smallest => triangle(-radius, "#fff", INK),
            Self::Stray => html! {
                @for (stroke, width) in [("#fff", 5.0), (STRAY, 2.5)] {
                    circle cx=(x) cy=(y) r=(radius) fill="none" stroke=(stroke) stroke-width=(width) {}
                }
            },
        }
    }
}

/// Small areas get finer borders, or the borders would be all there is to see.
pub fn border_width(surface: f64, areas: usize) -> f64 {
    ((surface / areas as f64).sqrt() / 24.0).clamp(0.6, 2.5)
}

/// One decimal is finer than a pixel, and keeps the file short.
pub fn rounded(coordinate: f64) -> f64 {
    (coordinate * 10.0).round() / 10.0
}

pub fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

/// The least and the greatest of each coordinate.
pub fn bounding_box(places: impl Iterator<Item = [f64; 2]>) -> [[f64; 2]; 2] {
    places.fold([[f64::MAX; 2], [f64::MIN; 2]], |[low, high], at| {
        [[low[0].min(at[0]), low[1].min(at[1])], [high[0].max(at[0]), high[1].max(at[1])]]
    })
}
