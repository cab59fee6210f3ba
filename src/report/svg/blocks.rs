//! The map of a grid instance.

use maud::html;

use super::annotations;
use super::canvas::{Panel, WIDTH, border_width};
use super::colours::INK;
use super::outline::{borders, outlines};
use super::scene::Scene;
use crate::model::Grid;

const MAX_BLOCK_SIDE: f64 = 96.0;
/// A thinner map is drawn with its blocks stretched to this.
const MIN_MAP_SIDE: f64 = 48.0;

pub fn draw(grid: &Grid, scene: &Scene) -> Panel {
    let (rows, columns) = (grid.height() as f64, grid.width as f64);
    let block = (WIDTH / rows.max(columns)).min(MAX_BLOCK_SIDE);
    let [across, down] = [columns, rows].map(|blocks| block.max(MIN_MAP_SIDE / blocks));
    let area_of = |province: u32| scene.area_of[province as usize];
    let outlines = outlines(grid, &scene.area_of, scene.areas.len());
    let province_borders =
        borders(grid, |a, b| a != b && (!scene.has_districts || area_of(a) == area_of(b)));
    let border = border_width(across * down * grid.blocks.len() as f64, scene.areas.len());
    // Lines shrink with the picture, unless they would be stretched with the blocks.
    let is_stretched = across != down;
    let unit = if is_stretched { 1.0 } else { across };
    let places = grid.blocks.iter().enumerate().map(|(index, &province)| {
        let (row, column) = grid.row_and_column(index);
        (area_of(province), [(column as f64 + 0.5) * across, (row as f64 + 0.5) * down])
    });
    let size = [columns * across, rows * down];
    let markup = html! {
        g.stretched[is_stretched] transform={ "scale(" (across) " " (down) ")" } stroke-linejoin="round" {
            (scene.fills(&outlines, border / unit))
            path d=(province_borders) fill="none" stroke=(INK) stroke-opacity=".35" stroke-width=(format!("{:.3}", (block / 12.0).clamp(0.3, 0.8) / unit)) pointer-events="none" {}
        }
        (annotations::draw(scene, &Vec::from_iter(places), size, [across, down]))
    };
    Panel::centred(size, markup)
}
