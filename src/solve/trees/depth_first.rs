//! A first plan for any map in nearly linear time: Perl and Schach's max-min partition of a
//! depth-first spanning tree.
//!
//! Districts need not be compact. The search tree is made of long paths, and a path can be cut after
//! any province, so most districts are within one province of each other. The few that are not, where
//! long branches meet, are left to the local search.

use crate::model::Adjacency;
use crate::solve::bound::last_true;
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::problem::Problem;

/// The parent of a root.
const NONE: u32 = u32::MAX;
/// The work of the depth-first search, for each province. Cutting the tree takes a unit for each.
const SEARCH_WORK: usize = 8;
/// About this many districts share what is left over at the root.
const DISTRICTS_NEAR_ROOT: usize = 32;

struct Node {
    province: u32,
    /// An earlier node.
    parent: u32,
    voters: u64,
}

/// The district of each province. If the budget runs out once the tree is made, the plan is only
/// less even.
pub fn first_plan(problem: Problem, budget: &mut Budget) -> Result<Vec<u32>, Exhausted> {
    let nodes = spanning_forest(problem, budget)?;
    let mut cutter = Cutter { nodes: &nodes, gathered: Vec::new(), tops: Vec::new() };
    let mut is_enough =
        |sizes| budget.spend(nodes.len()).is_ok() && cutter.cut(sizes).len() >= problem.districts;
    // Each search makes the pieces as large as they can be while there are still K of them.
    let mean = problem.voters.iter().sum::<u64>() / problem.districts as u64;
    let near_root = (nodes.len() / problem.districts).saturating_mul(DISTRICTS_NEAR_ROOT);
    let mut sizes = MinSizes { low: 0, raised: 0, near_root, extra: 0 };
    sizes.low = last_true(0, mean, |low| is_enough(MinSizes { low, ..sizes }));
    sizes.raised =
        last_true(0, nodes.len() as u64, |raised| is_enough(MinSizes { raised, ..sizes }));
    let max_extra = mean / DISTRICTS_NEAR_ROOT as u64;
    sizes.extra = last_true(0, max_extra, |extra| is_enough(MinSizes { extra, ..sizes }));

    let tops = cutter.cut(sizes);
    let mut surplus = tops.len() - problem.districts;
    let mut is_top = vec![false; nodes.len()];
    for &top in tops {
        // A piece too many joins the one above it.
        let is_merged = surplus > 0 && nodes[top].parent != NONE;
        surplus -= usize::from(is_merged);
        is_top[top] = !is_merged;
    }
    let (mut district_of, mut districts) = (vec![0; nodes.len()], 0);
    for (node, is_top) in nodes.iter().zip(is_top) {
        district_of[node.province as usize] = match is_top {
            true => districts,
            false => district_of[nodes[node.parent as usize].province as usize],
        };
        districts += u32::from(is_top);
    }
    Ok(district_of)
}

/// The voters at which a piece is cut off.
#[derive(Clone, Copy)]
struct MinSizes {
    low: u64,
    /// This many nodes need one voter more. Among equal provinces, one more for all makes far
    /// fewer pieces.
    raised: u64,
    /// This many nodes need `extra` more. So their pieces share what would be left at the root.
    near_root: usize,
    extra: u64,
}

impl MinSizes {
    fn at(self, node: usize) -> u64 {
        let extra = if node < self.near_root { self.extra } else { 0 };
        self.low + u64::from((node as u64) < self.raised) + extra
    }
}

/// Keeps its buffers between cuts.
struct Cutter<'a> {
    nodes: &'a [Node],
    gathered: Vec<u64>,
    tops: Vec<usize>,
}

impl Cutter<'_> {
    /// The top node of each piece. From the leaves up, a node is cut off as soon as it has gathered
    /// enough voters.
    fn cut(&mut self, sizes: MinSizes) -> &[usize] {
        self.gathered.resize(self.nodes.len(), 0);
        self.tops.clear();
        let mut in_earlier_trees = 0;
        for (at, node) in self.nodes.iter().enumerate().rev() {
            let voters = std::mem::take(&mut self.gathered[at]) + node.voters;
            let is_enough = voters >= sizes.at(at);
            if node.parent == NONE {
                // What is left at a root stays with the last piece, which borders on it.
                if !is_enough && self.tops.len() > in_earlier_trees {
                    self.tops.pop();
                }
                self.tops.push(at);
                in_earlier_trees = self.tops.len();
            } else if is_enough {
                self.tops.push(at);
            } else {
                self.gathered[node.parent as usize] += voters;
            }
        }
        &self.tops
    }
}

/// The provinces in depth-first order. The search goes on to the neighbour with the fewest unvisited
/// neighbours (Warnsdorff's rule), which leaves few provinces behind to make side branches.
fn spanning_forest(problem: Problem, budget: &mut Budget) -> Result<Vec<Node>, Exhausted> {
    let graph = problem.graph;
    // The unvisited neighbours of each province that is itself unvisited.
    let degree = |province| Some(graph.around(province).len() as u32);
    let mut free: Vec<Option<u32>> = (0..graph.cells()).map(degree).collect();
    let mut nodes = Vec::with_capacity(graph.cells());
    // Each node on the way down, and the neighbours that it has not yet come back for.
    let mut stack = Vec::new();
    for root in 0..graph.cells() {
        let mut next = free[root].map(|_| root);
        while let Some(province) = next {
            budget.spend(SEARCH_WORK)?;
            let parent = stack.last().map_or(NONE, |&(node, _)| node);
            stack.push((nodes.len() as u32, graph.neighbours(province)));
            nodes.push(Node {
                province: province as u32,
                parent,
                voters: problem.voters[province],
            });
            free[province] = None;
            let count_down = |other: usize| {
                let count = free[other].as_mut()?;
                *count -= 1;
                Some((*count, other))
            };
            next = graph.neighbours(province).filter_map(count_down).min().map(|(_, other)| other);
            while next.is_none()
                && let Some((_, others)) = stack.last_mut()
            {
                next = others.find(|&other| free[other].is_some());
                stack.pop_if(|_| next.is_none());
            }
        }
    }
    Ok(nodes)
}
