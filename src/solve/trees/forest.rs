//! A random spanning forest of a map without its hubs, by Kruskal's algorithm.

use std::ops::Range;

use crate::model::{Adjacency, DisjointSets, Graph};
use crate::solve::problem::Problem;
use crate::support::random::Random;

/// A set of hubs, each by its place in [`Forest::hubs`].
pub type HubSet = u64;

pub struct Hub {
    pub province: u32,
    pub voters: u64,
}

pub struct Node {
    pub province: u32,
    pub voters: u64,
    /// An earlier node. A root has none.
    pub parent: Option<u32>,
    pub children: Range<u32>,
    /// The hubs that it borders on.
    pub touches: HubSet,
}

pub struct Forest {
    pub hubs: Vec<Hub>,
    /// Tree by tree, each in breadth-first order.
    pub nodes: Vec<Node>,
}

impl Forest {
    pub fn new(problem: Problem, hubs: &[u32], random: &mut Random) -> Self {
        let (graph, provinces) = (problem.graph, problem.provinces());
        let (mut touches, mut is_taken) = (vec![0; provinces], vec![false; provinces]);
        for (place, &hub) in hubs.iter().enumerate() {
            is_taken[hub as usize] = true;
            graph.neighbours(hub as usize).for_each(|next| touches[next] |= 1 << place);
        }
        let trees = spanning_forest(graph, &is_taken, random);

        // What is left over of a tree lies at its root, so a root should be able to join a hub.
        let mut roots: Vec<usize> = (0..provinces).collect();
        random.shuffle(&mut roots);
        roots.sort_by_key(|&root| (touches[root] == 0, trees.around(root).len() > 1));
        let node = |province: usize, parent| Node {
            province: province as u32,
            voters: problem.voters[province],
            parent,
            children: 0..0,
            touches: touches[province],
        };
        let mut nodes = Vec::with_capacity(provinces);
        for root in roots {
            let mut at = nodes.len();
            let mut take = |&province: &usize| !std::mem::replace(&mut is_taken[province], true);
            nodes.extend(take(&root).then(|| node(root, None)));
            while at < nodes.len() {
                let first_child = nodes.len() as u32;
                let children = trees.neighbours(nodes[at].province as usize).filter(&mut take);
                nodes.extend(children.map(|child| node(child, Some(at as u32))));
                nodes[at].children = first_child..nodes.len() as u32;
                at += 1;
            }
        }
        let hub = |&province: &u32| Hub { province, voters: problem.voters[province as usize] };
        Self { hubs: hubs.iter().map(hub).collect(), nodes }
    }
}

/// Edges to provinces with many neighbours come last. Otherwise the forest would have stars, which
/// cannot be divided evenly.
fn spanning_forest(graph: &Graph, is_hub: &[bool], random: &mut Random) -> Graph {
    let mut edges: Vec<_> =
        graph.edges().filter(|&(one, other)| !is_hub[one] && !is_hub[other]).collect();
    random.shuffle(&mut edges);
    edges.sort_by_key(|&(one, other)| graph.around(one).len().max(graph.around(other).len()));
    let mut trees = DisjointSets::new(graph.cells());
    edges.retain(|&(one, other)| trees.join(one as u32, other as u32));
    Graph::new(graph.cells(), edges.iter().map(|&(one, other)| (one as u32, other as u32)))
}
