//! The plan that the search begins with: the best of a cut of a spanning tree, the baseline and the
//! user's plan. The first two are made on the coarsest map.

use super::baseline::{merge_in_time, merge_smallest};
use super::bound::Bound;
use super::budget::Budget;
use super::candidate::Candidate;
use super::hierarchy::Hierarchy;
use super::problem::Problem;
use super::safeguard::is_near_bound;
use super::trees;

/// On a larger map, the baseline takes time that the search would use better.
const MAX_BASELINE_PROVINCES: usize = 200_000;

pub struct FirstPlan {
    pub on_finest_map: Candidate,
    /// A plan of the instance that is no worse.
    pub best: Candidate,
    /// Whether `best` is sure to be no worse than the instance's baseline.
    pub has_baseline: bool,
}

impl FirstPlan {
    pub fn new(
        maps: &Hierarchy,
        instance: Problem,
        start: Option<&Candidate>,
        bound: Bound,
        budget: &Budget,
    ) -> Self {
        let coarsest = maps.problem(maps.depth());
        // A cut that is broken off is useless, so it heeds the clock only if it is not needed.
        let mut for_cut = match start {
            Some(start) if is_near_bound(start, bound) => budget.without_work_limit(),
            _ => budget.until_stopped(),
        };
        let cut = trees::first_plan(coarsest, &mut for_cut).ok();
        let merges = cut.is_none() || coarsest.provinces() <= MAX_BASELINE_PROVINCES;
        let merged = merges.then(|| merge_in_time(coarsest, budget));
        let has_baseline =
            !instance.is_large() || merges && !maps.has_coarse_map() && !budget.is_late();

        let plans = merged.into_iter().chain(cut).map(|plan| Candidate::new(coarsest, plan));
        let better = plans.min_by_key(|plan| plan.disparity).expect("one of the two was made");
        let mut on_finest_map = maps.refined(better, maps.depth(), 0);
        if let Some(start) = start {
            on_finest_map.keep_better(maps.without_empty_provinces(start));
        }
        let mut best = maps.on_the_instance(&on_finest_map);
        // On a large map, the true baseline would take longer than a good plan does.
        if maps.has_coarse_map() && !instance.is_large() {
            best.keep_better(Candidate::new(instance, merge_smallest(instance)));
        }
        Self { on_finest_map, best, has_baseline }
    }
}
