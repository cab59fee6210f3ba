//! Places for the nodes of a graph without coordinates, about as far apart as the steps between
//! them. A map comes out close to its true shape, though perhaps turned or mirrored.
//!
//! The steps to a few pivot nodes give a first picture (Brandes and Pich's Pivot MDS), and sparse
//! stress majorisation then improves it.

use super::canvas::{bounding_box, distance};
use crate::model::{Adjacency, Graph, Pieces};

/// Up to this many nodes, every one is a pivot.
const MAX_PIVOTS: usize = 120;
const MIN_PIVOTS: usize = 12;
/// Nodes times pivots, and that times the rounds of stress majorisation.
const MAX_DISTANCES: usize = 300_000;
const MAX_WORK: usize = 12_000_000;
const MAX_ROUNDS: usize = 100;
/// In radians. Its multiples never point the same way twice.
const GOLDEN_ANGLE: f64 = 2.4;
/// Between the parts of a graph, in steps.
const GAP: f64 = 2.5;

type Places = Vec<[f64; 2]>;

/// The parts of the graph stand in rows, the largest first.
pub fn positions(graph: &Graph) -> Places {
    let pieces = Pieces::find(graph, |_| 0);
    if pieces.count() == 1 {
        return connected(graph, graph.cells());
    }
    let (mut parts, mut index) = (vec![Vec::new(); pieces.count()], Vec::new());
    for (node, &piece) in pieces.of_cell.iter().enumerate() {
        index.push(parts[piece as usize].len() as u32);
        parts[piece as usize].push(node);
    }
    parts.sort_by_key(|nodes| std::cmp::Reverse(nodes.len()));
    let mut all = vec![[0.0; 2]; graph.cells()];
    let (mut widest, mut pen, mut bottom) = (GAP * (parts.len() as f64).sqrt(), [0.0, 0.0], 0.0);
    for nodes in parts {
        let arcs = |&from: &usize| graph.neighbours(from).map(move |to| (from, to));
        let edges = nodes.iter().flat_map(arcs).map(|(from, to)| (index[from], index[to]));
        let places = connected(
            &Graph::new(nodes.len(), edges.collect::<Vec<_>>().into_iter()),
            graph.cells(),
        );
        let [low, high] = bounding_box(places.iter().copied());
        let [width, height] = [0, 1].map(|axis| high[axis] - low[axis]);
        widest = widest.max(width);
        if pen[0] + width > widest {
            pen = [0.0, bottom];
        }
        for (&node, [x, y]) in nodes.iter().zip(places) {
            all[node] = [pen[0] + x - low[0], y - high[1] - pen[1]];
        }
        pen[0] += width + GAP;
        bottom = f64::max(bottom, pen[1] + height + GAP);
    }
    all
}

/// For one part of a graph that has `total` nodes, which share the work.
fn connected(graph: &Graph, total: usize) -> Places {
    let count = (MAX_DISTANCES / total).clamp(MIN_PIVOTS, MAX_PIVOTS).min(graph.cells());
    let pivots = Pivots::new(graph, count);
    let mut places = pivots.scaled();
    let lengths = graph.edges().map(|(a, b)| distance(places[a], places[b]));
    let mean = lengths.sum::<f64>() / graph.edges().count().max(1) as f64;
    for (node, place) in places.iter_mut().enumerate() {
        // Nodes that are alike to all pivots must still start apart: each moves in its own direction.
        let (sine, cosine) = (node as f64 * GOLDEN_ANGLE).sin_cos();
        *place = [(place[0], cosine), (place[1], sine)]
            .map(|(at, turn)| at / mean.max(1e-9) + turn / 20.0);
    }
    for _ in 0..(MAX_WORK / (total * count)).min(MAX_ROUNDS) {
        pivots.reduce_stress(graph, &mut places);
    }
    places
}

struct Pivots {
    nodes: Vec<usize>,
    /// From each pivot to each node.
    steps: Vec<Vec<u32>>,
    /// For how many nodes a pivot stands.
    share: f64,
}

impl Pivots {
    /// Each is the node farthest from those before it.
    fn new(graph: &Graph, count: usize) -> Self {
        let (mut nodes, mut steps) = (Vec::new(), Vec::new());
        let mut nearest = steps_from(graph, 0);
        for round in 0..count {
            let pivot = (0..graph.cells()).max_by_key(|&node| nearest[node]).unwrap_or(0);
            let from_pivot = steps_from(graph, pivot);
            for (nearest, &steps) in nearest.iter_mut().zip(&from_pivot) {
                *nearest = if round == 0 { steps } else { steps.min(*nearest) };
            }
            nodes.push(pivot);
            steps.push(from_pivot);
        }
        Self { nodes, steps, share: graph.cells() as f64 / count as f64 }
    }

