//! Which provinces border which, in compressed sparse row (CSR) form.

use super::Adjacency;

/// An undirected graph without loops or doubled edges, as sorted adjacency lists in one array.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    starts: Vec<u32>,
    targets: Vec<u32>,
}

impl Graph {
    /// `edges` may repeat, in either direction. It is walked twice so that it is never stored.
    pub fn new(nodes: usize, edges: impl Iterator<Item = (u32, u32)> + Clone) -> Self {
        let edges = edges.filter(|(a, b)| a != b);
        let mut starts = vec![0u32; nodes + 1];
        edges.clone().for_each(|(a, b)| {
            starts[a as usize] += 1;
            starts[b as usize] += 1;
        });
        for node in 1..=nodes {
            starts[node] += starts[node - 1];
        }
        let mut targets = vec![0; starts[nodes] as usize];
        edges.for_each(|(a, b)| {
            for (from, to) in [(a, b), (b, a)] {
                starts[from as usize] -= 1;
                targets[starts[from as usize] as usize] = to;
            }
        });
        let graph = Self::sorted(starts, targets);
        debug_assert!(graph.is_symmetric());
        graph
    }

    /// Node `n` has the neighbours `targets[starts[n]..starts[n + 1]]`, in any order and perhaps
    /// repeated. The error is the first node that lists another which does not list it, and that other.
    pub fn from_lists(starts: Vec<u32>, targets: Vec<u32>) -> Result<Self, (usize, usize)> {
        let graph = Self::sorted(starts, targets);
        if graph.is_symmetric() {
            return Ok(graph);
        }
        let is_one_way =
            |&(from, to): &(usize, usize)| graph.around(to).binary_search(&(from as u32)).is_err();
        let arcs = |from| graph.neighbours(from).map(move |to| (from, to));
        Err((0..graph.cells()).flat_map(arcs).find(is_one_way).unwrap_or_default())
    }

    /// Nodes come in rising order, so each must be the next in the list of each of its neighbours.
    fn is_symmetric(&self) -> bool {
        let mut next = self.starts.clone();
        let is_matched = (0..self.cells()).all(|node| {
            self.neighbours(node).all(|other| {
                next[other] += 1;
                self.targets.get(next[other] as usize - 1) == Some(&(node as u32))
            })
        });
        is_matched && next[..self.cells()] == self.starts[1..]
    }

    /// Sorts each list, and removes its repeats.
    fn sorted(mut starts: Vec<u32>, mut targets: Vec<u32>) -> Self {
        let (nodes, mut kept) = (starts.len() - 1, 0);
        for node in 0..nodes {
            let list = starts[node] as usize..starts[node + 1] as usize;
            targets[list.clone()].sort_unstable();
            starts[node] = kept as u32;
            let mut last = u32::MAX;
            for at in list {
                let target = targets[at];
                targets[kept] = target;
                kept += usize::from(target != last);
                last = target;
            }
        }
        starts[nodes] = kept as u32;
        targets.truncate(kept);
        targets.shrink_to_fit();
        Self { starts, targets }
    }

    #[inline]
    pub fn around(&self, node: usize) -> &[u32] {
        &self.targets[self.starts[node] as usize..self.starts[node + 1] as usize]
    }

    /// Each edge once, the lower node first.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> + Clone {
        (0..self.cells()).flat_map(move |node| {
            let ends = self.around(node).iter().map(|&other| other as usize);
            ends.filter(move |&other| node < other).map(move |other| (node, other))
        })
    }
}

impl Adjacency for Graph {
    #[inline]
    fn cells(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    fn neighbours(&self, cell: usize) -> impl Iterator<Item = usize> {
        self.around(cell).iter().map(|&node| node as usize)
    }
}
