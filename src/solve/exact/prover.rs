//! Choosing among the methods, in slices of work between slices of search.

use super::corridors::Corridors;
use super::cover::MOST_NODES;
use super::local::Local;
use super::packing::Packing;
use super::staircase::Staircase;
use super::whole::Whole;
use crate::solve::bound::Bound;
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::candidate::Candidate;
use crate::solve::problem::Problem;

/// On a map of up to this many provinces, a proof is usually quicker than a search.
pub const MAX_SMALL_PROVINCES: usize = 20;
/// So it is on a path of up to this many.
const MAX_SHORT_PATH: usize = 10_000;
/// Past this many provinces only corridors are looked for.
const MOST_REFUTED: usize = 100_000;
/// A small map that is not proved after this much work, some seconds, seldom will be.
const HOPEFUL_WORK: u64 = 200_000_000;

enum Stage<'a> {
    Start,
    Corridors(Corridors<'a>),
    Whole(Packing<'a>, Box<Whole<'a>>),
    Local(Packing<'a>, Local<'a>),
    Done,
}

/// Raises the lower bound, and keeps what it has learnt between calls.
pub struct Prover<'a> {
    problem: Problem<'a>,
    stairs: Staircase,
    stage: Stage<'a>,
}

impl<'a> Prover<'a> {
    pub fn new(problem: Problem<'a>, bound: Bound) -> Self {
        Self { problem, stairs: Staircase::new(problem, bound), stage: Stage::Start }
    }

    /// Works until the budget is spent or nothing is left to try against `best`, which it may
    /// improve. A step that cannot be paused may outlast `slice`, but never `limit`.
    pub fn advance(&mut self, best: &mut Candidate, slice: &mut Budget, limit: &Budget) {
        while self.bound().disparity < best.disparity && !matches!(self.stage, Stage::Done) {
            if self.work(best, slice, limit).is_err() {
                return;
            }
            self.stage = self.next_stage();
        }
        self.stage = Stage::Done;
    }

    /// The best that is proven so far.
    pub fn bound(&self) -> Bound {
        self.stairs.bound()
    }

    /// The share of all the work that it deserves at present, in percent.
    pub fn appetite(&self) -> u32 {
        match &self.stage {
            Stage::Start | Stage::Corridors(_) => 50,
            Stage::Whole(_, whole) if whole.work() < HOPEFUL_WORK => 50,
            Stage::Whole(..) => 25,
            Stage::Local(packing, _) if packing.refuted_last_window() => 50,
            Stage::Local(..) => 10,
            Stage::Done => 0,
        }
    }

    /// Whether the proof should be tried before any search.
    pub fn expects_quick_proof(&self) -> bool {
        let Problem { graph, .. } = self.problem;
        let is_path = || (0..self.problem.provinces()).all(|node| graph.around(node).len() <= 2);
        match self.problem.provinces() {
            ..=MAX_SMALL_PROVINCES => true,
            provinces => provinces <= MAX_SHORT_PATH && is_path(),
        }
    }

    fn next_stage(&self) -> Stage<'a> {
        let problem = self.problem;
        if matches!(self.stage, Stage::Start)
            && let Some(corridors) = Corridors::find(problem, self.bound().limits)
        {
            return Stage::Corridors(corridors);
        }
        match (&self.stage, problem.provinces()) {
            (Stage::Whole(..) | Stage::Local(..), _) => Stage::Done,
            (_, ..=MOST_NODES) => {
                Stage::Whole(Packing::new(problem), Box::new(Whole::new(problem)))
            }
            (_, ..=MOST_REFUTED) => Stage::Local(Packing::new(problem), Local::new(problem)),
            _ => Stage::Done,
        }
    }

    /// Finishes the stage, unless the budget runs out.
    fn work(
        &mut self,
        best: &mut Candidate,
        budget: &mut Budget,
        limit: &Budget,
    ) -> Result<(), Exhausted> {
        let stairs = &mut self.stairs;
        match &mut self.stage {
            Stage::Start => budget.check()?,
            Stage::Done => {}
            Stage::Corridors(corridors) => corridors.advance(stairs, best, budget, limit)?,
            Stage::Whole(packing, whole) => {
                climb(stairs, packing, None, best, budget)?;
                whole.advance(stairs, best, budget)?;
            }
            Stage::Local(packing, local) => climb(stairs, packing, Some(local), best, budget)?,
        }
        Ok(())
    }
}

/// Refutes the window that holds the bound down, again and again, until no method can.
fn climb(
    stairs: &mut Staircase,
    packing: &mut Packing,
    mut local: Option<&mut Local>,
    best: &Candidate,
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    while let Some(window) = stairs.weakest().filter(|_| stairs.bound().disparity < best.disparity)
    {
        if let Some(hubs) = packing.refuting(window, budget)? {
            stairs.refute_around(window, best.disparity, |wider| {
                packing.refutes(hubs, wider, budget)
            })?;
        } else if let Some(local) = &mut local
            && let Some(mut spot) = local.refuting(window, budget)?
        {
            stairs.refute_around(window, best.disparity, |wider| spot.refutes(wider, budget))?;
        } else {
            break;
        }
    }
    Ok(())
}
