//! An algorithm portfolio: the heuristics and the prover share the threads and the budget.
//!
//! They work in slices, and between slices all learn of the best plan and the best bound. With
//! counted work the slices are counted too, so one seed gives one plan on every machine.

use std::thread::{self, Scope};

use rayon::ThreadPoolBuilder;

use super::bound;
use super::budget::{Budget, WORK_PER_ITERATION};
use super::candidate::Candidate;
use super::exact::Prover;
use super::first_plan::FirstPlan;
use super::heuristics::Heuristics;
use super::hierarchy::Hierarchy;
use super::problem::Problem;
use super::safeguard::{Readiness, Safeguard, is_near_bound};
use crate::model::Disparity;
use crate::support::random::Random;

/// A slice is a quarter of the work so far, within these limits.
const MIN_SLICE: u64 = 100_000;
const MAX_SLICE: u64 = 4_000_000;
/// Where a proof is usually quick, the prover gets this much before the first slice.
const FIRST_PROOF_WORK: u64 = 1000 * WORK_PER_ITERATION;

pub struct Request<'a> {
    pub problem: Problem<'a>,
    pub start: Option<Candidate>,
    pub seed: u64,
    pub threads: usize,
    pub budget: Budget<'a>,
    pub improved: &'a (dyn Fn(Disparity) + Sync),
}

pub struct Outcome {
    pub best: Candidate,
    /// No plan has a smaller disparity.
    pub bound: Disparity,
    pub readiness: Readiness,
}

pub fn solve(request: &Request) -> Outcome {
    let threads = request.threads;
    match (threads > 1).then(|| ThreadPoolBuilder::new().num_threads(threads).build()) {
        Some(Ok(pool)) => {
            pool.install(|| thread::scope(|scope| solve_on(threads, request, Some(scope))))
        }
        // A system that refuses more threads only makes the search weaker.
        _ => solve_on(1, request, None),
    }
}

fn solve_on<'a>(
    threads: usize,
    request: &'a Request,
    spare_thread: Option<&'a Scope<'a, '_>>,
) -> Outcome {
    let (problem, start) = (request.problem, request.start.as_ref());
    let (maps, (mut bound, mut safeguard)) = side_by_side(
        threads,
        || Hierarchy::new(problem, start),
        || {
            let bound = bound::from_structure_unless(problem, || request.budget.is_late());
            (bound, Safeguard::new(problem, request.budget.clone(), spare_thread))
        },
    );
    let is_bound_hurried = request.budget.is_past_deadline();
    let FirstPlan { on_finest_map: first, mut best, has_baseline } =
        FirstPlan::new(&maps, problem, start, bound, &request.budget);

    // Two things can spare the baseline, and take far less time: the whole bound, and a slice of
    // search on a coarse map.
    if is_bound_hurried && !is_near_bound(&best, bound) {
        let unhurried = request.budget.until_stopped();
        bound = bound::from_structure_unless(problem, || unhurried.is_late());
    }
    safeguard.note_first_plan();
    if has_baseline {
        safeguard.accept();
    } else if !maps.has_coarse_map() || is_near_bound(&best, bound) {
        safeguard.ensure(&mut best, bound);
    }

    let mut heuristics = Heuristics::new(&maps, first, Random::new(request.seed, 0));
    let (mut prover, mut budget) = (Prover::new(problem, bound), request.budget.clone());
    if prover.expects_quick_proof() {
        let limit = budget.for_setup(FIRST_PROOF_WORK);
        prover.advance(&mut best, &mut limit.remainder(), &limit);
    }
    // The work of all threads together, and the prover's part of it.
    let (mut all_work, mut proof_work) = (0, 0);
    while best.disparity > prover.bound().disparity && budget.check().is_ok() {
        (request.improved)(best.disparity);
        if maps.keeps_every_province() && best.disparity < heuristics.best.disparity {
            heuristics.best = best.clone();
        }
        let length = (budget.work() / 4).clamp(MIN_SLICE, MAX_SLICE);
        let (slice, limit) = (budget.slice(length as u32), budget.remainder());
        let proves = 100 * proof_work < u64::from(prover.share_percent()) * all_work;
        let searchers = threads - usize::from(proves);
        let (began, bound, mut proof) = (budget.work(), prover.bound(), slice.clone());
        side_by_side(
            threads,
            || (searchers > 0).then(|| heuristics.advance(bound, searchers, &slice, &mut budget)),
            || proves.then(|| prover.advance(&mut best, &mut proof, &limit)),
        );
        let searched = budget.work() - began;
        let proved = if proves { proof.work().max(length) } else { 0 };
        budget.charge(proved.saturating_sub(searched));
        proof_work += proved;
        all_work += searchers as u64 * searched + proved;
        if heuristics.best.disparity < best.disparity {
            best = maps.on_the_instance(&heuristics.best);
        }
        safeguard.ensure(&mut best, prover.bound());
    }
    let readiness = safeguard.ensure(&mut best, prover.bound());
    Outcome { best, bound: prover.bound().disparity, readiness }
}

fn side_by_side<A: Send, B: Send>(
    threads: usize,
    one: impl FnOnce() -> A + Send,
    other: impl FnOnce() -> B + Send,
) -> (A, B) {
    if threads > 1 { rayon::join(one, other) } else { (one(), other()) }
}
