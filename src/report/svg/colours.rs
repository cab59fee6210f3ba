//! Colours that readers with any common colour blindness can tell apart.

use std::collections::BTreeSet;

use crate::model::{Adjacency, Graph};

/// Lines on the map, whose colours are the same in light and dark.
pub const INK: &str = "#1d2330";
/// From Paul Tol's "light" scheme, the most distinct first.
pub const DISTRICTS: [&str; 7] =
    ["#77aadd", "#ee8866", "#eedd88", "#44bb99", "#ffaabb", "#99ddff", "#aaaa00"];
/// Darker than every district, so that it stands out without its hue.
pub const STRAY: &str = "#b0003a";
/// ColorBrewer's yellow-green-blue, by Cynthia Brewer.
pub const DENSITIES: [&str; 7] =
    ["#ffffcc", "#c7e9b4", "#7fcdbb", "#41b6c4", "#1d91c0", "#225ea8", "#0c2c84"];

/// Mixed with white. Unlike a translucent colour, this stays pale on a dark page.
pub fn paled(colour: &str) -> String {
    let channel = |at: usize| u8::from_str_radix(&colour[at..at + 2], 16).unwrap_or(0) / 2 + 128;
    format!("#{:02x}{:02x}{:02x}", channel(1), channel(3), channel(5))
}

/// A colour for each node that its neighbours do not have. This is greedy colouring in
/// smallest-last order, which needs at most six colours on a planar map.
pub fn colour(graph: &Graph) -> Vec<&'static str> {
    let mut degree: Vec<usize> = (0..graph.cells()).map(|node| graph.around(node).len()).collect();
    let mut left: BTreeSet<(usize, usize)> = degree.iter().copied().zip(0..).collect();
    let mut removed = Vec::new();
    while let Some((_, node)) = left.pop_first() {
        removed.push(node);
        for next in graph.neighbours(node) {
            if left.remove(&(degree[next], next)) {
                degree[next] -= 1;
                left.insert((degree[next], next));
            }
        }
    }
    let mut chosen = vec![None; graph.cells()];
    let mut uses = [0; DISTRICTS.len()];
    for &node in removed.iter().rev() {
        let clashes =
            |colour| graph.neighbours(node).filter(|&next| chosen[next] == Some(colour)).count();
        // The last two are close to others for some readers, so they are a last resort.
        let colour = (0..DISTRICTS.len())
            .min_by_key(|&colour| (clashes(colour), colour >= 5, uses[colour]))
            .unwrap_or(0);
        chosen[node] = Some(colour);
        uses[colour] += 1;
    }
    chosen.into_iter().map(|colour| DISTRICTS[colour.unwrap_or(0)]).collect()
}

#[cfg(test)]
mod tests {
    use crate::generate::{Family, GenerateOptions, generate};

    #[test]
    fn neighbours_never_share_a_colour() {
        for &family in Family::ALL {
            let options = GenerateOptions {
                family,
                provinces: Some(2000..=2000),
                ..GenerateOptions::default()
            };
            let instance = generate(&options).unwrap().instance;
            let colours = super::colour(instance.graph());
            assert!(instance.graph().edges().all(|(a, b)| colours[a] != colours[b]), "{family:?}");
        }
    }
}
