//! What only large maps, many threads or a longer search reach.

use disparity::{
    Disparity, Effort, Family, GenerateOptions, Instance, Method, ReadOptions, Solution,
    SolveOptions,
};
use proptest::prelude::*;

use crate::inputs::{maps, seeded};

fn solved(instance: &Instance, set: impl Fn(&mut SolveOptions)) -> Solution {
    let mut options = SolveOptions::default();
    set(&mut options);
    disparity::solve(instance, &options).unwrap()
}

fn searched(instance: &Instance, iterations: u64, threads: usize) -> Solution {
    solved(instance, |options| {
        (options.effort, options.threads) = (Effort::Iterations(iterations), threads);
    })
}

/// A lattice as a graph, with no edges down from the rows in `cuts`.
fn lattice(width: usize, voters: &[u64], cuts: &[usize], districts: usize) -> Instance {
    let goes_down = |at: usize| at + width < voters.len() && !cuts.contains(&(at / width));
    let (mut lines, mut arcs) = (String::new(), 0);
    for (at, count) in voters.iter().enumerate() {
        let sides = [
            (at >= width && goes_down(at - width), at.wrapping_sub(width)),
            (at % width > 0, at.wrapping_sub(1)),
            ((at + 1) % width > 0, at + 1),
            (goes_down(at), at + width),
        ];
        let around: Vec<_> =
            sides.iter().filter(|side| side.0).map(|side| (side.1 + 1).to_string()).collect();
        arcs += around.len();
        lines += &format!("{count} {}\n", around.join(" "));
    }
    let mut options = ReadOptions::default();
    options.districts = Some(districts);
    let text = format!("{} {} 010\n{lines}", voters.len(), arcs / 2);
    disparity::read_instance(text.as_bytes(), &options).unwrap()
}

fn scattered(provinces: usize, one_in: u64, most: u64, seed: u64) -> Vec<u64> {
    let mixed = |at: u64| (at ^ seed).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29);
    let voters = |at| Some(mixed(mixed(at))).filter(|bits| bits % one_in == 0);
    (0..provinces as u64).map(|at| voters(at).map_or(0, |bits| 1 + (bits >> 9) % most)).collect()
}

#[test]
fn a_large_map_mostly_without_voters_is_divided_exactly() {
    let voters = scattered(200 * 200, 5, 100, 1);
    let solution = searched(&lattice(200, &voters, &[], 7), 2000, 1);
    let total: u64 = voters.iter().sum();
    assert_eq!(solution.disparity, Disparity::new(total.div_ceil(7), total / 7));
    assert_eq!(solution.lower_bound, solution.disparity);
}

#[test]
fn the_baseline_finishes_on_long_runs_of_small_provinces() {
    let run = |small| (0..60_000).map(move |at| if at < 20_000 { small } else { 1_000_000 });
    for voters in [vec![0; 60_000], run(0).collect(), run(1).collect()] {
        let found =
            solved(&lattice(1, &voters, &[], 9), |options| options.method = Method::Baseline);
        assert_eq!(found.plan.districts().iter().max(), Some(&9));
    }
}

#[test]
fn no_time_is_too_short_for_a_plan_within_twice_the_baseline() {
    const SIDE: usize = 250;
    let (everywhere, few) = (scattered(SIDE * SIDE, 1, 100, 1), scattered(SIDE * SIDE, 5, 100, 1));
    // Chains of 20 provinces around 50 hubs, which no spanning tree divides well.
    let parent = |at: usize| if at > 50 && at % 20 == 10 { at % 49 } else { at - 1 };
    let hubs = |districts| {
        let edges = (1..everywhere.len()).map(|at| (parent(at), at));
        Instance::from_graph(everywhere.clone(), edges, districts).unwrap()
    };
    let maps = [
        lattice(SIDE, &everywhere, &[99], 9000),
        lattice(SIDE, &few, &[], 900),
        hubs(19_000),
        hubs(300),
    ];
    for (instance, threads) in maps.iter().zip([1, 2, 1, 2]) {
        let baseline = solved(instance, |options| options.method = Method::Baseline).disparity;
        let found = solved(instance, |options| {
            (options.effort, options.threads) = (Effort::Time(Default::default()), threads);
        });
        let twice = Disparity::new(2 * baseline.max_voters(), baseline.min_voters());
        assert!(found.disparity <= twice, "{} against {baseline}", found.disparity);
    }
}

#[test]
fn very_many_districts_of_a_large_map_are_soon_even() {
    let equal = searched(&lattice(160, &[1; 160 * 160], &[], 1200), 0, 1);
    assert_eq!(equal.disparity, Disparity::new(22, 21));
    let voters = scattered(160 * 160, 1, 1000, 1);
    let unequal = searched(&lattice(160, &voters, &[], 1200), 50, 1);
    assert!(unequal.disparity < Disparity::new(6, 5), "{}", unequal.disparity);
}

fn generated(family: Family, provinces: usize, districts: usize, seed: u64) -> Instance {
    let mut options = GenerateOptions::default();
    (options.family, options.seed) = (family, seed);
    options.provinces = Some(provinces..=provinces);
    options.districts = Some(districts..=districts);
    disparity::generate(&options).unwrap().instance
}

#[test]
fn three_iterations_beat_the_baseline_among_very_unequal_provinces() {
    for family in [Family::Cities, Family::Skewed] {
        for seed in 0..3 {
            let instance = generated(family, 1000, 50, seed);
            let baseline = solved(&instance, |options| options.method = Method::Baseline);
            assert!(searched(&instance, 3, 1).disparity < baseline.disparity, "{family:?} {seed}");
        }
    }
}

#[test]
fn every_seed_proves_the_same_optimum_of_a_maze() {
    let instance = generated(Family::Maze, 1000, 50, 22);
    let [one, other] = [1, 2].map(|seed| {
        solved(&instance, |options| {
            (options.effort, options.seed) = (Effort::Iterations(2000), seed)
        })
    });
    assert_eq!([one.lower_bound, other.disparity, other.lower_bound], [one.disparity; 3]);
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn coarse_maps_keep_islands_and_the_plan_to_start_from(
        side in prop::sample::select(vec![70, 145]),
        one_in in 1..6u64,
        most in prop::sample::select(vec![1, 100, 1_000_000_000_000]),
        cuts in prop::collection::vec(0..69usize, 0..3),
        districts in 3..40usize,
        seed: u64,
    ) {
        let instance = lattice(side, &scattered(side * side, one_in, most, seed), &cuts, districts);
        let first = searched(&instance, 20, 2);
        let baseline = solved(&instance, |options| options.method = Method::Baseline);
        prop_assert!(first.lower_bound <= first.disparity);
        prop_assert!(first.disparity <= baseline.disparity || side * side > 20_000);
        let again = solved(&instance, |options| {
            (options.effort, options.start) = (Effort::Iterations(2), Some(first.plan.clone()));
        });
        prop_assert!(again.disparity <= first.disparity);
    }

    #[test]
    fn threads_that_share_their_work_give_one_plan(map in maps(Family::ALL, 30, 600), threads in 2..5usize) {
        let [one, other] = [(); 2].map(|()| searched(&map.instance(), 15, threads));
        prop_assert_eq!(one.plan, other.plan);
    }

    #[test]
    fn tree_partitioning_gives_valid_plans_of_mazes(map in maps(&[Family::Maze], 30, 150)) {
        let solution = searched(&map.instance(), 150, 2);
        let (most, least) = map.judge(solution.plan.districts()).unwrap();
        prop_assert_eq!(solution.disparity, Disparity::new(most, least));
        prop_assert!(solution.lower_bound <= solution.disparity);
    }
}
