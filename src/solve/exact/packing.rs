//! Refuting a window by counting, on maps that fall apart without their hubs.
//!
//! Each hub is in one district, and every other district lies within one of the parts that the hubs
//! leave. A part has room for only so many, and the hubs' districts must take what those do not.

use std::cmp::Reverse;

use crate::solve::bound::blocks::{self, Link};
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::problem::Problem;
use crate::solve::window::Window;

/// The map without some hubs, in the order of [`blocks::walk`].
struct Parts {
    hubs: usize,
    order: Vec<(u32, Link)>,
}

pub struct Packing<'a> {
    problem: Problem<'a>,
    /// The whole map, that without the first hub, without the first two, and so on as needed.
    parts: Vec<Parts>,
    hubs: Vec<u32>,
    refuted_last_window: bool,
}

impl<'a> Packing<'a> {
    pub fn new(problem: Problem<'a>) -> Self {
        Self::around(problem, problem.hubs())
    }

    /// Any provinces may serve as `hubs`.
    pub fn around(problem: Problem<'a>, mut hubs: Vec<u32>) -> Self {
        hubs.truncate(problem.districts);
        Self { problem, parts: Vec::new(), hubs, refuted_last_window: false }
    }

    /// How many hubs must be taken out to refute the window, if any number does.
    pub fn refuting(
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

    pub fn refutes(
        &mut self,
        hubs: usize,
        window: Window,
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        let problem = self.problem;
        while self.parts.len() <= hubs {
            budget.spend(4 * problem.provinces())?;
            let (hubs, mut order) = (self.parts.len(), Vec::new());
            blocks::walk(
                problem.graph,
                &self.hubs[..hubs],
                || budget.is_late(),
                |province, link| order.push((province as u32, link)),
            )?;
            self.parts.push(Parts { hubs, order });
        }
        budget.spend(10 + problem.provinces())?;
        Ok(self.parts[hubs].refute(problem, window))
    }
}

impl Parts {
    /// Hubs that share a district only make it harder, so each is given its own.
    fn refute(&self, problem: Problem, window: Window) -> bool {
        let (mut room, mut full, mut remainders) = (self.hubs, self.hubs, Vec::new());
        for (voters, most) in self.capacities(problem.voters, window.low) {
            let filled = most.min(voters / window.high);
            room += most as usize;
            full += filled as usize;
            remainders.extend((filled < most).then(|| voters % window.high));
        }
        // The districts hold the most if as many as possible are full, and the others take the
        // largest remainders.
        let districts = problem.districts;
        remainders.sort_unstable_by_key(|&voters| Reverse(voters));
        let partly: u64 = remainders.iter().take(districts.saturating_sub(full)).sum();
        let held = window.times(full.min(districts)).high.saturating_add(partly);
        room < districts || held < problem.voters.iter().sum()
    }

    /// The voters of each part, and the most districts of `low` voters that it can hold.
    ///
    /// From the leaves up, a district is closed as soon as it has enough: voters that are passed on
    /// through one province could only help one district. Within a ring they may divide in any way.
    fn capacities(&self, voters: &[u64], low: u64) -> Vec<(u64, u64)> {
        let (mut gathered, mut in_ring) = (voters.to_vec(), vec![0; voters.len()]);
        let (mut parts, mut total, mut districts) = (Vec::new(), 0, 0);
        for &(province, link) in &self.order {
            let province = province as usize;
            let is_closed = gathered[province] >= low;
            total += voters[province];
            districts += u64::from(is_closed);
            let spare = in_ring[province] + if is_closed { 0 } else { gathered[province] };
            match link {
                Link::Ring(parent) => in_ring[parent as usize] += spare,
                Link::Hangs(parent) => {
                    districts += spare / low;
                    gathered[parent as usize] += spare % low;
                }
                Link::Root => {
                    parts.push((std::mem::take(&mut total), std::mem::take(&mut districts)))
                }
            }
        }
        parts
    }
}
