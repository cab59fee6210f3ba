//! The map of a graph whose nodes have coordinates.

use maud::html;

use super::painting::{Mark, Painting};
use super::{INK, Panel, WIDTH, rounded, symbol};
use crate::model::Graph;

const PADDING: f64 = 16.0;

pub fn draw(graph: &Graph, positions: &[[f64; 2]], painting: &Painting) -> Panel {
    let extent = |axis: usize| {
        positions.iter().fold([f64::MAX, f64::MIN], |[low, high], position| {
            [low.min(position[axis]), high.max(position[axis])]
        })
    };
    let ([west, east], [south, north]) = (extent(0), extent(1));
    let scale = (WIDTH - 2.0 * PADDING) / (east - west).max(north - south).max(1e-12);
    let place =
        |&[x, y]: &[f64; 2]| [x - west, north - y].map(|offset| rounded(PADDING + offset * scale));
    let places: Vec<[f64; 2]> = positions.iter().map(place).collect();
    let radius = rounded((WIDTH / 6.0 / (places.len() as f64).sqrt()).clamp(2.5, 12.0));

    let edges = |within_an_area: bool| -> String {
        let chosen = graph.edges().filter(|&(a, b)| {
            (painting.area_of[a] == painting.area_of[b] && painting.has_districts) == within_an_area
        });
        chosen
            .map(|(a, b)| {
                format!("M{} {}L{} {}", places[a][0], places[a][1], places[b][0], places[b][1])
            })
            .collect()
    };
    // A line of no length with round ends is a dot, and many fit in one path.
    let mut dots = vec![String::new(); painting.areas.len()];
    for (&area, [x, y]) in painting.area_of.iter().zip(&places) {
        dots[area as usize] += &format!("M{x} {y}h0");
    }
    let markup = html! {
        g fill="none" stroke-linecap="round" {
            path d=(edges(false)) stroke="#dde1e8" stroke-width=".7" {}
            path d=(edges(true)) stroke=(INK) stroke-opacity=".6" stroke-width=(rounded(radius / 6.0)) {}
            path d=(dots.concat()) stroke=(INK) stroke-width=(2.0 * radius + 1.0) {}
            @for (colour, areas) in painting.by_colour() {
                g stroke=(colour) stroke-width=(2.0 * radius) {
                    @for area in areas { path d=(dots[area]) { title { (painting.areas[area].label) } } }
                }
            }
        }
        @for (mark, place) in painting.placed_marks(painting.area_of.iter().copied().zip(places.iter().copied())) {
            (symbol(mark, place, if mark == Mark::Stray { radius + 8.0 } else { 8.0 }))
        }
    };
    Panel { height: (north - south) * scale + 2.0 * PADDING, markup }
}
