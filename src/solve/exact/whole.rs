//! Trying every plan of a small map, from both ends: the windows that would beat the best plan,
//! which ends in a proof, and narrower ones, which raise the bound meanwhile.

use super::cover::{Cover, Patch};
use super::staircase::Staircase;
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::candidate::Candidate;
use crate::solve::problem::Problem;
use crate::solve::window::Window;

/// The ends take turns of about this much work.
const TURN: u64 = 200_000;
/// The proof gets this many times the work of the bound.
const PROOF_SHARE: u64 = 3;
/// The bound's next window is wider, on each side, by what is left to prove over this.
const CLIMB_DIVISOR: u64 = 8;

struct End {
    cover: Cover,
    work: u64,
}

pub struct Whole<'a> {
    problem: Problem<'a>,
    proof: End,
    bound: End,
    /// Ranges of the smallest district's voters that the proof has yet to settle, the next last.
    ranges: Vec<(u64, u64)>,
    /// The window that the bound is working on.
    climbing: Option<Window>,
}

impl<'a> Whole<'a> {
    pub fn new(problem: Problem<'a>) -> Self {
        let end = || {
            let patch = Patch::new(problem, (0..problem.provinces() as u32).collect());
            End { cover: Cover::new(patch), work: 0 }
        };
        Self { problem, proof: end(), bound: end(), ranges: vec![(1, u64::MAX)], climbing: None }
    }

    pub fn work(&self) -> u64 {
        self.proof.work + self.bound.work
    }

    /// Works until `best` is proved optimal or the budget runs out.
    pub fn advance(
        &mut self,
        stairs: &mut Staircase,
        best: &mut Candidate,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        while stairs.bound().disparity < best.disparity {
            let is_proving = self.proof.work <= PROOF_SHARE * self.bound.work;
            let mut turn = budget.at_most(TURN);
            // A turn that is cut short is taken up again by the next.
            let _ = match is_proving {
                true => self.prove(stairs, best, &mut turn),
                false => self.climb(stairs, best, &mut turn),
            };
            let work = turn.work() + 100;
            (if is_proving { &mut self.proof } else { &mut self.bound }).work += work;
            budget.spend(work as usize)?;
        }
        Ok(())
    }

    /// Settles the next range with one window, or splits it at a plan which that window holds.
    fn prove(
        &mut self,
        stairs: &mut Staircase,
        best: &mut Candidate,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let Some(range) = self.ranges.last_mut() else { return Ok(()) };
        let Some((least, most)) = stairs.unsettled(*range, best.disparity) else {
            self.ranges.pop();
            return Ok(());
        };
        let window = Window { low: least, ..Window::beating(best.disparity, most) };
        let mut held = Window::of(best.disparity);
        if !window.contains(held) {
            let Some(found) = self.proof.search(self.problem, window, stairs, budget)? else {
                return Ok(());
            };
            held = Window::of(found.disparity);
            best.keep_better(found);
        }
        // The lower part's window ends below the plan, and the upper part's starts above it.
        let cut =
            held.low.midpoint(Window::beating_up_to(best.disparity, held.high).low - 1).min(most);
        *range = (least, cut);
        self.ranges.push((cut + 1, most));
        Ok(())
    }

    fn climb(
        &mut self,
        stairs: &mut Staircase,
        best: &mut Candidate,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let Some(weakest) = stairs.weakest() else { return Ok(()) };
        let room =
            weakest.low.saturating_sub(Window::beating_up_to(best.disparity, weakest.high).low);
        let margin = room / CLIMB_DIVISOR;
        let next = Window { low: weakest.low - margin, high: weakest.high + margin };
        let is_useful =
            |window: &Window| Window::beating(best.disparity, window.low).contains(*window);
        let window = *self.climbing.insert(self.climbing.filter(is_useful).unwrap_or(next));
        if let Some(found) = self.bound.search(self.problem, window, stairs, budget)? {
            best.keep_better(found);
        }
        self.climbing = None;
        Ok(())
    }
}

impl End {
    fn search(
        &mut self,
        problem: Problem,
        window: Window,
        stairs: &mut Staircase,
        budget: &mut Budget,
    ) -> Result<Option<Candidate>, Exhausted> {
        let plan = self.cover.plan(problem.districts, window, budget)?;
        if plan.is_none() {
            stairs.refute(window);
        }
        Ok(plan.map(|plan| Candidate::new(problem, plan)))
    }
}
