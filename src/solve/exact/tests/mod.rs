//! Each method on its own against brute force. The counts show that no test passes by doing nothing.

mod samples;

use std::sync::atomic::AtomicBool;

use self::samples::{Sample, samples};
use super::Prover;
use super::cover::{ExactCover, Subgraph};
use super::exhaustive::ExhaustiveSearch;
use super::neighbourhoods::{Neighbourhood, nearest};
use super::packing::PackingBound;
use super::paths::PathSolver;
use super::refuted::RefutedWindows;
use crate::check::check;
use crate::generate::{Family, GenerateOptions, generate};
use crate::model::{Disparity, Instance, Plan};
use crate::solve::baseline::merge_smallest;
use crate::solve::bound::{self, Bound};
use crate::solve::budget::{Budget, WORK_PER_ITERATION};
use crate::solve::candidate::Candidate;
use crate::solve::problem::Problem;
use crate::solve::window::Window;
use crate::solve::{Effort, SolveOptions, solve};

static NEVER: AtomicBool = AtomicBool::new(false);

fn budget(work: u64) -> Budget<'static> {
    Budget::new(None, work, &NEVER)
}

fn unlimited() -> Budget<'static> {
    budget(u64::MAX)
}

/// A budget that runs out after exactly `work`, which it would otherwise notice only later.
fn exactly(work: u64) -> Budget<'static> {
    let mut budget = budget(WORK_PER_ITERATION);
    budget.spend(0).and_then(|()| budget.spend((WORK_PER_ITERATION - work) as usize)).unwrap();
    budget
}

fn checked(instance: &Instance, district_of: &[u32]) -> Disparity {
    check(instance, &Plan::from_indices(district_of)).unwrap()
}

fn assert_optimal(sample: &Sample, best: &Candidate, bound: Disparity) {
    let found = [checked(&sample.instance, &best.district_of), best.disparity, bound];
    assert_eq!(found, [sample.optimum(); 3], "seed {}", sample.seed);
}

#[test]
fn the_first_bound_and_its_limits_hold() {
    for sample in samples() {
        let Bound { disparity, limits } = bound::from_structure(sample.problem());
        assert!(disparity <= sample.optimum(), "seed {}", sample.seed);
        let holds = |plan: &Window| plan.contains(Window::of(limits));
        assert!(sample.plans.iter().all(holds), "seed {}", sample.seed);
    }
}

#[test]
fn a_cover_finds_a_plan_if_and_only_if_there_is_one_however_it_is_interrupted() {
    let mut pauses = 0;
    for mut sample in samples() {
        let (windows, instance) = (sample.windows(), &sample.instance);
        let mut cover = ExactCover::new(Subgraph::new(
            instance.into(),
            (0..instance.provinces() as u32).collect(),
        ));
        for window in windows {
            let mut ask =
                |window, work| cover.plan(instance.districts(), window, &mut exactly(work));
            // What an abandoned window leaves behind must do no harm.
            let _ = ask(Window { low: window.low + 1, high: window.high + 1 }, 100);
            let plan = loop {
                match ask(window, sample.random.between(20, 300)) {
                    Ok(plan) => break plan,
                    Err(_) => pauses += 1,
                }
            };
            let fits = plan.map(|plan| window.contains(Window::of(checked(instance, &plan))));
            assert_eq!(fits, sample.has_plan_in(window).then_some(true), "seed {}", sample.seed);
        }
    }
    assert!(pauses > 1000, "{pauses}");
}

#[test]
fn a_neighbourhood_refutes_no_window_that_has_a_plan() {
    let mut refuted = 0;
    for mut sample in samples() {
        for _ in 0..4 {
            let provinces = sample.some_provinces();
            let mut neighbourhood = Neighbourhood::new(sample.problem(), provinces);
            for window in sample.windows() {
                if neighbourhood.refutes(window, &mut unlimited()).unwrap() {
                    assert!(!sample.has_plan_in(window), "seed {}", sample.seed);
                    refuted += 1;
                }
            }
        }
    }
    assert!(refuted > 1000, "{refuted}");
}

#[test]
fn packing_refutes_no_window_that_has_a_plan() {
    let mut refuted = 0;
    for mut sample in samples() {
        let (hubs, windows) = (sample.some_provinces(), sample.windows());
        let mut packing = PackingBound::new(sample.problem(), hubs);
        for window in windows {
            if packing.find_refutation(window, &mut unlimited()).unwrap().is_some() {
                assert!(!sample.has_plan_in(window), "seed {}", sample.seed);
                refuted += 1;
            }
        }
    }
    assert!(refuted > 1000, "{refuted}");
}

#[test]
fn refuted_windows_raise_the_bound_to_the_optimum_and_no_further() {
    for sample in samples() {
        let mut refuted =
            RefutedWindows::new(sample.problem(), bound::from_structure(sample.problem()));
        let best = sample.baseline().disparity;
        while let Some(window) = refuted.lowest_open().filter(|&window| !sample.has_plan_in(window))
        {
            refuted.insert_and_widen(window, best, |wider| Ok(!sample.has_plan_in(wider))).unwrap();
            assert!(refuted.bound().disparity <= sample.optimum(), "seed {}", sample.seed);
        }
        assert_eq!(refuted.bound().disparity, sample.optimum(), "seed {}", sample.seed);
    }
}

