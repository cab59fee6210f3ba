//! One step of the search: divide an outlier and some of its neighbours anew.
//!
//! A district that stays outside the window gathers pressure, which raises its cost until passing
//! its surplus to a neighbour pays. The surplus then wanders until it meets a deficit.

use super::excerpt::Excerpt;
use super::partition::Partition;
use super::relocate::{self, relocate};
use crate::random::Random;
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::region::{Carver, Exchanger, Goal};
use crate::solve::window::Window;

/// Districts of up to a random number of provinces in this range are carved, larger ones exchanged.
const CARVED_PROVINCES: (u64, u64) = (4, 10);
const MOST_CARVED_DISTRICTS: u64 = 5;
/// No third or later district joins a carving that has this many provinces.
const ENOUGH_CARVED_PROVINCES: usize = 30;
const CARVE_EFFORT: usize = 2500;
const EXCHANGE_EFFORT: usize = 1000;
const UNPRESSED_WEIGHT: u64 = 8;
/// One step in this many works on a neighbour of a stubborn outlier, to change what it can reach.
const STRAY_ODDS: usize = 4;
/// While the window is wide, one step in this many tries to move a whole district.
const RELOCATE_ODDS: usize = 2;
/// Past this pressure, one step in `MELT_ODDS` accepts sizes `MELT_WIDTHS` windows outside.
const MELT_PRESSURE: u64 = 200;
const MELT_ODDS: usize = 30;
const MELT_WIDTHS: u64 = 3;

/// Keeps its buffers between steps.
pub struct Repairer {
    excerpt: Excerpt,
    carver: Carver,
    exchanger: Exchanger,
    districts: Vec<u32>,
    around: Vec<u32>,
    rank: Vec<u32>,
    /// The most voters that the smallest district can have.
    typical: u64,
}

impl Repairer {
    pub fn new(provinces: usize, typical: u64) -> Self {
        Self {
            excerpt: Excerpt::new(provinces),
            carver: Carver::default(),
            exchanger: Exchanger::default(),
            districts: Vec::new(),
            around: Vec::new(),
            rank: vec![0; provinces],
            typical,
        }
    }

    pub fn goal(&self, window: Window) -> Goal {
        // One heavy province makes a wide window, of which the other districts can use little.
        let slack = window.width().min(2 * self.typical.saturating_sub(window.low));
        Goal { window, slack, weight: UNPRESSED_WEIGHT }
    }

    pub fn repair(
        &mut self,
        partition: &mut Partition,
        outlier: u32,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let mut focus = partition.random_member(outlier, random);
        partition.press(focus);
        let pressure = partition.pressure_on(&partition.members[outlier as usize]);
        let window = partition.window();
        let mut goal = self.goal(window);
        let is_wide = relocate::is_possible(window);
        if is_wide && pressure > 1 && random.one_in(RELOCATE_ODDS) {
            return relocate(partition, outlier, &goal, &mut self.rank, random, budget);
        }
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
            if pressure <= 1 || !random.one_in(STRAY_ODDS) {
                break;
            }
            district = random.pick(&self.around);
            focus = partition.random_member(district, random);
        }

        let is_carved = partition.size(district) as u64
            <= random.between(CARVED_PROVINCES.0, CARVED_PROVINCES.1);
        let wanted = if is_carved { random.between(2, MOST_CARVED_DISTRICTS) } else { 2 };
        self.gather(partition, district, wanted as usize, random);
        budget.spend(self.excerpt.take(partition, &self.districts, random))?;

        if pressure > MELT_PRESSURE && random.one_in(MELT_ODDS) {
            goal.window = window.widened(MELT_WIDTHS);
        }
        let Excerpt { region, parts, .. } = &self.excerpt;
        let divided = if is_carved {
            let focus = self.excerpt.node_of(focus);
            self.carver.improve(region, parts, focus, &goal, CARVE_EFFORT, budget)
        } else {
            let pair = [parts[0], parts[1]];
            self.exchanger.improve(region, pair, &goal, EXCHANGE_EFFORT, random, budget)
        };
        if let Some(parts) = divided {
            self.excerpt.put_back(partition, &self.districts, &parts);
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
                (voters + partition.totals[district as usize])
                    .abs_diff(window.low.midpoint(window.high))
            };
            let next = std::cmp::min_by_key(random.pick(around), random.pick(around), miss);
            districts.push(next);
            provinces += partition.size(next);
            voters += partition.totals[next as usize];
            if districts.len() == wanted || provinces >= ENOUGH_CARVED_PROVINCES {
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
