//! Minimising D with a method that only says whether a plan fits a given window: interval branch
//! and bound on the voters of the smallest district, and bisection on those of the largest.
//!
//! Invariant: if a plan beats the record, its smallest district lies in the range of some task. A
//! task is dropped only when no plan fits its widest window, which holds all such plans. So if the
//! method overlooks no plan, the record is the optimum once no task is left.
//!
//! No proof rests on this. A bound comes only from the windows that the method itself refuted.

use std::collections::VecDeque;

use super::window::Window;
use crate::model::Disparity;

/// The plans whose smallest district has `first..=last` voters.
#[derive(Clone, Copy)]
struct Job {
    first: u64,
    last: u64,
    /// During a bisection, for which `first == last`: the least that their largest can have.
    min_high: Option<u64>,
}

pub struct WindowSearch {
    /// See [`super::bound::Bound::limits`].
    limits: Disparity,
    record: Disparity,
    /// Breadth first, so that the record is good before any range is studied closely.
    jobs: VecDeque<Job>,
}

impl WindowSearch {
    pub fn new(limits: Disparity) -> Self {
        let jobs = [Job { first: 1, last: limits.min_voters(), min_high: None }].into();
        Self { limits, record: Disparity::new(1, 0), jobs }
    }

    /// Asks `find` for every window that might beat `known`. It gives the disparity of some plan
    /// within the window, if it has one. After an error of `find`, a new call goes on from there.
    pub fn run<E>(
        &mut self,
        known: Disparity,
        mut find: impl FnMut(Window) -> Result<Option<Disparity>, E>,
    ) -> Result<(), E> {
        self.record = self.record.min(known);
        while let Some(&Job { first, last, min_high }) = self.jobs.front() {
            let lowest_high = min_high.unwrap_or(self.limits.max_voters());
            // With a smaller smallest district, even the lowest largest one would beat nothing.
            let first = first.max(Window::beating_up_to(self.record, lowest_high).low);
            if first > last {
                self.jobs.pop_front();
                continue;
            }
            let highest = Window::beating(self.record, last).high;
            let high = min_high.map_or(highest, |min_high| min_high.midpoint(highest));
            let window = Window { low: first, high };
            let found = find(window)?;
            debug_assert!(found.is_none_or(|found| window.contains(Window::of(found))));
            self.record = found.map_or(self.record, |found| found.min(self.record));
            self.jobs.pop_front();

            let job = |first, last, min_high| Job { first, last, min_high };
            match found {
                None if min_high.is_none() => {}
                None => self.jobs.push_front(job(first, last, Some(high + 1))),
                Some(_) if first == last => {
                    self.jobs.push_front(job(first, last, Some(lowest_high)));
                }
                Some(_) => {
                    let middle = (u128::from(first) * u128::from(last)).isqrt() as u64;
                    self.jobs.push_front(job(middle, middle, None));
                    self.jobs.extend([job(middle + 1, last, None), job(first, middle - 1, None)]);
                }
            }
        }
        Ok(())
    }
}
