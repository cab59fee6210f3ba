//! One round of repairs, on one thread or shared between several (bulk synchronous parallelism).
//!
//! Each thread has a copy of the plan and a part of the map to mend first. They work for an *epoch*, a
//! fraction of a millisecond, and then [`merge`] makes the copies agree. Epochs are counted in work, so
//! the result does not depend on how the threads are scheduled.

use super::merge::merge;
use super::partition::Partition;
use super::repair::Repairer;
use crate::solve::bisect::sweep_order;
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::problem::Problem;
use crate::solve::window::Window;
use crate::support::random::Random;

/// A round ends after this many repairs that leave no fewer outliers, and some more for each.
const MAX_IDLE_REPAIRS: usize = 200;
const IDLE_REPAIRS_PER_OUTLIER: usize = 4;
/// A round passes over all provinces. That takes a unit of work for this many.
const PROVINCES_PER_WORK: usize = 16;
/// The work between merges, and some more for each outlier.
const EPOCH_WORK: usize = 15_000;
const EPOCH_WORK_PER_OUTLIER: usize = 100;
/// A thread takes another's outlier after drawing this many that are not its own.
const DRAWS: usize = 8;

/// The repairs since the outliers last got fewer, and how many of those were too large.
#[derive(Clone, Copy, Default)]
pub struct IdleRepairs {
    pub count: usize,
    pub too_large: usize,
}

struct Worker<'a> {
    partition: Partition<'a>,
    repairer: Repairer,
    random: Random,
}

pub struct Workers<'a> {
    /// Between epochs all hold the same plan.
    workers: Vec<Worker<'a>>,
    max_low: u64,
    /// How far along the map each province lies.
    positions: Vec<u32>,
    /// The fewest outliers of this round, and the repairs since.
    min_outliers: usize,
    idle: IdleRepairs,
}

impl<'a> Workers<'a> {
    /// `max_low` is the most voters that the smallest district can have.
    pub fn new(problem: Problem<'a>, district_of: Vec<u32>, max_low: u64, random: Random) -> Self {
        let (partition, repairer) =
            (Partition::new(problem, district_of), Repairer::new(problem.provinces(), max_low));
        Self {
            workers: vec![Worker { partition, repairer, random }],
            max_low,
            positions: Vec::new(),
            min_outliers: usize::MAX,
            idle: IdleRepairs::default(),
        }
    }

    pub fn partition(&self) -> &Partition<'a> {
        &self.workers[0].partition
    }

    pub fn begin_round(&mut self, window: Window, budget: &mut Budget) {
        let problem = self.partition().problem;
        budget.charge((problem.districts + problem.provinces() / PROVINCES_PER_WORK) as u64);
        self.workers.iter_mut().for_each(|worker| worker.partition.set_window(window));
        (self.min_outliers, self.idle) = (usize::MAX, IdleRepairs::default());
    }

    /// Repairs outliers until none is left or that stops helping. If `must_pause` says so first, it
    /// fails, and the next call goes on with the round.
    pub fn finish_round(
        &mut self,
        threads: usize,
        must_pause: impl Fn(&Budget) -> bool,
        budget: &mut Budget,
    ) -> Result<IdleRepairs, Exhausted> {
        budget.spend(0)?;
        self.resize(threads, budget)?;
        while let outliers @ 1.. = self.partition().outliers().len()
            && self.idle.count < MAX_IDLE_REPAIRS + IDLE_REPAIRS_PER_OUTLIER * outliers
        {
            if let [worker] = &mut self.workers[..] {
                let outlier = worker.random.pick(worker.partition.outliers());
                worker.repair(outlier, &mut self.idle, budget)?;
                worker.partition.log.clear();
            } else {
                self.epoch(budget)?;
            }
            let outliers = self.partition().outliers().len();
            if outliers < self.min_outliers {
                (self.min_outliers, self.idle) = (outliers, IdleRepairs::default());
            }
            if must_pause(budget) {
                return Err(Exhausted);
            }
        }
        self.workers.iter_mut().for_each(|worker| worker.partition.decay_penalties());
        Ok(self.idle)
    }

    fn resize(&mut self, threads: usize, budget: &mut Budget) -> Result<(), Exhausted> {
        self.workers.truncate(threads);
        let problem = self.partition().problem;
        while self.workers.len() < threads {
            let (partition, random) = (self.partition().clone(), self.workers[0].random.fork());
            let repairer = Repairer::new(problem.provinces(), self.max_low);
            self.workers.push(Worker { partition, repairer, random });
        }
        if threads > 1 && self.positions.is_empty() {
            let order = sweep_order(problem.graph, &mut self.workers[0].random, budget)?;
            self.positions = vec![0; problem.provinces()];
            (0..).zip(order).for_each(|(at, province)| self.positions[province as usize] = at);
        }
        Ok(())
    }

    fn epoch(&mut self, budget: &mut Budget) -> Result<(), Exhausted> {
        let positions = &self.positions;
        let position = |partition: &Partition, district: u32| {
            positions[partition.members[district as usize][0] as usize]
        };
        let first = self.partition();
        let mut outliers: Vec<u32> =
            first.outliers().iter().map(|&outlier| position(first, outlier)).collect();
        outliers.sort_unstable();
        let threads = self.workers.len();
        let border = |worker: usize| match (worker as u64 * outliers.len() as u64 / threads as u64)
            as usize
        {
            0 => 0,
            at if at == outliers.len() => u32::MAX,
            at => outliers[at - 1].midpoint(outliers[at]),
        };
        let work = (EPOCH_WORK + EPOCH_WORK_PER_OUTLIER * outliers.len()) as u64;
        let jobs = self.workers.iter_mut().enumerate().collect();
        let counts = budget.in_parallel(jobs, |(index, worker): (usize, &mut Worker), budget| {
            let (own, mut idle) = (border(index)..border(index + 1), IdleRepairs::default());
            while let outliers @ [_, ..] = worker.partition.outliers()
                && budget.work() < work
            {
                let mut drawn = (0..DRAWS).map(|_| worker.random.pick(outliers));
                let mine =
                    drawn.find(|&outlier| own.contains(&position(&worker.partition, outlier)));
                let outlier = mine.unwrap_or_else(|| worker.random.pick(outliers));
                if worker.repair(outlier, &mut idle, budget).is_err() {
                    break;
                }
            }
            idle
        });
        for IdleRepairs { count, too_large } in counts {
            self.idle.count += count;
            self.idle.too_large += too_large;
        }
        let objective = self.workers[0].repairer.objective(self.partition().window());
        merge(
            &mut self.workers.iter_mut().map(|worker| &mut worker.partition).collect::<Vec<_>>(),
            &objective,
        );
        budget.spend(outliers.len())
    }
}

impl Worker<'_> {
    fn repair(
        &mut self,
        outlier: u32,
        idle: &mut IdleRepairs,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let partition = &mut self.partition;
        idle.count += 1;
        idle.too_large += usize::from(partition.totals[outlier as usize] > partition.window().high);
        self.repairer.repair(partition, outlier, &mut self.random, budget)
    }
}