    /// The two main axes of the squared steps, centred by pivot and by node.
    fn scaled(&self) -> Places {
        let (count, nodes) = (self.nodes.len(), self.steps[0].len());
        let square = |steps: u32| f64::from(steps).powi(2);
        let mean = |steps: &Vec<u32>| steps.iter().copied().map(square).sum::<f64>() / nodes as f64;
        let means: Vec<f64> = self.steps.iter().map(mean).collect();
        let mut row = vec![0.0; count];
        let centre = |node: usize, row: &mut [f64]| {
            (0..count).for_each(|at| row[at] = square(self.steps[at][node]) - means[at]);
            let mean = row.iter().sum::<f64>() / count as f64;
            row.iter_mut().for_each(|value| *value -= mean);
        };
        let mut products = vec![vec![0.0; count]; count];
        for node in (0..nodes).step_by(1 + nodes / 5000) {
            centre(node, &mut row);
            products.iter_mut().zip(&row).for_each(|(sums, &factor)| add(sums, factor, &row));
        }
        let first = power_iteration(&products, &vec![0.0; count], 1.0);
        let second = power_iteration(&products, &first.0, 2.0);
        let place = |node: usize| {
            centre(node, &mut row);
            // Projecting alone would stretch each axis by its own length once more.
            [&first, &second].map(|(axis, weight)| {
                // A path has no second axis but noise.
                if *weight > first.1 * 1e-9 { dot(&row, axis) / weight.powf(0.25) } else { 0.0 }
            })
        };
        (0..nodes).map(place).collect()
    }

    /// Moves each node to where its neighbours and the pivots would have it, the near ones most.
    fn reduce_stress(&self, graph: &Graph, places: &mut [[f64; 2]]) {
        for node in 0..places.len() {
            let to_pivots = self.nodes.iter().zip(&self.steps).filter(|(_, steps)| steps[node] > 1);
            let to_pivots = to_pivots.map(|(&pivot, steps)| {
                let steps = f64::from(steps[node]);
                (pivot, steps, self.share.min(steps * steps) / (steps * steps))
            });
            let (here, mut sum, mut weights) = (places[node], [0.0; 2], 0.0);
            for (other, steps, weight) in
                graph.neighbours(node).map(|to| (to, 1.0, 1.0)).chain(to_pivots)
            {
                let there = places[other];
                let stretch = steps / distance(here, there).max(1e-9);
                sum = [0, 1]
                    .map(|at| sum[at] + weight * (there[at] + stretch * (here[at] - there[at])));
                weights += weight;
            }
            if weights > 0.0 {
                places[node] = sum.map(|sum| sum / weights);
            }
        }
    }
}

fn steps_from(graph: &Graph, start: usize) -> Vec<u32> {
    let (mut steps, mut queue) =
        (vec![u32::MAX; graph.cells()], std::collections::VecDeque::from([start]));
    steps[start] = 0;
    while let Some(node) = queue.pop_front() {
        for next in graph.neighbours(node) {
            if steps[next] == u32::MAX {
                steps[next] = steps[node] + 1;
                queue.push_back(next);
            }
        }
    }
    steps
}

/// The eigenvector with the largest eigenvalue that is orthogonal to `taken`, and that value.
fn power_iteration(matrix: &[Vec<f64>], taken: &[f64], seed: f64) -> (Vec<f64>, f64) {
    let mut axis: Vec<f64> = (1..=matrix.len()).map(|at| (seed * (at * at) as f64).sin()).collect();
    let mut value = 0.0;
    for _ in 0..60 {
        axis = matrix.iter().map(|row| dot(row, &axis)).collect();
        let overlap = dot(&axis, taken);
        add(&mut axis, -overlap, taken);
        value = dot(&axis, &axis).sqrt();
        axis.iter_mut().for_each(|part| *part /= value.max(1e-9));
    }
    (axis, value)
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn add(sums: &mut [f64], factor: f64, parts: &[f64]) {
    sums.iter_mut().zip(parts).for_each(|(sum, part)| *sum += factor * part);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lattice_unfolds_and_an_island_stays_off_it() {
        let across = (0..400).filter(|node| node % 20 < 19).map(|node| (node, node + 1));
        let graph = Graph::new(401, across.chain((0..380).map(|node| (node, node + 20))));
        let places = positions(&graph);
        let apart = |a: usize, b: usize| distance(places[a], places[b]);
        assert!(graph.edges().all(|(a, b)| apart(a, b) < 2.0));
        assert!((0..400).all(|a| (0..a).all(|b| apart(a, b) > 0.5) && apart(a, 400) > 2.0));
    }
}
