//! Seeing a map as paths and at most one province besides, by a greedy path cover.

use crate::model::{Adjacency, Graph};
use crate::solve::problem::Problem;

/// Paths are of use while they ignore no more than one edge for this many provinces.
const PROVINCES_PER_IGNORED_EDGE: usize = 5;

pub struct Path {
    pub provinces: Vec<usize>,
    /// Prefix sums: the voters before each province, and of all of them last.
    pub sums: Vec<u64>,
    pub touches_hub: Vec<bool>,
}

pub struct Paths {
    /// The province that is in no path. Without one, the map is a single path.
    pub hub: Option<usize>,
    pub paths: Vec<Path>,
    /// Whether every edge lies along a path or ends at the hub. Only then is no plan overlooked.
    pub has_every_edge: bool,
}

impl Paths {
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
        let (beside_hub, max_ignored) =
            (edges - degree(hub), provinces / PROVINCES_PER_IGNORED_EDGE);
        if beside_hub > provinces + max_ignored {
            return None;
        }
        let paths = paths_without(graph, Some(hub));
        let ignored = beside_hub - paths.iter().map(|path| path.len() - 1).sum::<usize>();
        (ignored <= max_ignored).then(|| Self::new(problem, Some(hub), paths, ignored == 0))
    }

    fn new(
        problem: Problem,
        hub: Option<usize>,
        paths: Vec<Vec<usize>>,
        has_every_edge: bool,
    ) -> Self {
        let path = |provinces: Vec<usize>| {
            let (mut sums, mut touches_hub) = (vec![0], Vec::new());
            for &province in &provinces {
                sums.push(sums[sums.len() - 1] + problem.voters[province]);
                touches_hub.push(problem.graph.neighbours(province).any(|next| Some(next) == hub));
            }
            Path { provinces, sums, touches_hub }
        };
        Self { hub, paths: paths.into_iter().map(path).collect(), has_every_edge }
    }
}

/// Paths that hold each province but `hub` once. Each goes on to the neighbour with the fewest free
/// neighbours (Warnsdorff's rule), which might otherwise be left alone.
fn paths_without(graph: &Graph, hub: Option<usize>) -> Vec<Vec<usize>> {
    let provinces = 0..graph.cells();
    // The free neighbours of each province that is itself still free.
    let mut free: Vec<_> =
        provinces.clone().map(|province| Some(graph.around(province).len())).collect();
    let take = |province: usize, free: &mut [Option<usize>]| {
        free[province] = None;
        graph.neighbours(province).for_each(|next| free[next] = free[next].map(|count| count - 1));
    };
    hub.into_iter().for_each(|hub| take(hub, &mut free));
    let mut paths = Vec::new();
    for start in provinces {
        if free[start].is_none() {
            continue;
        }
        take(start, &mut free);
        let mut path = vec![start];
        for _end in 0..2 {
            while let Some((_, next)) = graph
                .neighbours(path[path.len() - 1])
                .filter_map(|next| Some((free[next]?, next)))
                .min()
            {
                take(next, &mut free);
                path.push(next);
            }
            path.reverse();
        }
        paths.push(path);
    }
    paths
}
