//! One step of the search: divide an outlier and some of its neighbours anew.
//!
//! Local minima are left by constraint weighting (the breakout method). A district that stays outside
//! the window gathers a penalty, which raises its cost until passing its surplus to a neighbour pays.
//! The surplus then moves on until it meets a deficit.

use super::extract::Extract;
use super::partition::Partition;
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::region::{BorderExchange, BranchAndBound, Objective};
use crate::solve::window::Window;
use crate::support::random::Random;

/// A district of up to a random number of provinces in this range is divided anew with a group of
/// neighbours, by branch and bound. A larger one exchanges provinces with one neighbour.
const SMALL_DISTRICT_PROVINCES: (u64, u64) = (4, 10);
const MAX_GROUP_DISTRICTS: u64 = 5;
/// No third or later district joins a group that has this many provinces.
const MAX_GROUP_PROVINCES: usize = 30;
const BRANCH_AND_BOUND_WORK: usize = 2500;
const EXCHANGE_WORK: usize = 1000;
const BASE_WEIGHT: u64 = 8;
/// One step in this many works on a neighbour of a lasting outlier, to change what it can reach.
const NEIGHBOUR_ODDS: usize = 4;
/// A window counts as wide from its low end divided by this.
const WIDE_WINDOW_DIVISOR: u64 = 6;
/// Past this penalty, one step in `RELAX_ODDS` accepts sizes `RELAX_WIDTHS` windows outside.
const RELAX_PENALTY: u64 = 200;
const RELAX_ODDS: usize = 30;
const RELAX_WIDTHS: u64 = 3;

/// Keeps its buffers between steps.
pub struct Repairer {
    extract: Extract,
    branch_and_bound: BranchAndBound,
    exchange: BorderExchange,
    districts: Vec<u32>,
    around: Vec<u32>,
    /// The most voters that the smallest district can have.
    max_low: u64,
}

impl Repairer {
    pub fn new(provinces: usize, max_low: u64) -> Self {
        Self {
            extract: Extract::new(provinces),
            branch_and_bound: BranchAndBound::default(),
            exchange: BorderExchange::default(),
            districts: Vec::new(),
            around: Vec::new(),
            max_low,
        }
    }

    pub fn objective(&self, window: Window) -> Objective {
        // One heavy province makes a wide window, of which the other districts can use little.
        let slack = window.width().min(2 * self.max_low.saturating_sub(window.low));
        Objective { window, slack, weight: BASE_WEIGHT }
    }

    pub fn repair(
        &mut self,
        partition: &mut Partition,
        outlier: u32,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let mut focus = partition.random_member(outlier, random);
        partition.penalise(focus);
        let penalty = partition.penalty_of(&partition.members[outlier as usize]);
        let window = partition.window();
        let mut objective = self.objective(window);
        let is_wide = window.width() >= window.low / WIDE_WINDOW_DIVISOR;
        let mut district = outlier;
        loop {
            self.around.clear();
            self.around.extend(partition.around(district));
            budget.spend(1 + self.around.len() / 4)?;
            if self.around.is_empty() {
                return Ok(());
            }
            if is_wide {
                // A narrow pass, rarely drawn by its few edges, may be the only way out.
                self.around.sort_unstable();
                self.around.dedup();
            }
            if penalty <= 1 || !random.one_in(NEIGHBOUR_ODDS) {
                break;
            }
            district = random.pick(&self.around);
            focus = partition.random_member(district, random);
        }

        let is_small = partition.size(district) as u64
            <= random.between(SMALL_DISTRICT_PROVINCES.0, SMALL_DISTRICT_PROVINCES.1);
        let wanted = if is_small { random.between(2, MAX_GROUP_DISTRICTS) } else { 2 };
        self.gather(partition, district, wanted as usize, random);
        budget.spend(self.extract.take(partition, &self.districts, random))?;

        if penalty > RELAX_PENALTY && random.one_in(RELAX_ODDS) {
            objective.window = window.widened(RELAX_WIDTHS);
        }
        let Extract { region, parts, .. } = &self.extract;
        let divided = if is_small {
            let focus = self.extract.node_of(focus);
            self.branch_and_bound.improve(
                region,
                parts,
                focus,
                &objective,
                BRANCH_AND_BOUND_WORK,
                budget,
            )
        } else {
            let pair = [parts[0], parts[1]];
            self.exchange.improve(region, pair, &objective, EXCHANGE_WORK, random, budget)
        };
        if let Some(parts) = divided {
            self.extract.put_back(partition, &self.districts, &parts);
        }
        Ok(())
    }

    /// Chooses up to `wanted` districts that touch, from `first`, whose neighbours are in `around`.
    /// Of two drawn, the one that brings the sum nearer to a whole number of windows joins.
    fn gather(&mut self, partition: &Partition, first: u32, wanted: usize, random: &mut Random) {
        let Self { districts, around, .. } = self;
        districts.clear();
        districts.push(first);
        let (mut provinces, mut voters) = (partition.size(first), partition.totals[first as usize]);
        loop {
            let window = partition.window().times(districts.len() + 1);
            let miss = |&district: &u32| {
                let sum = voters + partition.totals[district as usize];
                // Where D is above 2, aiming at the middle would never pair two large districts.
                if window.width() >= window.low {
                    window.distance(sum)
                } else {
                    sum.abs_diff(window.low.midpoint(window.high))
                }
            };
            let next = std::cmp::min_by_key(random.pick(around), random.pick(around), miss);
            districts.push(next);
            provinces += partition.size(next);
            voters += partition.totals[next as usize];
            if districts.len() == wanted || provinces >= MAX_GROUP_PROVINCES {
                return;
            }
            around.extend(partition.around(next));
            around.retain(|district| !districts.contains(district));
            if around.is_empty() {
                return;
            }
        }
    }
}
