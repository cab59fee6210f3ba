//! When to stop.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use rayon::prelude::*;

/// Some tenths of a millisecond of work, in units of about one visit to a province.
pub const WORK_AN_ITERATION: u64 = 20_000;

/// About what a unit of work takes, for cutting time into slices.
const TIME_A_UNIT: Duration = Duration::from_nanos(12);

#[derive(Debug)]
pub struct Exhausted;

/// Counts work, so that a run without a deadline is repeatable.
#[derive(Clone)]
pub struct Budget<'a> {
    deadline: Option<Instant>,
    most_work: u64,
    stop: &'a AtomicBool,
    work: u64,
    next_look: u64,
}

impl<'a> Budget<'a> {
    pub fn new(deadline: Option<Instant>, most_work: u64, stop: &'a AtomicBool) -> Self {
        Self { deadline, most_work, stop, work: 0, next_look: 0 }
    }

    pub fn work(&self) -> u64 {
        self.work
    }

    /// Whether the deadline has passed, or a stop was asked for.
    pub fn is_late(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline) || self.stop.load(Relaxed)
    }

    pub fn spend(&mut self, work: usize) -> Result<(), Exhausted> {
        self.work += work as u64;
        if self.work < self.next_look {
            return Ok(());
        }
        if self.work >= self.most_work || self.is_late() {
            return Err(Exhausted);
        }
        self.next_look = self.work + WORK_AN_ITERATION;
        Ok(())
    }

    /// A new budget that ends when this one would, or after `work`.
    pub fn at_most(&self, work: u64) -> Self {
        Self::new(self.deadline, work.min(self.most_work.saturating_sub(self.work)), self.stop)
    }

    /// A new budget for about `work`. Against a deadline it is a length of time, so that threads
    /// with different tasks finish together.
    pub fn slice(&self, work: u32) -> Self {
        match self.deadline {
            Some(end) => Self {
                deadline: Some(end.min(Instant::now() + TIME_A_UNIT * work)),
                ..self.at_most(u64::MAX)
            },
            None => self.at_most(work.into()),
        }
    }

    /// Whether `work`, done since this slice was made, has used it up. It serves tasks that can
    /// pause only now and then.
    pub fn is_outlasted_by(&self, work: u64) -> bool {
        work >= self.most_work || self.is_late()
    }

    /// Does each job on a thread of its own, and spends what the longest did.
    pub fn in_parallel<J: Send, T: Send>(
        &mut self,
        jobs: Vec<J>,
        work: impl Fn(J, &mut Self) -> T + Sync,
    ) -> Vec<T> {
        let run = |job| {
            let mut budget = self.at_most(u64::MAX);
            (work(job, &mut budget), budget.work)
        };
        // One job must not start the global pool of threads.
        let (results, spent): (Vec<T>, Vec<u64>) = match jobs.len() {
            ..=1 => jobs.into_iter().map(run).unzip(),
            _ => jobs.into_par_iter().with_max_len(1).map(run).unzip(),
        };
        self.work += spent.into_iter().max().unwrap_or(0);
        self.next_look = 0;
        results
    }

    /// A new budget that no amount of work ends, but half the time that is left.
    pub fn half_the_time(&self) -> Self {
        let now = Instant::now();
        let deadline = self.deadline.map(|end| now + end.saturating_duration_since(now) / 2);
        Self::new(deadline, u64::MAX, self.stop)
    }

    /// A new budget that only the stop flag ends.
    pub fn unlimited(&self) -> Self {
        Self::new(None, u64::MAX, self.stop)
    }
}
