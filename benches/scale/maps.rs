//! Large graphs like a state's census blocks: a few towns, and wide tracts without voters.

use std::fmt::Write;

use delaunator::{Point, triangulate};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

#[derive(Clone, Copy)]
pub enum Shape {
    /// A square of blocks, row by row.
    Lattice,
    /// The Delaunay triangulation of points that crowd in the towns, in no order at all.
    Irregular,
    /// The same, with voters in every province.
    Peopled,
}

pub struct Map {
    places: Vec<Point>,
    voters: Vec<u64>,
    neighbours: Vec<Vec<usize>>,
}

impl Map {
    pub fn new(shape: Shape, provinces: usize, seed: u64) -> Self {
        let random = &mut Pcg64Mcg::seed_from_u64(seed);
        let towns = [(); 12].map(|()| {
            let centre = Point { x: random.random(), y: random.random() };
            (centre, random.random_range(0.01..0.07))
        });
        let density = |place: &Point| {
            let nearness = |(centre, radius): &(Point, f64)| {
                (-((place.x - centre.x).hypot(place.y - centre.y) / radius).powi(2) / 2.0).exp()
            };
            towns.iter().map(nearness).fold(0.0, f64::max)
        };
        let (places, edges) = match shape {
            Shape::Lattice => lattice(provinces.isqrt()),
            Shape::Irregular | Shape::Peopled => irregular(provinces, density, random),
        };
        let voters = places.iter().map(|place| {
            let is_peopled =
                matches!(shape, Shape::Peopled) || random.random_bool(0.02 + 0.9 * density(place));
            // Twelve uniform numbers add up to a nearly normal one.
            let normal = (0..12).map(|_| random.random::<f64>()).sum::<f64>() - 6.0;
            if is_peopled { (3.0 + normal).exp().ceil() as u64 } else { 0 }
        });
        let mut neighbours = vec![Vec::new(); places.len()];
        for (a, b) in edges {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        Self { voters: voters.collect(), places, neighbours }
    }

    /// A path without any voters.
    pub fn empty_path(provinces: usize) -> Self {
        let beside = |at: usize| {
            [at.wrapping_sub(1), at + 1].into_iter().filter(|&to| to < provinces).collect()
        };
        Self {
            places: Vec::new(),
            voters: vec![0; provinces],
            neighbours: (0..provinces).map(beside).collect(),
        }
    }

    pub fn metis(&self) -> String {
        let edges = self.neighbours.iter().map(Vec::len).sum::<usize>() / 2;
        let mut text = format!("{} {edges} 010\n", self.voters.len());
        for (voters, neighbours) in self.voters.iter().zip(&self.neighbours) {
            write!(text, "{voters}").unwrap();
            neighbours.iter().for_each(|next| write!(text, " {}", next + 1).unwrap());
            text.push('\n');
        }
        text
    }

    /// In NetworkX's adjacency form, with the voters in the field `voters`.
    pub fn json(&self) -> String {
        let nodes = self.places.iter().zip(&self.voters).enumerate().map(|(id, (place, voters))| {
            let Point { x, y } = place;
            format!(r#"{{"GEOID": "{id:015}", "x": {x:.6}, "y": {y:.6}, "voters": {voters}, "id": {id}}}"#)
        });
        let lists = self.neighbours.iter().map(|neighbours| {
            let entries: Vec<_> =
                neighbours.iter().map(|id| format!(r#"{{"id": {id}}}"#)).collect();
            format!("[{}]", entries.join(", "))
        });
        let [nodes, lists] =
            [nodes.collect::<Vec<_>>(), lists.collect()].map(|items| items.join(", "));
        format!(
            r#"{{"directed": false, "multigraph": false, "graph": [], "nodes": [{nodes}], "adjacency": [{lists}]}}"#
        )
    }

    /// D - 1 of a plan that is a list of districts.
    pub fn excess(&self, plan: &str) -> f64 {
        let mut totals = std::collections::HashMap::new();
        plan.lines()
            .zip(&self.voters)
            .for_each(|(district, voters)| *totals.entry(district).or_insert(0) += voters);
        let (least, most) = (totals.values().min().unwrap(), totals.values().max().unwrap());
        (most - least) as f64 / *least as f64
    }
}

fn lattice(side: usize) -> (Vec<Point>, Vec<(usize, usize)>) {
    let (blocks, share) = (0..side * side, |steps: usize| steps as f64 / side as f64);
    let places =
        blocks.clone().map(|block| Point { x: share(block % side), y: share(block / side) });
    let across = blocks.clone().filter(|block| block % side > 0).map(|block| (block - 1, block));
    let down = blocks.skip(side).map(|block| (block - side, block));
    (places.collect(), across.chain(down).collect())
}

fn irregular(
    provinces: usize,
    density: impl Fn(&Point) -> f64,
    random: &mut Pcg64Mcg,
) -> (Vec<Point>, Vec<(usize, usize)>) {
    let mut places = Vec::new();
    while places.len() < provinces {
        let place = Point { x: random.random(), y: random.random() };
        if random.random_bool(0.3 + 0.7 * density(&place)) {
            places.push(place);
        }
    }
    let mesh = triangulate(&places);
    let sides = mesh.triangles.as_chunks().0.iter().flat_map(|&[a, b, c]| [(a, b), (b, c), (c, a)]);
    let mut edges: Vec<_> = sides.map(|(a, b)| (a.min(b), a.max(b))).collect();
    edges.sort_unstable();
    edges.dedup();
    (places, edges)
}
