//! One round of repairs, on one thread or shared between several.
//!
//! Each thread has a copy of the plan and a part of the map to mend first. They work for a
//! fraction of a millisecond, and then [`merge`] makes the copies agree. The stints are counted in work, so
//! the result does not depend on how the threads are scheduled.

use super::merge::merge;
use super::partition::Partition;
use super::repair::Repairer;
use crate::random::Random;
use crate::solve::bisect::sweep_order;
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::problem::Problem;
use crate::solve::window::Window;

/// A round ends after this many repairs that leave no fewer outliers, and some more for each.
const IDLE_REPAIRS: usize = 200;
const IDLE_REPAIRS_AN_OUTLIER: usize = 4;
/// The work between merges, and some more for each outlier.
const STINT: usize = 15_000;
const STINT_AN_OUTLIER: usize = 100;
/// A thread takes another's outlier after drawing this many that are not its own.
const DRAWS: usize = 8;

/// The repairs since the outliers last got fewer, and how many of those were too large.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub idle: usize,
    pub too_large: usize,
}

struct Lane<'a> {
    partition: Partition<'a>,
    repairer: Repairer,
    random: Random,
}

pub struct Crew<'a> {
    /// Between stints all hold the same plan.
    lanes: Vec<Lane<'a>>,
    typical: u64,
    /// How far along the map each province lies.
    positions: Vec<u32>,
}

impl<'a> Crew<'a> {
    /// `typical` is the most voters that the smallest district can have.
    pub fn new(problem: Problem<'a>, district_of: Vec<u32>, typical: u64, random: Random) -> Self {
        let (partition, repairer) =
            (Partition::new(problem, district_of), Repairer::new(problem.provinces(), typical));
        Self { lanes: vec![Lane { partition, repairer, random }], typical, positions: Vec::new() }
    }

    pub fn partition(&self) -> &Partition<'a> {
        &self.lanes[0].partition
    }

    /// Repairs outliers of `window` until none is left or that stops helping.
    pub fn repair(
        &mut self,
        window: Window,
        lanes: usize,
        budget: &mut Budget,
    ) -> Result<Tally, Exhausted> {
        let problem = self.partition().problem;
        budget.spend(problem.districts + problem.provinces() / 16)?;
        self.resize(lanes, budget)?;
        self.lanes.iter_mut().for_each(|lane| lane.partition.set_window(window));
        let (mut fewest, mut tally) = (usize::MAX, Tally::default());
        while let outliers @ 1.. = self.partition().outliers().len()
            && tally.idle < IDLE_REPAIRS + IDLE_REPAIRS_AN_OUTLIER * outliers
        {
            if let [lane] = &mut self.lanes[..] {
                let outlier = lane.random.pick(lane.partition.outliers());
                lane.repair(outlier, &mut tally, budget)?;
                lane.partition.journal.clear();
            } else {
                self.stint(&mut tally, budget)?;
            }
            if self.partition().outliers().len() < fewest {
                (fewest, tally) = (self.partition().outliers().len(), Tally::default());
            }
        }
        self.lanes.iter_mut().for_each(|lane| lane.partition.ease_pressure());
        Ok(tally)
    }

    fn resize(&mut self, lanes: usize, budget: &mut Budget) -> Result<(), Exhausted> {
        self.lanes.truncate(lanes);
        let problem = self.partition().problem;
        while self.lanes.len() < lanes {
            let (partition, random) = (self.partition().clone(), self.lanes[0].random.fork());
            let repairer = Repairer::new(problem.provinces(), self.typical);
            self.lanes.push(Lane { partition, repairer, random });
        }
        if lanes > 1 && self.positions.is_empty() {
            let order = sweep_order(problem.graph, &mut self.lanes[0].random, budget)?;
            self.positions = vec![0; problem.provinces()];
            (0..).zip(order).for_each(|(at, province)| self.positions[province as usize] = at);
        }
        Ok(())
    }

    fn stint(&mut self, tally: &mut Tally, budget: &mut Budget) -> Result<(), Exhausted> {
        let positions = &self.positions;
        let position = |partition: &Partition, district: u32| {
            positions[partition.members[district as usize][0] as usize]
        };
        let first = self.partition();
        let mut outliers: Vec<u32> =
            first.outliers().iter().map(|&outlier| position(first, outlier)).collect();
        outliers.sort_unstable();
        let lanes = self.lanes.len();
        let border = |lane: usize| match lane * outliers.len() / lanes {
            0 => 0,
            at if at == outliers.len() => u32::MAX,
            at => outliers[at - 1].midpoint(outliers[at]),
        };
        let work = (STINT + STINT_AN_OUTLIER * outliers.len()) as u64;
        let jobs = self.lanes.iter_mut().enumerate().collect();
        let tallies = budget.in_parallel(jobs, |(index, lane): (usize, &mut Lane), budget| {
            let (own, mut tally) = (border(index)..border(index + 1), Tally::default());
            while let outliers @ [_, ..] = lane.partition.outliers()
                && budget.work() < work
            {
                let mut drawn = (0..DRAWS).map(|_| lane.random.pick(outliers));
                let mine = drawn.find(|&outlier| own.contains(&position(&lane.partition, outlier)));
                let outlier = mine.unwrap_or_else(|| lane.random.pick(outliers));
                if lane.repair(outlier, &mut tally, budget).is_err() {
                    break;
                }
            }
            tally
        });
        for Tally { idle, too_large } in tallies {
            tally.idle += idle;
            tally.too_large += too_large;
        }
        let goal = self.lanes[0].repairer.goal(self.partition().window());
        merge(
            &mut self.lanes.iter_mut().map(|lane| &mut lane.partition).collect::<Vec<_>>(),
            &goal,
        );
        budget.spend(outliers.len())
    }
}

impl Lane<'_> {
    fn repair(
        &mut self,
        outlier: u32,
        tally: &mut Tally,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let partition = &mut self.partition;
        tally.idle += 1;
        tally.too_large +=
            usize::from(partition.totals[outlier as usize] > partition.window().high);
        self.repairer.repair(partition, outlier, &mut self.random, budget)
    }
}
