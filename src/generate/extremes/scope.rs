//! Which instances a design of extremes may use.

use std::ops::RangeInclusive;

use crate::generate::{CONTEST_PROVINCES, CONTEST_SIDE, Family};

/// The instances that may be tried. By default, all that the contest allows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scope {
    /// Never empty.
    pub families: Vec<Family>,
    pub longest_side: usize,
    /// If the optimum must be known: up to how many provinces it can be found on any map.
    pub solved_up_to: Option<usize>,
}

impl Default for Scope {
    fn default() -> Self {
        Self { families: Family::ALL.to_vec(), longest_side: CONTEST_SIDE, solved_up_to: None }
    }
}

impl Scope {
    /// The N that this map may have. A strip stays a path, and a lattice as fine as it can be.
    pub fn provinces(&self, family: Family, height: usize, width: usize) -> RangeInclusive<usize> {
        let max = match (family, self.solved_up_to) {
            (Family::Strip, _) => height.max(width),
            (Family::Planted, _) | (_, None) => height * width,
            (_, Some(solved)) => solved.min(height * width),
        };
        let max = max.min(CONTEST_PROVINCES);
        (if family == Family::Lattice { max } else { 1 })..=max
    }
}
