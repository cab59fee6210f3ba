//! What the solver needs of an instance, or of a coarser map of it: a graph, voters and K.

use std::collections::VecDeque;

use num_integer::Integer;

use crate::model::{Adjacency, Graph, Instance, totals};

/// The label of a province that has none yet.
pub const UNLABELLED: u32 = u32::MAX;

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
        self.provinces() > 20_000
    }

    /// The voters of each district.
    pub fn totals(self, district_of: &[u32]) -> Vec<u64> {
        totals(self.voters, district_of.iter().copied(), self.districts)
    }

    /// Gives each unlabelled province the label of the nearest one that can reach it.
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

/// The greatest common divisor of the voters, or 1 if there are none.
pub fn common_factor(voters: &[u64]) -> u64 {
    let divisor = |factor: u64, voters: &u64| Some(voters.gcd(&factor)).filter(|&new| new != 1);
    voters.iter().try_fold(0, divisor).unwrap_or(1).max(1)
}
