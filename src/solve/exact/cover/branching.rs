//! Choosing the node to branch on: the one with the fewest possible districts (the "fail first"
//! rule). Counting them all would take too long, so the districts of many nodes are listed side by
//! side, in rounds of doubling length, and the first node whose list is complete is chosen.
//!
//! The choice affects only the speed. Each node is in exactly one district of a cover, so trying
//! all the districts of any one node loses no cover.

use super::districts::{Constraints, DistrictEnumerator};
use super::subgraph::{Set, Subgraph};
use crate::solve::budget::{Budget, Exhausted};

/// The work of one step of a [`DistrictEnumerator`].
const STEP_WORK: usize = 12;
/// A district that is listed counts as this many steps, because it has to be followed up.
const STEPS_PER_DISTRICT: usize = 8;
/// The steps of the first node in the first round.
const FIRST_ROUND_STEPS: usize = 16;
/// Later nodes get fewer steps. The node at this place gets half as many as the first.
const HALF_STEPS_PLACE: usize = 8;

/// The districts of one node, as far as they have been listed.
struct Listing {
    node: usize,
    enumerator: DistrictEnumerator,
    steps: usize,
    untried: Vec<Set>,
}

impl Listing {
    /// If the budget has run out, nothing changes.
    fn step(
        &mut self,
        graph: &Subgraph,
        constraints: &Constraints,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        budget.spend(STEP_WORK)?;
        let district = self.enumerator.step(graph, constraints);
        self.steps += 1 + district.map_or(0, |_| STEPS_PER_DISTRICT);
        self.untried.extend(district);
        Ok(())
    }
}

/// Chooses a node and hands out its districts. It can go on after the budget has run out.
pub struct BranchSelector {
    /// Only one is left once the node is chosen.
    listings: Vec<Listing>,
    round_steps: usize,
    max_round_steps: usize,
}

impl BranchSelector {
    /// The likeliest `nodes` come first. If no list is complete after a round of `max_round_steps`,
    /// the heaviest node is chosen.
    pub fn new(nodes: Vec<usize>, max_round_steps: usize) -> Self {
        let listing = |node| Listing {
            node,
            enumerator: DistrictEnumerator::new(node),
            steps: 0,
            untried: Vec::new(),
        };
        let listings = nodes.into_iter().map(listing).collect();
        Self { listings, round_steps: FIRST_ROUND_STEPS, max_round_steps }
    }

    /// The district to try. It stays the same until [`Self::reject`] is called, so none is lost
    /// when a try is cut short. `None` when all have been tried.
    pub fn district(
        &mut self,
        graph: &Subgraph,
        constraints: &Constraints,
        budget: &mut Budget,
    ) -> Result<Option<Set>, Exhausted> {
        while self.listings.len() > 1 {
            if let Some(place) = self.run_round(graph, constraints, budget)? {
                self.listings = vec![self.listings.swap_remove(place)];
            }
        }
        let chosen = &mut self.listings[0];
        while chosen.untried.is_empty() && !chosen.enumerator.is_finished() {
            chosen.step(graph, constraints, budget)?;
        }
        Ok(chosen.untried.last().copied())
    }

    pub fn reject(&mut self) {
        debug_assert_eq!(self.listings.len(), 1);
        self.listings[0].untried.pop();
    }

    pub fn chosen_node(&self) -> usize {
        self.listings[0].node
    }

    /// The place of the chosen node, if this round decides.
    fn run_round(
        &mut self,
        graph: &Subgraph,
        constraints: &Constraints,
        budget: &mut Budget,
    ) -> Result<Option<usize>, Exhausted> {
        for (place, listing) in self.listings.iter_mut().enumerate() {
            while listing.steps < self.round_steps * HALF_STEPS_PLACE / (HALF_STEPS_PLACE + place) {
                listing.step(graph, constraints, budget)?;
                if listing.enumerator.is_finished() {
                    return Ok(Some(place));
                }
            }
        }
        self.round_steps *= 2;
        let heaviest = (0..self.listings.len()).min_by_key(|&place| self.listings[place].node);
        Ok(heaviest.filter(|_| self.round_steps > self.max_round_steps))
    }
}
