//! When to stop: at a deadline, after an amount of work, or when the user asks.
//!
//! Every method reports its work here, in units of about one visit to a province. A run that is
//! limited by work alone never looks at the time, and so is repeatable.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use rayon::prelude::*;

/// Some tenths of a millisecond. The limits are checked once for each such amount of work.
pub const WORK_PER_ITERATION: u64 = 20_000;

/// About what a unit of work takes, for cutting time into slices.
const TIME_PER_UNIT: Duration = Duration::from_nanos(12);

#[derive(Debug)]
pub struct Exhausted;

#[derive(Clone)]
pub struct Budget<'a> {
    deadline: Option<Instant>,
    max_work: u64,
    stop: &'a AtomicBool,
    work: u64,
    next_check: u64,
}

impl<'a> Budget<'a> {
    pub fn new(deadline: Option<Instant>, max_work: u64, stop: &'a AtomicBool) -> Self {
        Self { deadline, max_work, stop, work: 0, next_check: 0 }
    }

    /// What has been spent.
    #[inline]
    pub fn work(&self) -> u64 {
        self.work
    }

    pub fn has_deadline(&self) -> bool {
        self.deadline.is_some()
    }

    pub fn is_past_deadline(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Whether the deadline has passed, or a stop was asked for.
    pub fn is_late(&self) -> bool {
        self.is_past_deadline() || self.stop.load(Relaxed)
    }

    #[inline]
    pub fn spend(&mut self, work: usize) -> Result<(), Exhausted> {
        self.work += work as u64;
        if self.work < self.next_check { Ok(()) } else { self.check() }
    }

    /// Fails if the work or the time is used up.
    pub fn check(&mut self) -> Result<(), Exhausted> {
        if self.work >= self.max_work || self.is_late() {
            self.next_check = 0;
            return Err(Exhausted);
        }
        self.next_check = self.work + WORK_PER_ITERATION;
        Ok(())
    }

    /// About how much more work there is room for.
    pub fn work_left(&self) -> u64 {
        let time = self.deadline.map(|end| end.saturating_duration_since(Instant::now()));
        let in_time = time.map_or(u128::MAX, |time| time.as_nanos() / TIME_PER_UNIT.as_nanos());
        in_time.min(self.max_work.saturating_sub(self.work).into()) as u64
    }

    /// Adds work that was done under another budget.
    pub fn charge(&mut self, work: u64) {
        self.work += work;
    }

    /// A new budget that ends when this one would, or after `work`.
    pub fn at_most(&self, work: u64) -> Self {
        Self::new(self.deadline, work.min(self.max_work.saturating_sub(self.work)), self.stop)
    }

    /// A new budget that ends when this one would.
    pub fn remainder(&self) -> Self {
        self.at_most(u64::MAX)
    }

    /// A new budget that ends only at the deadline, for a step whose work is bounded in any case.
    pub fn without_work_limit(&self) -> Self {
        Self::new(self.deadline, u64::MAX, self.stop)
    }

    /// A new budget that ends only when a stop is asked for, for a step that outranks the clock.
    pub fn until_stopped(&self) -> Self {
        Self::new(None, u64::MAX, self.stop)
    }

    /// A new budget for about `work`. Against a deadline it is a length of time, so that threads
    /// with different tasks finish together.
    pub fn slice(&self, work: u32) -> Self {
        match self.deadline {
            Some(end) => Self {
                deadline: Some(end.min(Instant::now() + TIME_PER_UNIT * work)),
                ..self.remainder()
            },
            None => self.at_most(work.into()),
        }
    }

    /// Whether `work`, done since this slice was made, has used it up. It serves tasks that can
    /// pause only now and then.
    pub fn is_used_up_by(&self, work: u64) -> bool {
        work >= self.max_work || self.is_late()
    }

    /// Does each job on a thread of its own, and spends what the longest did.
    pub fn in_parallel<J: Send, T: Send>(
        &mut self,
        jobs: Vec<J>,
        work: impl Fn(J, &mut Self) -> T + Sync,
    ) -> Vec<T> {
        let run = |job| {
            let mut budget = self.remainder();
            (work(job, &mut budget), budget.work)
        };
        // One job must not start the global pool of threads.
        let (results, spent): (Vec<T>, Vec<u64>) = match jobs.len() {
            ..=1 => jobs.into_iter().map(run).unzip(),
            _ => jobs.into_par_iter().with_max_len(1).map(run).unzip(),
        };
        self.work += spent.into_iter().max().unwrap_or(0);
        self.next_check = 0;
        results
    }

    /// A new budget for a first step that even the shortest run takes. It has `work`, however
    /// little this one has, and half of the time that is left, or `MIN_TIME` if that is more.
    pub fn for_setup(&self, work: u64) -> Self {
        /// Well within the 0.2 s by which a run may miss its deadline.
        const MIN_TIME: Duration = Duration::from_millis(20);
        let now = Instant::now();
        let halfway = |end: Instant| now + (end.saturating_duration_since(now) / 2).max(MIN_TIME);
        Self::new(self.deadline.map(halfway), work, self.stop)
    }
}
