//! Choosing among the methods, in slices of work between slices of search.

use super::corridors::Corridors;
use super::cover::MOST_NODES;
use super::local::Local;
use super::packing::Packing;
use super::staircase::Staircase;
use super::whole::Whole;
use crate::model::Instance;
use crate::solve::bound::Bound;
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::candidate::Candidate;

/// Up to this many provinces, the proof is finished whatever the budget.
pub const ALWAYS_SOLVED: usize = 20;
/// So is that of a path of up to this many. A longer one takes long enough to heed the clock.
const ALWAYS_SOLVED_PATH: usize = 10_000;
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
    instance: &'a Instance,
    stairs: Staircase,
    stage: Stage<'a>,
}

impl<'a> Prover<'a> {
    pub fn new(instance: &'a Instance, bound: Bound) -> Self {
        Self { instance, stairs: Staircase::new(instance, bound), stage: Stage::Start }
    }

    /// Works until the budget is spent or nothing is left to try against `best`, which it may
    /// improve. Small maps and paths are finished whatever the budget.
    pub fn advance(&mut self, best: &mut Candidate, budget: &mut Budget) {
        while self.bound().disparity < best.disparity && !matches!(self.stage, Stage::Done) {
            let finished = match self.is_always_solved() {
                true => self.work(best, &mut budget.unlimited()),
                false => self.work(best, budget),
            };
            if finished.is_err() {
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
            Stage::Local(..) => 10,
            Stage::Done => 0,
        }
    }

    fn is_always_solved(&self) -> bool {
        let is_path = matches!(&self.stage, Stage::Corridors(corridors) if corridors.is_one_path());
        self.instance.provinces() <= if is_path { ALWAYS_SOLVED_PATH } else { ALWAYS_SOLVED }
    }

    fn next_stage(&self) -> Stage<'a> {
        let instance = self.instance;
        if matches!(self.stage, Stage::Start)
            && let Some(corridors) = Corridors::find(instance, self.bound().limits)
        {
            return Stage::Corridors(corridors);
        }
        match (&self.stage, instance.provinces()) {
            (Stage::Whole(..) | Stage::Local(..), _) => Stage::Done,
            (_, ..=MOST_NODES) => {
                Stage::Whole(Packing::new(instance), Box::new(Whole::new(instance)))
            }
            (_, ..=MOST_REFUTED) => Stage::Local(Packing::new(instance), Local::new(instance)),
            _ => Stage::Done,
        }
    }

    /// Finishes the stage, unless the budget runs out.
    fn work(&mut self, best: &mut Candidate, budget: &mut Budget) -> Result<(), Exhausted> {
        let stairs = &mut self.stairs;
        match &mut self.stage {
            // Even looking at a larger map's shape can wait for a budget.
            Stage::Start if self.instance.provinces() > ALWAYS_SOLVED_PATH => budget.spend(0)?,
            Stage::Start | Stage::Done => {}
            Stage::Corridors(corridors) => corridors.advance(stairs, best, budget)?,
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
