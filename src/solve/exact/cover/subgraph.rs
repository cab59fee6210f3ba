//! An induced subgraph of up to 128 provinces, in which a set of nodes is one integer (a bit set).

use std::cmp::Reverse;

use crate::solve::problem::Problem;
use crate::solve::window::Window;

pub type Set = u128;

pub const MAX_NODES: usize = Set::BITS as usize;

/// The members in rising order.
#[inline]
pub fn members(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        // The remainder changes nothing, but spares the callers their bounds checks.
        let member = set.trailing_zeros() as usize % MAX_NODES;
        (set != 0).then(|| {
            set &= set - 1;
            member
        })
    })
}

/// The nodes are numbered from the heaviest, so the input's order matters only among equals.
pub struct Subgraph {
    /// The province of each node.
    pub provinces: Vec<u32>,
    pub all: Set,
    /// The nodes with a neighbour outside, where their district may find more voters. The whole map
    /// has none.
    pub boundary: Set,
    pub voters: [u64; MAX_NODES],
    pub neighbours: [Set; MAX_NODES],
}

impl Subgraph {
    pub fn new(problem: Problem, mut provinces: Vec<u32>) -> Self {
        let rank = |&province: &u32| (Reverse(problem.voters[province as usize]), province);
        provinces.sort_unstable_by_key(rank);
        let (mut all, mut boundary) = (0, 0);
        let (mut voters, mut neighbours) = ([0; MAX_NODES], [0; MAX_NODES]);
        for (node, &province) in provinces.iter().enumerate() {
            all |= 1 << node;
            voters[node] = problem.voters[province as usize];
            let around = problem.graph.around(province as usize);
            // Not all of so many neighbours are inside. The edges to those that are inside are found
            // from their other ends. An edge between two such nodes is lost, which does no harm:
            // without it a part may fall in two, but both halves touch the boundary and so fit.
            if around.len() >= MAX_NODES {
                boundary |= 1 << node;
                continue;
            }
            for next in around {
                match provinces.binary_search_by_key(&rank(next), rank) {
                    Ok(other) => {
                        neighbours[node] |= 1 << other;
                        neighbours[other] |= 1 << node;
                    }
                    Err(_) => boundary |= 1 << node,
                }
            }
        }
        Self { provinces, all, boundary, voters, neighbours }
    }

    #[inline]
    pub fn voters_of(&self, set: Set) -> u64 {
        members(set).map(|node| self.voters[node]).sum()
    }

    #[inline]
    pub fn touches_boundary(&self, set: Set) -> bool {
        set & self.boundary != 0
    }

    /// Whether a connected set may be a part of a cover.
    pub fn fits(&self, set: Set, window: Window) -> bool {
        let voters = self.voters_of(set);
        voters <= window.high && (voters >= window.low || self.touches_boundary(set))
    }

    /// The nodes of more than `voters`, which are the first few.
    #[inline]
    pub fn heavier_than(&self, voters: u64) -> Set {
        let count = self.voters[..self.provinces.len()].partition_point(|&own| own > voters);
        !Set::MAX.unbounded_shl(count as u32)
    }

    /// Whether all of `set` is connected by ways that stay `within` a set that contains it.
    #[inline]
    pub fn is_connected_within(&self, set: Set, within: Set) -> bool {
        set & !self.flood(set, within) == 0
    }

    /// The connected components of `set`.
    #[inline]
    pub fn components(&self, mut set: Set) -> impl Iterator<Item = Set> {
        std::iter::from_fn(move || {
            let component = self.flood(set, set);
            set ^= component;
            (component != 0).then_some(component)
        })
    }

    /// Breadth-first search from the first of `goal`. It stops early once it has all of `goal`.
    #[inline]
    fn flood(&self, goal: Set, within: Set) -> Set {
        let mut reached = goal & goal.wrapping_neg();
        let mut frontier = reached;
        while frontier != 0 && goal & !reached != 0 {
            let around = members(frontier).fold(0, |around, node| around | self.neighbours[node]);
            frontier = around & within & !reached;
            reached |= frontier;
        }
        reached
    }
}
