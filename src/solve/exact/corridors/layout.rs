//! Seeing a map as paths, and at most one province besides.

use crate::model::{Adjacency, Graph};
use crate::solve::problem::Problem;

/// Paths are of use while they ignore no more than one edge for this many provinces.
const PROVINCES_AN_IGNORED_EDGE: usize = 5;

pub struct Corridor {
    pub provinces: Vec<usize>,
    /// The voters before each province, and of all of them last.
    pub sums: Vec<u64>,
    pub touches_hub: Vec<bool>,
}

pub struct Layout {
    /// The province that is in no path. Without one, the map is a single path.
    pub hub: Option<usize>,
    pub corridors: Vec<Corridor>,
    /// Whether every edge lies along a path or ends at the hub.
    pub is_exact: bool,
}

impl Layout {
    pub fn find(problem: Problem) -> Option<Self> {
        let graph = problem.graph;
        let degree = |province| graph.around(province).len();
        let provinces = graph.cells();
        let edges = (0..provinces).map(degree).sum::<usize>() / 2;
        let hub = (0..provinces).max_by_key(|&province| degree(province))?;
        if degree(hub) <= 2 && edges < provinces {
            let paths = paths_without(graph, None);
            if paths.len() == 1 {
                return Some(Self::new(problem, None, paths, true));
            }
        }
        let (beside_hub, most_ignored) =
            (edges - degree(hub), provinces / PROVINCES_AN_IGNORED_EDGE);
        if beside_hub > provinces + most_ignored {
            return None;
        }
        let paths = paths_without(graph, Some(hub));
        let ignored = beside_hub - paths.iter().map(|path| path.len() - 1).sum::<usize>();
        (ignored <= most_ignored).then(|| Self::new(problem, Some(hub), paths, ignored == 0))
    }

    fn new(problem: Problem, hub: Option<usize>, paths: Vec<Vec<usize>>, is_exact: bool) -> Self {
        let corridor = |provinces: Vec<usize>| {
            let (mut sums, mut touches_hub) = (vec![0], Vec::new());
            for &province in &provinces {
                sums.push(sums[sums.len() - 1] + problem.voters[province]);
                touches_hub.push(problem.graph.neighbours(province).any(|next| Some(next) == hub));
            }
            Corridor { provinces, sums, touches_hub }
        };
        Self { hub, corridors: paths.into_iter().map(corridor).collect(), is_exact }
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
