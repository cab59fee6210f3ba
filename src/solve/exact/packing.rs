//! Refuting a window by counting: a packing bound, for maps that fall apart without their hubs.
//!
//! Take h provinces, the hubs, out of the map. At most h districts have a hub. Every other district
//! is connected, and so lies within one component of what is left. A component has room for only so
//! many districts, and the hubs' districts must take the voters that those do not. A window is
//! refuted if there is no room for K districts, or if K districts cannot hold all the voters. This
//! holds whichever provinces are called hubs.

use crate::model::Adjacency;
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
    hub_voters: Vec<u64>,
    postorder: Vec<(u32, Link)>,
    /// The outlet of each component, in the order of their roots.
    outlets: Vec<Outlet>,
    /// The low end of the last window, and the components as they were counted for it.
    counted: (u64, Vec<Component>),
}

struct Component {
    voters: u64,
    /// No more districts of the window's least size fit in it.
    max_districts: u64,
}

impl<'a> PackingBound<'a> {
    pub fn new(problem: Problem<'a>, mut hubs: Vec<u32>) -> Self {
        debug_assert!(hubs.len() <= usize::from(u8::MAX));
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
            self.maps.push(MapWithoutHubs::new(problem, &self.hubs[..self.maps.len()], budget)?);
        }
        let map = &mut self.maps[hubs];
        if map.counted.0 != window.low {
            budget.spend(problem.provinces())?;
            map.counted = (window.low, map.components(problem.voters, window.low));
        }
        budget.spend(MIN_COUNT_WORK + map.outlets.len() + problem.districts)?;
        Ok(map.refutes(problem.districts, window))
    }
}

impl MapWithoutHubs {
    fn new(problem: Problem, hubs: &[u32], budget: &Budget) -> Result<Self, Exhausted> {
        let (mut postorder, mut outlets, mut outlet) = (Vec::new(), Vec::new(), Outlet::None);
        let mut touched = vec![Outlet::None; problem.provinces()];
        for (index, &hub) in hubs.iter().enumerate() {
            for next in problem.graph.neighbours(hub as usize) {
                touched[next] = touched[next].and(Outlet::One(index as u8));
            }
        }
        visit_in_postorder(
            problem.graph,
            hubs,
            || budget.is_late(),
            |province, link| {
                postorder.push((province as u32, link));
                outlet = outlet.and(touched[province]);
                if matches!(link, Link::Root) {
                    outlets.push(std::mem::replace(&mut outlet, Outlet::None));
                }
            },
        )?;
        debug_assert_eq!(hubs.len() + postorder.len(), problem.provinces());
        let hub_voters = hubs.iter().map(|&hub| problem.voters[hub as usize]).collect();
        Ok(Self { hub_voters, postorder, outlets, counted: (0, Vec::new()) })
    }

    /// The components must have been counted for this window.
    ///
    /// Each hub offers one *place* for a district, and each component `max_districts` places. A plan
    /// uses K of them. A component's places hold at most `high` voters each, until its voters run
    /// out: then one place holds the remainder, and the others nothing. What the used places do not
    /// hold must go to the hubs' districts, which have only so much room.
    ///
    /// So a plan can leave unused only as many places as that room allows. The most are given up by
    /// taking the lightest first: among the places of one outlet, a lighter one can always stand in
    /// for a heavier, and the common room takes the most if it takes the lightest of those. If more
    /// than K places must still be used, no plan fits.
    fn refutes(&self, districts: usize, Window { low, high }: Window) -> bool {
        debug_assert_eq!(self.counted.0, low);
        let Some(mut room) = Room::new(&self.hub_voters, high) else { return true };
        // A hub's place is unused if it shares a district with another hub. That costs its room.
        let mut filled = vec![(high, Outlet::Several); self.hub_voters.len()];
        let mut places = filled.len();
        for (&Component { voters, max_districts }, &outlet) in
            self.counted.1.iter().zip(&self.outlets)
        {
            let held = voters.min(max_districts.saturating_mul(high));
            if !room.take(voters - held, outlet) {
                return true;
            }
            places += max_districts as usize;
            filled
                .extend((0..held.div_ceil(high)).map(|at| ((held - at * high).min(high), outlet)));
        }
        // Too few places, even with those that hold nothing.
        if places < districts {
            return true;
        }
        if filled.len() <= districts {
            return false;
        }
        filled.sort_unstable_by_key(|&(voters, _)| voters);
        let still_used = filled.into_iter().filter(|&(voters, outlet)| !room.take(voters, outlet));
        still_used.count() > districts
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

/// The hubs that a component borders on. Its voters can go to no other.
#[derive(Clone, Copy, PartialEq)]
enum Outlet {
    None,
    /// By its index among the hubs.
    One(u8),
    Several,
}

impl Outlet {
    fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::None, only) | (only, Self::None) => only,
            _ if self == other => self,
            _ => Self::Several,
        }
    }
}

/// The voters that the hubs' districts can still take: each of them, and all together.
struct Room {
    own: Vec<u64>,
    common: u64,
}

impl Room {
    /// `None` if a hub alone has more than `high` voters.
    fn new(hub_voters: &[u64], high: u64) -> Option<Self> {
        let own: Vec<u64> =
            hub_voters.iter().map(|&voters| high.checked_sub(voters)).collect::<Option<_>>()?;
        Some(Self { common: own.iter().copied().fold(0, u64::saturating_add), own })
    }

    /// False, and nothing changes, if there is no room for the voters.
    fn take(&mut self, voters: u64, outlet: Outlet) -> bool {
        let available = match outlet {
            Outlet::None => 0,
            Outlet::One(hub) => self.own[usize::from(hub)].min(self.common),
            Outlet::Several => self.common,
        };
        if voters > available {
            return false;
        }
        if let Outlet::One(hub) = outlet {
            self.own[usize::from(hub)] -= voters;
        }
        self.common -= voters;
        true
    }
}
