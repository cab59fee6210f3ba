//! Up to 128 provinces, in which a set is one integer.

use std::cmp::Reverse;

use crate::solve::problem::Problem;
use crate::solve::window::Window;

pub type Set = u128;

pub const MOST_NODES: usize = Set::BITS as usize;

/// The members in rising order.
pub fn members(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let member = set.trailing_zeros() as usize % MOST_NODES;
        (set != 0).then(|| {
            set &= set - 1;
            member
        })
    })
}

/// The nodes are numbered from the heaviest, so the input's order matters only among equals.
pub struct Patch {
    pub provinces: Vec<u32>,
    pub all: Set,
    /// The nodes with a neighbour outside the patch, where their district may find more voters.
    pub rim: Set,
    pub voters: [u64; MOST_NODES],
    pub neighbours: [Set; MOST_NODES],
}

impl Patch {
    pub fn new(problem: Problem, mut provinces: Vec<u32>) -> Self {
        let rank = |&province: &u32| (Reverse(problem.voters[province as usize]), province);
        provinces.sort_unstable_by_key(rank);
        let (mut all, mut rim) = (0, 0);
        let (mut voters, mut neighbours) = ([0; MOST_NODES], [0; MOST_NODES]);
        for (node, &province) in provinces.iter().enumerate() {
            all |= 1 << node;
            voters[node] = problem.voters[province as usize];
            let around = problem.graph.around(province as usize);
            // A hub's edges are found from their other ends. One between two hubs is not needed,
            // since both are on the rim.
            if around.len() >= MOST_NODES {
                rim |= 1 << node;
                continue;
            }
            for next in around {
                match provinces.binary_search_by_key(&rank(next), rank) {
                    Ok(other) => {
                        neighbours[node] |= 1 << other;
                        neighbours[other] |= 1 << node;
                    }
                    Err(_) => rim |= 1 << node,
                }
            }
        }
        Self { provinces, all, rim, voters, neighbours }
    }

    pub fn voters_of(&self, set: Set) -> u64 {
        members(set).map(|node| self.voters[node]).sum()
    }

    /// Whether a connected `set` can be all that a district has in the patch.
    pub fn fits(&self, set: Set, window: Window) -> bool {
        let voters = self.voters_of(set);
        voters <= window.high && (voters >= window.low || set & self.rim != 0)
    }

    pub fn no_heavier_than(&self, most: u64) -> Set {
        let heavier = self.voters[..self.provinces.len()].partition_point(|&voters| voters > most);
        Set::MAX.unbounded_shl(heavier as u32)
    }

    /// What the first of `goal` reaches inside `within`. It stops once that is all of `goal`.
    pub fn flood(&self, goal: Set, within: Set) -> Set {
        let mut reached = goal & goal.wrapping_neg();
        let mut frontier = reached;
        while frontier != 0 && goal & !reached != 0 {
            let around = members(frontier).fold(0, |around, node| around | self.neighbours[node]);
            frontier = around & within & !reached;
            reached |= frontier;
        }
        reached
    }

    pub fn pieces(&self, mut set: Set) -> impl Iterator<Item = Set> {
        std::iter::from_fn(move || {
            let piece = self.flood(set, set);
            set ^= piece;
            (piece != 0).then_some(piece)
        })
    }
}
