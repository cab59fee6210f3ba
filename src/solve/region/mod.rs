//! A few districts as a graph of at most 64 nodes, in which a set of nodes is one machine word,
//! and the two ways to divide such a graph anew.

mod branch_and_bound;
mod exchange;

pub use branch_and_bound::BranchAndBound;
pub use exchange::BorderExchange;

use super::window::Window;
use crate::support::bits::members;

pub const MAX_NODES: usize = 64;

#[derive(Clone)]
pub struct Region {
    pub all: u64,
    pub voters: [u64; MAX_NODES],
    pub neighbours: [u64; MAX_NODES],
    /// How much it costs to leave a node in a district outside the window.
    pub penalty: [u64; MAX_NODES],
}

/// What a division is judged by.
pub struct Objective {
    pub window: Window,
    /// The voters that a district typically has to spare. It is also the price of being outside
    /// at all, which makes one large miss cheaper than several.
    pub slack: u64,
    /// The weight of a district without penalty.
    pub weight: u64,
}

impl Objective {
    #[inline]
    pub fn cost(&self, distance: u64, penalty: u64) -> u64 {
        if distance == 0 {
            0
        } else {
            distance.saturating_add(self.slack).saturating_mul(self.weight + penalty)
        }
    }

    /// The furthest that districts can lie outside the window, together, for `cost`.
    #[inline]
    fn reach(&self, cost: u64) -> u64 {
        (cost / self.weight).saturating_sub(self.slack)
    }
}

fn lowest(set: u64) -> u64 {
    set & set.wrapping_neg()
}

impl Region {
    pub const EMPTY: Self = Self {
        all: 0,
        voters: [0; MAX_NODES],
        neighbours: [0; MAX_NODES],
        penalty: [0; MAX_NODES],
    };

    #[inline]
    pub fn voters_of(&self, set: u64) -> u64 {
        members(set).map(|node| self.voters[node]).sum()
    }

    #[inline]
    fn penalty_of(&self, set: u64) -> u64 {
        members(set).map(|node| self.penalty[node]).sum()
    }

    /// The cost of `set` as a district of `voters`.
    #[inline]
    fn cost(&self, set: u64, voters: u64, objective: &Objective) -> u64 {
        match objective.window.distance(voters) {
            0 => 0,
            distance => objective.cost(distance, self.penalty_of(set)),
        }
    }

    pub fn cost_of(&self, parts: &[u64], objective: &Objective) -> u64 {
        parts
            .iter()
            .map(|&part| self.cost(part, self.voters_of(part), objective))
            .fold(0, u64::saturating_add)
    }

    #[inline]
    fn around(&self, set: u64) -> u64 {
        members(set).fold(0, |around, node| around | self.neighbours[node])
    }

    /// What can be reached from `start` without leaving `within`.
    fn flood(&self, start: u64, within: u64) -> u64 {
        let (mut reached, mut frontier) = (start, start);
        while frontier != 0 && reached != within {
            frontier = self.around(frontier) & within & !reached;
            reached |= frontier;
        }
        reached
    }

    fn pieces(&self, mut set: u64) -> impl Iterator<Item = u64> {
        std::iter::from_fn(move || {
            let piece = self.flood(lowest(set), set);
            set ^= piece;
            (piece != 0).then_some(piece)
        })
    }

    fn is_connected(&self, set: u64) -> bool {
        set != 0 && self.flood(lowest(set), set) == set
    }
}