#[test]
fn trying_every_plan_ends_at_the_optimum() {
    for sample in samples() {
        let (instance, mut best) = (&sample.instance, sample.baseline());
        let mut refuted =
            RefutedWindows::new(instance.into(), bound::from_structure(instance.into()));
        let mut search = ExhaustiveSearch::new(instance.into());
        while search.advance(&mut refuted, &mut best, &mut exactly(100)).is_err() {}
        assert_optimal(&sample, &best, refuted.bound().disparity);
    }
}

#[test]
fn a_path_is_solved_and_paths_around_a_hub_are_bounded() {
    let (mut single, mut proved) = (0, 0);
    for sample in samples() {
        let (instance, mut best) = (&sample.instance, sample.baseline());
        let bound = bound::from_structure(instance.into());
        let Some(mut solver) = PathSolver::new(instance.into(), bound.limits) else { continue };
        let mut refuted = RefutedWindows::new(instance.into(), bound);
        while solver.advance(&mut refuted, &mut best, &mut exactly(1), &unlimited()).is_err() {}
        let floor = refuted.bound().disparity;
        if solver.is_one_path() {
            assert_optimal(&sample, &best, floor);
            single += 1;
        } else {
            assert_eq!(
                checked(instance, &best.district_of),
                best.disparity,
                "seed {}",
                sample.seed
            );
            assert!(floor <= sample.optimum(), "seed {}", sample.seed);
            proved += usize::from(floor > bound.disparity && floor == best.disparity);
        }
    }
    assert!(single > 50 && proved > 50, "{single} {proved}");
}

#[test]
fn the_prover_solves_small_maps() {
    for sample in samples() {
        let mut best = sample.baseline();
        let mut prover = Prover::new(sample.problem(), bound::from_structure(sample.problem()));
        prover.advance(&mut best, &mut unlimited(), &unlimited());
        assert_optimal(&sample, &best, prover.bound().disparity);
        assert_eq!(prover.share_percent(), 0);
    }
}

/// Past brute force, and with hubs of more neighbours than a subgraph has nodes. Every search runs
/// to its end, so none passes because its budget ran out.
#[test]
fn no_method_refutes_the_window_of_a_plan_on_a_large_map() {
    let mut refuted_narrower = 0;
    for (seed, &family) in (0..).zip(Family::ALL) {
        let (provinces, districts) = (Some(200..=300), Some(40..=120));
        let options = GenerateOptions { family, seed, provinces, districts, ..Default::default() };
        let instance = &generate(&options).unwrap().instance;
        let problem = Problem::from(instance);
        let solved = SolveOptions { effort: Effort::Iterations(30), ..Default::default() };
        let known = solve(instance, &solved).unwrap().disparity;
        let (window, narrower) =
            (Window::of(known), Window::of(bound::from_structure(problem).limits));

        let mut packing = PackingBound::new(problem, problem.hubs());
        assert_eq!(packing.find_refutation(window, &mut unlimited()).unwrap(), None, "{family:?}");
        for centre in (0..instance.provinces() as u32).step_by(7) {
            let provinces = nearest(problem.graph, centre, 14);
            let mut cover = ExactCover::new(Subgraph::new(problem, provinces));
            assert!(cover.exists(window, &mut unlimited()).unwrap(), "{family:?} {centre}");
            refuted_narrower += usize::from(!cover.exists(narrower, &mut unlimited()).unwrap());
        }
        let initial = bound::from_structure(problem);
        if let Some(mut solver) = PathSolver::new(problem, initial.limits) {
            let mut best = Candidate::new(instance, merge_smallest(instance));
            let mut refuted = RefutedWindows::new(problem, initial);
            solver.advance(&mut refuted, &mut best, &mut unlimited(), &unlimited()).unwrap();
            let found = known.min(checked(instance, &best.district_of));
            assert!(refuted.bound().disparity <= found, "{family:?}");
        }
    }
    assert!(refuted_narrower > 50, "{refuted_narrower}");
}

#[test]
fn a_long_path_waits_for_a_budget_and_is_then_solved_in_slices_shorter_than_itself() {
    let (family, provinces, districts) = (Family::Strip, Some(70_000..=70_000), Some(50..=50));
    let options =
        GenerateOptions { family, provinces, districts, height: Some(1..=1), ..Default::default() };
    let instance = &generate(&options).unwrap().instance;
    let bound = bound::from_structure_unless(instance.into(), || true);
    let mut best = Candidate::new(instance, merge_smallest(instance));
    let (start, mut prover) = (best.disparity, Prover::new(instance.into(), bound));
    prover.advance(&mut best, &mut budget(0), &unlimited());
    assert_eq!(best.disparity, start);
    for _ in 0..1000 {
        prover.advance(&mut best, &mut budget(1000), &unlimited());
    }
    assert_eq!(prover.bound().disparity, checked(instance, &best.district_of));
}
