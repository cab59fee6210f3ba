//! Which method of proof suits the map, and how much of the work it should get.

use super::cover::MAX_NODES;
use super::exhaustive::ExhaustiveSearch;
use super::neighbourhoods::NeighbourhoodScan;
use super::packing::PackingBound;
use super::paths::PathSolver;
use super::refuted::RefutedWindows;
use crate::solve::bound::Bound;
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::candidate::Candidate;
use crate::solve::problem::Problem;

/// On a map of up to this many provinces, a proof is usually quicker than a search.
pub const MAX_SMALL_PROVINCES: usize = 20;
/// So it is on a path of up to this many.
const MAX_SHORT_PATH: usize = 10_000;
/// On a larger map, only [`PathSolver`] is tried.
const MAX_SCANNED_PROVINCES: usize = 100_000;
/// A small map that is not proved after this much work, some seconds, seldom will be.
const LIKELY_PROOF_WORK: u64 = 200_000_000;

/// The prover's share of all the work, in percent, by how likely it is to raise the bound.
const SHARE_IF_LIKELY: u32 = 50;
const SHARE_IF_POSSIBLE: u32 = 25;
const SHARE_IF_UNLIKELY: u32 = 10;

/// In the order in which they are tried. A map gets either `Exhaustive` or `Neighbourhoods`.
enum Stage<'a> {
    Start,
    Paths(PathSolver<'a>),
    Exhaustive(PackingBound<'a>, Box<ExhaustiveSearch<'a>>),
    Neighbourhoods(PackingBound<'a>, NeighbourhoodScan<'a>),
    Done,
}

/// Raises the lower bound, and keeps what it has learnt between calls.
pub struct Prover<'a> {
    problem: Problem<'a>,
    refuted: RefutedWindows,
    stage: Stage<'a>,
}

impl<'a> Prover<'a> {
    pub fn new(problem: Problem<'a>, bound: Bound) -> Self {
        Self { problem, refuted: RefutedWindows::new(problem, bound), stage: Stage::Start }
    }

    /// Works until the budget is spent or nothing is left to try against `best`, which it may
    /// improve. A step that cannot be paused may outlast `slice`, but never `limit`.
    pub fn advance(&mut self, best: &mut Candidate, slice: &mut Budget, limit: &Budget) {
        while self.bound().disparity < best.disparity && !matches!(self.stage, Stage::Done) {
            let outcome = self.finish_stage(best, slice, limit);
            debug_assert!(self.bound().disparity <= best.disparity, "a plan beats the bound");
            if outcome.is_err() {
                return;
            }
            self.stage = self.next_stage();
        }
        self.stage = Stage::Done;
    }

    /// The best that is proven so far.
    pub fn bound(&self) -> Bound {
        self.refuted.bound()
    }

    /// The share of all the work that it should get at present.
    pub fn share_percent(&self) -> u32 {
        match &self.stage {
            Stage::Start | Stage::Paths(_) => SHARE_IF_LIKELY,
            Stage::Exhaustive(_, search) if search.work() < LIKELY_PROOF_WORK => SHARE_IF_LIKELY,
            Stage::Exhaustive(..) => SHARE_IF_POSSIBLE,
            Stage::Neighbourhoods(packing, _) if packing.refuted_last_window() => SHARE_IF_LIKELY,
            Stage::Neighbourhoods(..) => SHARE_IF_UNLIKELY,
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
            && let Some(solver) = PathSolver::new(problem, self.bound().limits)
        {
            return Stage::Paths(solver);
        }
        let packing = || PackingBound::new(problem, problem.hubs());
        match (&self.stage, problem.provinces()) {
            (Stage::Exhaustive(..) | Stage::Neighbourhoods(..), _) => Stage::Done,
            (_, ..=MAX_NODES) => {
                Stage::Exhaustive(packing(), Box::new(ExhaustiveSearch::new(problem)))
            }
            (_, ..=MAX_SCANNED_PROVINCES) => {
                Stage::Neighbourhoods(packing(), NeighbourhoodScan::new(problem))
            }
            _ => Stage::Done,
        }
    }

    fn finish_stage(
        &mut self,
        best: &mut Candidate,
        budget: &mut Budget,
        limit: &Budget,
    ) -> Result<(), Exhausted> {
        let refuted = &mut self.refuted;
        match &mut self.stage {
            Stage::Start => budget.check(),
            Stage::Paths(solver) => solver.advance(refuted, best, budget, limit),
            Stage::Exhaustive(packing, search) => {
                raise_bound(refuted, packing, None, best, budget)?;
                search.advance(refuted, best, budget)
            }
            Stage::Neighbourhoods(packing, scan) => {
                raise_bound(refuted, packing, Some(scan), best, budget)
            }
            Stage::Done => Ok(()),
        }
    }
}

/// Refutes the window that holds the bound down, again and again, until no method can.
fn raise_bound(
    refuted: &mut RefutedWindows,
    packing: &mut PackingBound,
    mut scan: Option<&mut NeighbourhoodScan>,
    best: &Candidate,
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    while refuted.bound().disparity < best.disparity
        && let Some(window) = refuted.lowest_open()
    {
        if let Some(hubs) = packing.find_refutation(window, budget)? {
            let refutes = |wider| packing.refutes(hubs, wider, budget);
            refuted.insert_and_widen(window, best.disparity, refutes)?;
        } else if let Some(scan) = &mut scan
            && let Some(mut neighbourhood) = scan.find_refutation(window, budget)?
        {
            let refutes = |wider| neighbourhood.refutes(wider, budget);
            refuted.insert_and_widen(window, best.disparity, refutes)?;
        } else {
            break;
        }
    }
    Ok(())
}
