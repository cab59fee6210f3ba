//! What the solver needs of an instance, or of a coarser map of it: a graph, voters and K.

use std::cmp::Reverse;
use std::collections::VecDeque;

use num_integer::Integer;

use crate::model::{Adjacency, Graph, Instance, totals};

/// The label of a province that has none yet.
pub const UNLABELLED: u32 = u32::MAX;

/// A hub has more than this many times the mean number of neighbours.
const HUB_FACTOR: u64 = 3;
const MAX_HUBS: usize = 8;
/// See [`Problem::is_large`].
const MAX_ORDINARY_PROVINCES: usize = 20_000;

#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub graph: &'a Graph,
    pub voters: &'a [u64],
    pub districts: usize,
}

impl<'a> From<&'a Instance> for Problem<'a> {
    fn from(instance: &'a Instance) -> Self {
        Self { graph: instance.graph(), voters: instance.voters(), districts: instance.districts() }
    }
}

impl Problem<'_> {
    pub fn provinces(self) -> usize {
        self.voters.len()
    }

    /// Whether reaching a first good plan soon matters more than its last few voters.
    pub fn is_large(self) -> bool {
        self.provinces() > MAX_ORDINARY_PROVINCES
    }

    /// The few provinces that have far more neighbours than is usual, the one with the most first.
    pub fn hubs(self) -> Vec<u32> {
        let degree = |&province: &u32| self.graph.around(province as usize).len();
        let least = hub_degree(self.graph);
        let mut hubs: Vec<u32> =
            (0..self.provinces() as u32).filter(|province| degree(province) >= least).collect();
        hubs.sort_by_key(|hub| Reverse(degree(hub)));
        hubs.truncate(MAX_HUBS.min(self.districts));
        hubs
    }

    /// The voters of each district.
    pub fn totals(self, district_of: &[u32]) -> Vec<u64> {
        totals(self.voters, district_of.iter().copied(), self.districts)
    }

    /// Gives each unlabelled province the label of the nearest one that can reach it, by
    /// breadth-first search from all labelled ones at once.
    pub fn spread(self, labels: &mut [u32], may_cross: impl Fn(usize, usize) -> bool) {
        let labelled = (0..labels.len() as u32).filter(|&from| labels[from as usize] != UNLABELLED);
        let mut queue: VecDeque<u32> = labelled.collect();
        while let Some(from) = queue.pop_front() {
            for next in self.graph.neighbours(from as usize) {
                if labels[next] == UNLABELLED && may_cross(from as usize, next) {
                    labels[next] = labels[from as usize];
                    queue.push_back(next as u32);
                }
            }
        }
    }
}

/// The fewest neighbours that make a node a hub.
pub fn hub_degree(graph: &Graph) -> usize {
    let degrees: u64 = (0..graph.cells()).map(|node| graph.around(node).len() as u64).sum();
    (HUB_FACTOR * degrees / graph.cells() as u64) as usize + 1
}

/// The greatest common divisor of the voters, or 1 if there are none.
pub fn common_factor(voters: &[u64]) -> u64 {
    let divisor = |factor: u64, voters: &u64| Some(voters.gcd(&factor)).filter(|&new| new != 1);
    voters.iter().try_fold(0, divisor).unwrap_or(1).max(1)
}
