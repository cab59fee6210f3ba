//! Each method on its own against brute force. The counts show that no test passes by doing nothing.

mod samples;

use std::sync::atomic::AtomicBool;

use self::samples::{Sample, samples};
use super::Prover;
use super::corridors::Corridors;
use super::cover::{Cover, Patch};
use super::local::{Local, Spot};
use super::packing::Packing;
use super::staircase::Staircase;
use super::whole::Whole;
use crate::check::check;
use crate::generate::{Family, GenerateOptions, generate};
use crate::model::{Disparity, Instance, Plan};
use crate::solve::baseline::merge_smallest;
use crate::solve::bound::{self, Bound};
use crate::solve::budget::{Budget, WORK_PER_ITERATION};
use crate::solve::candidate::Candidate;
use crate::solve::window::Window;
use crate::solve::{Effort, SolveOptions, solve};

static NEVER: AtomicBool = AtomicBool::new(false);

fn budget(work: u64) -> Budget<'static> {
    Budget::new(None, work, &NEVER)
}

fn plenty() -> Budget<'static> {
    budget(u64::MAX)
}

/// A budget that runs out after exactly `work`, which it would otherwise notice only later.
fn scrap(work: u64) -> Budget<'static> {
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
        let mut cover =
            Cover::new(Patch::new(instance.into(), (0..instance.provinces() as u32).collect()));
        for window in windows {
            let mut ask = |window, work| cover.plan(instance.districts(), window, &mut scrap(work));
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
fn a_spot_refutes_no_window_that_has_a_plan() {
    let mut refuted = 0;
    for mut sample in samples() {
        for _ in 0..4 {
            let provinces = sample.some_provinces();
            let mut spot = Spot::new(sample.problem(), provinces);
            for window in sample.windows() {
                if spot.refutes(window, &mut plenty()).unwrap() {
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
        let mut packing = Packing::around(sample.problem(), hubs);
        for window in windows {
            if packing.refuting(window, &mut plenty()).unwrap().is_some() {
                assert!(!sample.has_plan_in(window), "seed {}", sample.seed);
                refuted += 1;
            }
        }
    }
    assert!(refuted > 1000, "{refuted}");
}

#[test]
fn a_staircase_climbs_to_the_optimum_and_no_further() {
    for sample in samples() {
        let mut stairs = Staircase::new(sample.problem(), bound::from_structure(sample.problem()));
        let best = sample.baseline().disparity;
        while let Some(window) = stairs.weakest().filter(|&window| !sample.has_plan_in(window)) {
            stairs.refute_around(window, best, |wider| Ok(!sample.has_plan_in(wider))).unwrap();
            assert!(stairs.bound().disparity <= sample.optimum(), "seed {}", sample.seed);
        }
        assert_eq!(stairs.bound().disparity, sample.optimum(), "seed {}", sample.seed);
    }
}

#[test]
fn trying_every_plan_ends_at_the_optimum() {
    for sample in samples() {
        let (instance, mut best) = (&sample.instance, sample.baseline());
        let mut stairs = Staircase::new(instance.into(), bound::from_structure(instance.into()));
        let mut whole = Whole::new(instance.into());
        while whole.advance(&mut stairs, &mut best, &mut scrap(100)).is_err() {}
        assert_optimal(&sample, &best, stairs.bound().disparity);
    }
}

#[test]
fn paths_are_solved_and_corridors_bounded() {
    let (mut single, mut proved) = (0, 0);
    for sample in samples() {
        let (instance, mut best) = (&sample.instance, sample.baseline());
        let bound = bound::from_structure(instance.into());
        let Some(mut corridors) = Corridors::find(instance.into(), bound.limits) else { continue };
        let mut stairs = Staircase::new(instance.into(), bound);
        while corridors.advance(&mut stairs, &mut best, &mut scrap(1), &plenty()).is_err() {}
        let floor = stairs.bound().disparity;
        if corridors.is_one_path() {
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
        prover.advance(&mut best, &mut plenty(), &plenty());
        assert_optimal(&sample, &best, prover.bound().disparity);
        assert_eq!(prover.appetite(), 0);
    }
}

/// Past brute force, and with hubs too busy for a patch.
#[test]
fn no_method_refutes_the_window_of_a_plan_on_a_large_map() {
    for (seed, family) in (0..).zip(Family::ALL) {
        let (provinces, districts) = (Some(200..=300), Some(40..=120));
        let options = GenerateOptions { family, seed, provinces, districts, ..Default::default() };
        let instance = &generate(&options).unwrap().instance;
        let mut best = Candidate::new(instance, merge_smallest(instance));
        let solved = SolveOptions { effort: Effort::Iterations(100), ..Default::default() };
        let known = solve(instance, &solved).unwrap().disparity;
        let mut prover = Prover::new(instance.into(), bound::from_structure(instance.into()));
        prover.advance(&mut best, &mut budget(1_000_000), &plenty());
        assert!(
            prover.bound().disparity <= known.min(checked(instance, &best.district_of)),
            "{family:?}"
        );
        let found = Local::new(instance.into()).refuting(Window::of(known), &mut budget(2_000_000));
        assert!(!matches!(found, Ok(Some(_))), "{family:?}");
    }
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
    prover.advance(&mut best, &mut budget(0), &plenty());
    assert_eq!(best.disparity, start);
    for _ in 0..1000 {
        prover.advance(&mut best, &mut budget(1000), &plenty());
    }
    assert_eq!(prover.bound().disparity, checked(instance, &best.district_of));
}
