//! Refuting a window by counting: a packing bound, for maps that fall apart without their hubs.
//!
//! Take h provinces, the hubs, out of the map. At most h districts have a hub. Every other district
//! is connected, and so lies within one component of what is left. A component has room for only so
//! many districts. A window is refuted if there is no room for K districts, or if K districts that
//! there is room for cannot hold all the voters. This holds whichever provinces are called hubs.

use std::cmp::Reverse;

use crate::solve::bound::articulation::{Link, visit_in_postorder};
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::problem::Problem;
use crate::solve::window::Window;

/// The work of the depth-first search, for each province. A count then takes a unit for each.
const SEARCH_WORK: usize = 4;
/// The work of a count, however small the map.
const MIN_COUNT_WORK: usize = 10;

pub struct PackingBound<'a> {
    problem: Problem<'a>,
    hubs: Vec<u32>,
    /// The whole map, the map without the first hub, without the first two, and so on as needed.
    maps: Vec<MapWithoutHubs>,
    refuted_last_window: bool,
}

struct MapWithoutHubs {
    hubs: usize,
    postorder: Vec<(u32, Link)>,
}

struct Component {
    voters: u64,
    /// No more districts of the window's least size fit in it.
    max_districts: u64,
}

impl<'a> PackingBound<'a> {
    pub fn new(problem: Problem<'a>, mut hubs: Vec<u32>) -> Self {
        hubs.truncate(problem.districts);
        Self { problem, hubs, maps: Vec::new(), refuted_last_window: false }
    }

    /// How many hubs must be taken out to refute the window, if any number does.
    pub fn find_refutation(
        &mut self,
        window: Window,
        budget: &mut Budget,
    ) -> Result<Option<usize>, Exhausted> {
        for hubs in 0..=self.hubs.len() {
            if self.refutes(hubs, window, budget)? {
                self.refuted_last_window = true;
                return Ok(Some(hubs));
            }
        }
        self.refuted_last_window = false;
        Ok(None)
    }

    pub fn refuted_last_window(&self) -> bool {
        self.refuted_last_window
    }

    /// Whether the count without the first `hubs` hubs refutes the window.
    pub fn refutes(
        &mut self,
        hubs: usize,
        window: Window,
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        let problem = self.problem;
        while self.maps.len() <= hubs {
            budget.spend(SEARCH_WORK * problem.provinces())?;
            let (hubs, mut postorder) = (self.maps.len(), Vec::new());
            visit_in_postorder(
                problem.graph,
                &self.hubs[..hubs],
                || budget.is_late(),
                |province, link| postorder.push((province as u32, link)),
            )?;
            debug_assert_eq!(hubs + postorder.len(), problem.provinces());
            self.maps.push(MapWithoutHubs { hubs, postorder });
        }
        budget.spend(MIN_COUNT_WORK + problem.provinces())?;
        Ok(self.maps[hubs].refutes(problem, window))
    }
}

impl MapWithoutHubs {
    /// Each hub offers one place for a district, and each component `max_districts` places. A plan
    /// uses K of them. A hub's place holds at most `high` voters. So does each of a component's,
    /// until its voters run out: then one place holds the remainder, and the others nothing. So no
    /// plan holds more voters than the K best places do.
    fn refutes(&self, problem: Problem, window: Window) -> bool {
        let (mut places, mut full_places, mut remainders) = (self.hubs, self.hubs, Vec::new());
        for Component { voters, max_districts } in self.components(problem.voters, window.low) {
            debug_assert!(max_districts <= voters / window.low);
            let full = max_districts.min(voters / window.high);
            places += max_districts as usize;
            full_places += full as usize;
            remainders.extend((full < max_districts).then(|| voters % window.high));
        }
        let districts = problem.districts;
        remainders.sort_unstable_by_key(|&voters| Reverse(voters));
        let in_remainders: u64 =
            remainders.iter().take(districts.saturating_sub(full_places)).sum();
        let held = window.times(full_places.min(districts)).high.saturating_add(in_remainders);
        places < districts || held < problem.voters.iter().sum()
    }

    /// Perl and Schach's greedy count for trees, on the tree of biconnected components.
    ///
    /// From the leaves up, a district is counted as soon as `low` voters have gathered. Invariant,
    /// for a part that one province cuts off: no plan has more districts inside it than were
    /// counted, and a plan with just as many passes no more voters on to that province. A plan with
    /// fewer may pass on more, but those all join that province's district, so they win back at
    /// most the one district that was given up.
    ///
    /// Provinces on common cycles pool their voters, as if those could be shared out in any way.
    /// That can only count too many districts, which weakens the bound and keeps it true.
    fn components(&self, voters: &[u64], low: u64) -> Vec<Component> {
        // For each province: its voters with those passed on to it, and the pool of its subtree.
        let (mut gathered, mut pooled) = (voters.to_vec(), vec![0; voters.len()]);
        let (mut components, mut total, mut districts) = (Vec::new(), 0, 0);
        for &(province, link) in &self.postorder {
            let province = province as usize;
            let is_district = gathered[province] >= low;
            total += voters[province];
            districts += u64::from(is_district);
            let spare = pooled[province] + if is_district { 0 } else { gathered[province] };
            match link {
                Link::Cycle(parent) => pooled[parent as usize] += spare,
                Link::Articulation(parent) => {
                    districts += spare / low;
                    gathered[parent as usize] += spare % low;
                }
                Link::Root => {
                    debug_assert_eq!(pooled[province], 0, "no cycle passes a root");
                    components.push(Component { voters: total, max_districts: districts });
                    (total, districts) = (0, 0);
                }
            }
        }
        components
    }
}
