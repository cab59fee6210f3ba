//! The map of a grid instance.

use maud::html;

use super::outline::{borders, outlines};
use super::painting::{Mark, Painting};
use super::{INK, Panel, WIDTH, symbol};
use crate::model::Grid;

const LARGEST_BLOCK: f64 = 96.0;
/// A thinner map is drawn with its blocks stretched to this.
const THINNEST_MAP: f64 = 48.0;

pub fn draw(grid: &Grid, painting: &Painting) -> Panel {
    let (rows, columns) = (grid.height() as f64, grid.width as f64);
    let block = (WIDTH / rows.max(columns)).min(LARGEST_BLOCK);
    let [across, down] = [columns, rows].map(|blocks| block.max(THINNEST_MAP / blocks));
    let area_of = |province: u32| painting.area_of[province as usize];
    let outlines = outlines(grid, &painting.area_of, painting.areas.len());
    let province_borders =
        borders(grid, |a, b| a != b && (!painting.has_districts || area_of(a) == area_of(b)));
    // Small districts get finer borders, or the borders would be all there is to see.
    let area_side = (across * down * grid.blocks.len() as f64 / painting.areas.len() as f64).sqrt();
    let thick = (area_side / 24.0).clamp(0.6, 2.5);
    let places = grid.blocks.iter().enumerate().map(|(index, &province)| {
        let (row, column) = grid.row_and_column(index);
        (area_of(province), [(column as f64 + 0.5) * across, (row as f64 + 0.5) * down])
    });
    let markup = html! {
        style { ".blocks path{vector-effect:non-scaling-stroke}" }
        g.blocks transform={ "scale(" (across) " " (down) ")" } stroke-linejoin="round" {
            @for (colour, areas) in painting.by_colour() {
                g fill=(colour) fill-opacity=[painting.opacity(colour)] stroke=[painting.has_districts.then_some(INK)] stroke-width=(format!("{thick:.2}")) {
                    @for area in areas { path d=(outlines[area]) { title { (painting.areas[area].label) } } }
                }
            }
            path d=(province_borders) fill="none" stroke=(INK) stroke-opacity=".35" stroke-width=(format!("{:.2}", (block / 12.0).clamp(0.3, 0.8))) pointer-events="none" {}
        }
        @for (mark, place) in painting.placed_marks(places) { (symbol(mark, place, if mark == Mark::Stray { 14.0 } else { 9.0 })) }
    };
    Panel { height: rows * down, markup }
}
