//! The map of a graph: each node's Voronoi cell, merged into districts as blocks are on a grid.

use std::collections::HashMap;

use maud::{Markup, html};

use super::annotations;
use super::canvas::{Panel, WIDTH, border_width, bounding_box, distance, rounded};
use super::colours::{INK, STRAY};
use super::scene::Scene;
use super::voronoi::{STEPS_PER_PIXEL, Site, Voronoi};
use crate::model::{Adjacency, DisjointSets, Graph};

const MAX_HEIGHT: f64 = 680.0;
/// Nodes in one square of this many pixels share a cell. The first size that gives few enough
/// cells and short enough outlines is taken, so that a browser opens any picture at once.
const RESOLUTIONS: [f64; 6] = [0.05, 1.0, 2.0, 3.0, 5.0, 8.0];
const MAX_CELLS: usize = 130_000;
const MAX_OUTLINE_BYTES: usize = 700_000;
/// With more cells than this, the borders of provinces would only darken the map.
const MAX_CELLS_WITH_BORDERS: usize = 8000;
const MAX_LINKS: usize = 400;
/// The least and the most distance in pixels that is taken for a node's neighbours.
const SPACING_RANGE: [f64; 2] = [3.0, WIDTH / 2.0];

pub fn draw(graph: &Graph, positions: &[[f64; 2]], scene: &Scene) -> Panel {
    let places = fitted(positions);
    let maps = RESOLUTIONS
        .into_iter()
        .filter_map(|resolution| Map::new(graph, &places, scene, resolution));
    let mut panel = Panel { height: 0.0, markup: html! {} };
    for map in maps {
        panel = map.panel();
        if panel.markup.0.len() <= MAX_OUTLINE_BYTES {
            break;
        }
    }
    panel
}

/// In pixels from the top left.
fn fitted(positions: &[[f64; 2]]) -> Vec<[f64; 2]> {
    // Halves, whose differences cannot overflow.
    let halves = positions.iter().map(|position| position.map(|value| value / 2.0));
    let [[west, south], [east, north]] = bounding_box(halves.clone());
    let side = (east - west).max(north - south).max(f64::MIN_POSITIVE);
    halves.map(|[x, y]| [x - west, north - y].map(|offset| offset / side * WIDTH)).collect()
}

struct Map<'a> {
    graph: &'a Graph,
    places: &'a [[f64; 2]],
    scene: &'a Scene,
    /// The node that each cell is drawn for, and the cell in which each node lies.
    node_of: Vec<u32>,
    site_of: Vec<u32>,
    cells: Voronoi,
}

impl<'a> Map<'a> {
    fn new(
        graph: &'a Graph,
        places: &'a [[f64; 2]],
        scene: &'a Scene,
        resolution: f64,
    ) -> Option<Self> {
        let is_stray =
            |node: u32| scene.areas[scene.area_of[node as usize] as usize].colour == STRAY;
        let (mut squares, mut node_of, mut site_of) = (HashMap::new(), Vec::new(), Vec::new());
        for (node, place) in (0..).zip(places) {
            let square = place.map(|value| (value / resolution) as u16);
            let site = *squares.entry(square).or_insert(node_of.len());
            match node_of.get_mut(site) {
                Some(shown) if is_stray(node) => *shown = node,
                Some(_) => {}
                None if site == MAX_CELLS => return None,
                None => node_of.push(node),
            }
            site_of.push(site as u32);
        }
        let lengths = graph.edges().take(1000).map(|(a, b)| distance(places[a], places[b]));
        let alone = match lengths.clone().count() {
            0 => WIDTH / 2.0 / (places.len() as f64).sqrt(),
            count => lengths.sum::<f64>() / count as f64,
        };
        let least = SPACING_RANGE[0].max(2.0 * resolution);
        let site = |&node: &u32| {
            let place = places[node as usize];
            let neighbours = graph.neighbours(node as usize);
            let mut lengths: Vec<f64> = neighbours.map(|to| distance(place, places[to])).collect();
            lengths.sort_by(f64::total_cmp);
            let [spacing, reach] =
                [lengths.get(lengths.len().saturating_sub(1) / 2), lengths.last()]
                    .map(|length| length.unwrap_or(&alone).clamp(least, SPACING_RANGE[1]));
            Site { place, spacing, reach }
        };
        let cells = Voronoi::new(&node_of.iter().map(site).collect::<Vec<_>>());
        Some(Self { graph, places, scene, node_of, site_of, cells })
    }

