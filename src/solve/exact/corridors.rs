//! Seeing a map as paths, and at most one province besides.

use crate::model::{Adjacency, Graph, Instance};

/// Paths are of use while they ignore no more than one edge for this many provinces.
const PROVINCES_AN_IGNORED_EDGE: usize = 5;

pub struct Corridors {
    /// The province that is in no path. Without one, the map is a single path.
    pub hub: Option<usize>,
    pub paths: Vec<Vec<usize>>,
    /// Whether every edge lies along a path or ends at the hub.
    pub is_exact: bool,
}

impl Corridors {
    pub fn find(graph: &Graph) -> Option<Self> {
        let degree = |province| graph.around(province).len();
        let provinces = graph.cells();
        let edges = (0..provinces).map(degree).sum::<usize>() / 2;
        let hub = (0..provinces).max_by_key(|&province| degree(province))?;
        if degree(hub) <= 2 && edges < provinces {
            let paths = paths_without(graph, None);
            if paths.len() == 1 {
                return Some(Self { hub: None, paths, is_exact: true });
            }
        }
        let (beside_hub, most_ignored) =
            (edges - degree(hub), provinces / PROVINCES_AN_IGNORED_EDGE);
        if beside_hub > provinces + most_ignored {
            return None;
        }
        let paths = paths_without(graph, Some(hub));
        let ignored = beside_hub - paths.iter().map(|path| path.len() - 1).sum::<usize>();
        (ignored <= most_ignored).then_some(Self { hub: Some(hub), paths, is_exact: ignored == 0 })
    }
}

/// Paths that hold each province but `hub` once. Each goes on to the neighbour with the fewest ways
/// left, which would otherwise be stranded.
fn paths_without(graph: &Graph, hub: Option<usize>) -> Vec<Vec<usize>> {
    let provinces = 0..graph.cells();
    // The free neighbours of each province that is itself still free.
    let mut ways: Vec<_> =
        provinces.clone().map(|province| Some(graph.around(province).len())).collect();
    let take = |province: usize, ways: &mut [Option<usize>]| {
        ways[province] = None;
        graph.neighbours(province).for_each(|next| ways[next] = ways[next].map(|ways| ways - 1));
    };
    hub.into_iter().for_each(|hub| take(hub, &mut ways));
    let mut paths = Vec::new();
    for start in provinces {
        if ways[start].is_none() {
            continue;
        }
        take(start, &mut ways);
        let mut path = vec![start];
        for _end in 0..2 {
            while let Some((_, next)) = graph
                .neighbours(path[path.len() - 1])
                .filter_map(|next| Some((ways[next]?, next)))
                .min()
            {
                take(next, &mut ways);
                path.push(next);
            }
            path.reverse();
        }
        paths.push(path);
    }
    paths
}

/// The voters before each province of a path, and of all of it last.
pub fn prefix_sums(instance: &Instance, path: &[usize]) -> Vec<u64> {
    let mut sums = vec![0];
    for &province in path {
        sums.push(sums[sums.len() - 1] + instance.voters()[province]);
    }
    sums
}
