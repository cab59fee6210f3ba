//! Telling the node-link files of NetworkX 1.x from later ones.
//!
//! In 1.x, the ends of a link are positions in the list of nodes. Since 2.0 they are ids, and the
//! file does not say which. But every version writes the links in the order of their sources'
//! positions, so that order shows which readings are possible.

use std::collections::HashSet;

use super::document::{Document, Link};

pub const ADVICE: &str = "NetworkX 1.x writes positions: save such a graph with adjacency_data, \
    or with NetworkX 2 or later; if the links do hold ids, rename \"links\" to \"edges\"";

/// The edges as NetworkX 1.x would have meant them, if it could have written this file.
pub fn edges_by_position(document: &Document) -> Option<Vec<(u32, u32)>> {
    let position = |end: &str| end.parse().ok().filter(|&at: &u32| (at as usize) < document.nodes);
    let edge = |link: &Link| position(link.source.get()).zip(position(link.target.get()));
    let links = document.links.as_ref().filter(|_| document.has_links_key)?;
    let edges: Vec<_> = links.iter().map(edge).collect::<Option<_>>()?;
    // Only the oldest versions write the graph's attributes as a list.
    (document.graph_is_list || edges.is_sorted_by_key(|&(source, _)| source)).then_some(edges)
}

pub fn are_same_edges(one: &[(u32, u32)], other: &[(u32, u32)]) -> bool {
    let set = |edges: &[(u32, u32)]| -> HashSet<_> {
        edges.iter().map(|&(a, b)| (a.min(b), a.max(b))).collect()
    };
    one == other || set(one) == set(other)
}
