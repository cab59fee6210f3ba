//! Sharing the threads and the budget between the finders and the prover.
//!
//! They work in slices, and between slices all learn of the best plan and the best bound. With
//! counted work the slices are counted too, so one seed gives one plan on every machine.

use rayon::ThreadPoolBuilder;

use super::baseline::{merge_in_time, merge_smallest};
use super::bound;
use super::budget::Budget;
use super::candidate::Candidate;
use super::exact::Prover;
use super::finders::Finders;
use super::level::Level;
use super::maps::Maps;
use crate::model::{Disparity, Instance};
use crate::random::Random;

/// A slice is a quarter of the work so far, within these limits.
const SLICE: (u64, u64) = (100_000, 4_000_000);

pub struct Brief<'a> {
    pub instance: &'a Instance,
    pub start: Option<Candidate>,
    pub seed: u64,
    pub threads: usize,
    pub budget: Budget<'a>,
    pub improved: &'a (dyn Fn(Disparity) + Sync),
}

/// The best plan found, and a disparity that no plan is below.
pub fn solve(brief: &Brief) -> (Candidate, Disparity) {
    let pool =
        (brief.threads > 1).then(|| ThreadPoolBuilder::new().num_threads(brief.threads).build());
    match pool {
        Some(Ok(pool)) => pool.install(|| solve_on(brief.threads, brief)),
        // A system that refuses more threads only makes the search weaker.
        _ => solve_on(1, brief),
    }
}

fn solve_on(threads: usize, brief: &Brief) -> (Candidate, Disparity) {
    let (instance, start) = (brief.instance, brief.start.as_ref());
    let (maps, bound) = side_by_side(
        threads,
        || Maps::new(instance.into(), start),
        || bound::from_structure_unless(instance, || brief.budget.is_late()),
    );
    let coarsest = maps.level(maps.depth());
    let merged = Candidate::new(coarsest, merge_in_time(coarsest, &brief.budget));
    let mut first = maps.refined(merged, maps.depth(), 0);
    start.into_iter().for_each(|start| first.keep_better(maps.without_empty_provinces(start)));
    let mut best = maps.on_the_instance(&first);
    // On a large map, the true baseline would take longer than a good plan does.
    if !maps.keeps_every_province() && !Level::from(instance).is_large() {
        best.keep_better(Candidate::new(instance, merge_smallest(instance)));
    }

    let mut finders = Finders::new(&maps, first, Random::new(brief.seed, 0));
    let (mut prover, mut budget) = (Prover::new(instance, bound), brief.budget.clone());
    // Small maps and paths are solved in this first call, whatever the budget.
    prover.advance(&mut best, &mut budget.slice(0));
    let (mut work, mut proving) = (0, 0);
    while best.disparity > prover.bound().disparity && budget.spend(0).is_ok() {
        (brief.improved)(best.disparity);
        if maps.keeps_every_province() && best.disparity < finders.best.disparity {
            finders.best = best.clone();
        }
        let length = (budget.work() / 4).clamp(SLICE.0, SLICE.1);
        let (slice, bound) = (budget.slice(length as u32), prover.bound());
        let proves = 100 * proving < u64::from(prover.appetite()) * work;
        let lanes = threads - usize::from(proves);
        let began = budget.work();
        side_by_side(
            threads,
            || (lanes > 0).then(|| finders.advance(bound, lanes, &slice, &mut budget)),
            || proves.then(|| prover.advance(&mut best, &mut slice.clone())),
        );
        let spent = budget.work() - began;
        if proves {
            proving += length;
            // Whether that was the last is seen at the top of the loop.
            let _ = budget.spend(length.saturating_sub(spent) as usize);
        }
        work += lanes as u64 * spent + if proves { length } else { 0 };
        if finders.best.disparity < best.disparity {
            best = maps.on_the_instance(&finders.best);
        }
    }
    (best, prover.bound().disparity)
}

fn side_by_side<A: Send, B: Send>(
    threads: usize,
    one: impl FnOnce() -> A + Send,
    other: impl FnOnce() -> B + Send,
) -> (A, B) {
    if threads > 1 { rayon::join(one, other) } else { (one(), other()) }
}
