//! A usable plan outranks the clock. A plan is *usable* if its D is at most twice the baseline's.
//!
//! The baseline of a large map takes longer than a good plan does. But its D is at least the lower
//! bound, so a plan within twice the bound is usable. Only without such a plan is the baseline
//! finished, however late it is, and the better of the two is kept. With a thread to spare, it is
//! begun before that is known, so that it seldom makes a run late.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread::{Builder, Scope, ScopedJoinHandle};

use super::baseline::merge_while;
use super::bound::Bound;
use super::budget::Budget;
use super::candidate::Candidate;
use super::problem::Problem;
use crate::model::Disparity;

/// When a search had its first usable plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Readiness {
    /// Before the deadline, or there was none.
    InTime,
    Late,
    /// It was stopped before it was sure of one.
    Interrupted,
}

/// Whether the bound alone shows that the plan is usable.
pub fn is_near_bound(plan: &Candidate, bound: Bound) -> bool {
    let (max, min) = (bound.disparity.max_voters(), bound.disparity.min_voters());
    plan.disparity <= Disparity::new(max.saturating_mul(2), min)
}

pub struct Safeguard<'a> {
    problem: Problem<'a>,
    budget: Budget<'a>,
    /// The thread that has begun the baseline, which goes on while `is_open`.
    ahead: Option<ScopedJoinHandle<'a, Option<Vec<u32>>>>,
    is_open: Arc<AtomicBool>,
    is_late: bool,
    readiness: Option<Readiness>,
}

impl<'a> Safeguard<'a> {
    /// `spare_thread` is where the baseline may be begun at once.
    pub fn new(
        problem: Problem<'a>,
        budget: Budget<'a>,
        spare_thread: Option<&'a Scope<'a, '_>>,
    ) -> Self {
        // Counted work is done as it was asked for.
        let readiness = (!budget.has_deadline()).then_some(Readiness::InTime);
        let is_open = Arc::new(AtomicBool::new(true));
        let ahead =
            spare_thread.filter(|_| readiness.is_none() && problem.is_large()).and_then(|scope| {
                let (is_open, unhurried) = (Arc::clone(&is_open), budget.until_stopped());
                let merge =
                    move || merge_while(problem, || is_open.load(Relaxed) && !unhurried.is_late());
                Builder::new().spawn_scoped(scope, merge).ok()
            });
        Self { problem, budget, ahead, is_open, is_late: false, readiness }
    }

    /// Notes that the first plan is there. Unlike the search after it, it does not heed the clock.
    pub fn note_first_plan(&mut self) {
        self.is_late = self.budget.is_past_deadline();
    }

    /// Makes sure that `best` is usable. Only the first call does any work.
    pub fn ensure(&mut self, best: &mut Candidate, bound: Bound) -> Readiness {
        if self.readiness.is_none() && !is_near_bound(best, bound) {
            let must_wait = !self.ahead.as_ref().is_some_and(ScopedJoinHandle::is_finished);
            match self.baseline() {
                Some(baseline) => best.keep_better(Candidate::new(self.problem, baseline)),
                None => self.readiness = Some(Readiness::Interrupted),
            }
            self.is_late |= must_wait && self.budget.is_past_deadline();
        }
        self.accept()
    }

    /// For a best plan that is known to be usable.
    pub fn accept(&mut self) -> Readiness {
        self.is_open.store(false, Relaxed);
        *self.readiness.get_or_insert(if self.is_late {
            Readiness::Late
        } else {
            Readiness::InTime
        })
    }

    /// `None` if a stop is asked for.
    fn baseline(&mut self) -> Option<Vec<u32>> {
        let unhurried = self.budget.until_stopped();
        match self.ahead.take() {
            Some(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            None => merge_while(self.problem, || !unhurried.is_late()),
        }
    }
}
