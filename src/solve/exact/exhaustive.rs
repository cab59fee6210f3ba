//! Exhaustive search on a small map: which windows to give to the exact [`super::cover`].
//!
//! Two searches take turns. One asks for the widest windows that would beat the best plan; when all
//! are refuted, that plan is optimal. That can take long, so the other asks for narrow windows, which
//! raise the bound meanwhile. Either may find a better plan.

use super::cover::{ExactCover, Subgraph};
use super::refuted::RefutedWindows;
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::candidate::Candidate;
use crate::solve::problem::Problem;
use crate::solve::window::Window;

/// The searches take turns of at most about this much work.
const MAX_TURN_WORK: u64 = 200_000;
/// The work of choosing a window.
const CHOICE_WORK: u64 = 100;
/// The wide windows get this many times the work of the narrow ones.
const WIDE_WORK_RATIO: u64 = 3;
/// A narrow window adds, at each end, the distance from the bound to the best plan divided by this.
const MARGIN_DIVISOR: u64 = 8;

/// Each search has a cover of its own, because a cover can pause in only one window.
struct Search {
    cover: ExactCover,
    work: u64,
}

pub struct ExhaustiveSearch<'a> {
    problem: Problem<'a>,
    wide: Search,
    narrow: Search,
    /// A stack of ranges. Invariant: if a plan beats the best, the voters of its smallest district
    /// lie in one of them.
    ranges: Vec<(u64, u64)>,
    /// The narrow window whose turn was cut short.
    paused_window: Option<Window>,
}

impl<'a> ExhaustiveSearch<'a> {
    pub fn new(problem: Problem<'a>) -> Self {
        let [wide, narrow] = [(); 2].map(|()| {
            let whole_map = Subgraph::new(problem, (0..problem.provinces() as u32).collect());
            Search { cover: ExactCover::new(whole_map), work: 0 }
        });
        Self { problem, wide, narrow, ranges: vec![(1, u64::MAX)], paused_window: None }
    }

    pub fn work(&self) -> u64 {
        self.wide.work + self.narrow.work
    }

    /// Works until `best` is proved optimal or the budget runs out.
    pub fn advance(
        &mut self,
        refuted: &mut RefutedWindows,
        best: &mut Candidate,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        while refuted.bound().disparity < best.disparity {
            let is_wide = self.wide.work <= WIDE_WORK_RATIO * self.narrow.work;
            let mut turn = budget.at_most(MAX_TURN_WORK);
            // A turn that is cut short refutes nothing, and the next goes on with it.
            let _ = match is_wide {
                true => self.try_wide_window(refuted, best, &mut turn),
                false => self.try_narrow_window(refuted, best, &mut turn),
            };
            let work = turn.work() + CHOICE_WORK;
            (if is_wide { &mut self.wide } else { &mut self.narrow }).work += work;
            budget.spend(work as usize)?;
        }
        Ok(())
    }

    /// One window holds every better plan of the next range. If it is refuted, the range is done.
    /// If some plan fits it, the range is split so that this plan fits neither half's window.
    fn try_wide_window(
        &mut self,
        refuted: &mut RefutedWindows,
        best: &mut Candidate,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        debug_assert!(!self.ranges.is_empty(), "the bound is below the best plan in no range");
        let Some(range) = self.ranges.last_mut() else { return Ok(()) };
        let Some((first, last)) = refuted.open_range(*range, best.disparity) else {
            self.ranges.pop();
            return Ok(());
        };
        let window = Window { low: first, ..Window::beating(best.disparity, last) };
        let mut fitting = Window::of(best.disparity);
        if !window.contains(fitting) {
            let Some(found) = self.wide.find_or_refute(self.problem, window, refuted, budget)?
            else {
                return Ok(());
            };
            fitting = Window::of(found.disparity);
            best.keep_better(found);
        }
        // The lower half's window ends below the plan's largest district, and the upper half's
        // starts above its smallest.
        let max_cut = Window::beating_up_to(best.disparity, fitting.high).low - 1;
        let cut = fitting.low.midpoint(max_cut).min(last);
        *range = (first, cut);
        self.ranges.push((cut + 1, last));
        Ok(())
    }

    /// Tries a window a little wider than the one that holds the bound down.
    fn try_narrow_window(
        &mut self,
        refuted: &mut RefutedWindows,
        best: &mut Candidate,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let Some(Window { low, high }) = refuted.lowest_open() else { return Ok(()) };
        let distance = low.saturating_sub(Window::beating_up_to(best.disparity, high).low);
        let margin = distance / MARGIN_DIVISOR;
        let next = Window { low: low - margin, high: high + margin };
        let is_useful =
            |window: &Window| Window::beating(best.disparity, window.low).contains(*window);
        let window = self.paused_window.filter(is_useful).unwrap_or(next);
        self.paused_window = Some(window);
        if let Some(found) = self.narrow.find_or_refute(self.problem, window, refuted, budget)? {
            best.keep_better(found);
        }
        self.paused_window = None;
        Ok(())
    }
}

impl Search {
    fn find_or_refute(
        &mut self,
        problem: Problem,
        window: Window,
        refuted: &mut RefutedWindows,
        budget: &mut Budget,
    ) -> Result<Option<Candidate>, Exhausted> {
        let plan = self.cover.plan(problem.districts, window, budget)?;
        if plan.is_none() {
            refuted.insert(window);
        }
        Ok(plan.map(|plan| Candidate::new(problem, plan)))
    }
}