    fn area(&self, site: usize) -> u32 {
        self.scene.area_of[self.node_of[site] as usize]
    }

    fn panel(&self) -> Panel {
        let (scene, Voronoi { origin, size, .. }) = (self.scene, &self.cells);
        let outlines = self.cells.outlines(|site| self.area(site), scene.areas.len());
        let zoom = (WIDTH / size[0]).min(MAX_HEIGHT / size[1]);
        let (steps, sites) = (STEPS_PER_PIXEL / zoom, self.node_of.len());
        let on_map =
            |node: usize| [0, 1].map(|axis| (self.places[node][axis] - origin[axis]) * zoom);
        let size = size.map(|side| side * zoom);
        // The borders of a graph wind more than a grid's, and so look thicker.
        let border = border_width(size[0] * size[1] / 3.0, scene.areas.len()).min(1.8);
        let is_inner = |a, b| !scene.has_districts || self.area(a) == self.area(b);
        let places = (0..self.places.len()).map(|node| (scene.area_of[node], on_map(node)));
        let spacing = (size[0] * size[1] / self.places.len() as f64).sqrt();
        let markup = html! {
            g transform={ "scale(" (format!("{:.5}", 1.0 / steps)) ")" } stroke-linejoin="round" {
                (scene.fills(&outlines, border * steps))
                g fill="none" stroke=(INK) pointer-events="none" {
                    @if sites <= MAX_CELLS_WITH_BORDERS {
                        @let width = (WIDTH / 60.0 / (sites as f64).sqrt()).clamp(0.25, 0.8);
                        path d=(self.cells.borders(is_inner)) stroke-opacity=".35" stroke-width=(rounded(width * steps)) {}
                    }
                    @if !scene.has_districts {
                        path d=(self.cells.outlines(|_| 0, 1)[0]) stroke-width=(rounded(0.8 * steps)) {}
                    }
                }
            }
            @if scene.has_districts && sites <= MAX_CELLS_WITH_BORDERS { (self.links(on_map, border)) }
            (annotations::draw(scene, &Vec::from_iter(places), size, [spacing; 2]))
        };
        Panel::centred(size, markup)
    }

    /// Neighbours' cells need not touch. Where that would make a district look split, the shortest
    /// borders that hold it together are drawn as links.
    fn links(&self, on_map: impl Fn(usize) -> [f64; 2], border: f64) -> Markup {
        let area_of = &self.scene.area_of;
        let mut joined = DisjointSets::new(self.node_of.len());
        for (a, b) in self.cells.neighbours().filter(|&(a, b)| self.area(a) == self.area(b)) {
            joined.join(a as u32, b as u32);
        }
        let is_shown = |node: usize| self.area(self.site_of[node] as usize) == area_of[node];
        let mut edges: Vec<_> = (self.graph.edges())
            .filter(|&(a, b)| area_of[a] == area_of[b] && is_shown(a) && is_shown(b))
            .map(|(a, b)| (distance(self.places[a], self.places[b]), a, b))
            .collect();
        edges.sort_by(|one, other| one.0.total_cmp(&other.0));
        edges.retain(|&(_, a, b)| joined.join(self.site_of[a], self.site_of[b]));
        html! {
            g fill="none" stroke-linecap="round" pointer-events="none" {
                @for &(_, a, b) in edges.iter().take(MAX_LINKS) {
                    @let [[x1, y1], [x2, y2]] = [a, b].map(|node| on_map(node).map(rounded));
                    @let colour = self.scene.shade(self.scene.areas[area_of[a] as usize].colour);
                    @for (stroke, width) in [(INK, 2.2 * border), (&colour, 1.4 * border)] {
                        path d={ "M" (x1) " " (y1) " " (x2) " " (y2) } stroke=(stroke) stroke-width=(rounded(width)) {}
                    }
                }
            }
        }
    }
}
