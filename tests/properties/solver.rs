use disparity::{Disparity, Effort, Family, Method, Solution, SolveOptions};
use proptest::prelude::*;

use crate::inputs::{baseline, maps, seeded};
use crate::naive::Map;

fn solved(map: &Map, method: Method, iterations: u64) -> Solution {
    let mut options = SolveOptions::default();
    (options.method, options.effort) = (method, Effort::Iterations(iterations));
    disparity::solve(&map.instance(), &options).unwrap()
}

fn achieved(map: &Map, plan: &[u32]) -> Option<Disparity> {
    map.judge(plan).ok().map(|(max, min)| Disparity::new(max, min))
}

/// Tries every division of the provinces after `plan`, each in one numbering.
fn brute_force(map: &Map, plan: &mut Vec<u32>) -> Option<Disparity> {
    let (used, left) = (plan.iter().copied().max().unwrap_or(0), map.voters.len() - plan.len());
    if left == 0 || used + (left as u32) < map.districts {
        return achieved(map, plan);
    }
    let extend = |district| {
        plan.push(district);
        let best = brute_force(map, plan);
        plan.pop();
        best
    };
    (1..=map.districts.min(used + 1)).filter_map(extend).min()
}

fn paths() -> impl Strategy<Value = Map> {
    let is_straight = |map: &Map| map.voters.len() <= map.rows.len().max(map.rows[0].len());
    maps(&[Family::Strip], 90, 90).prop_filter("it is folded", is_straight)
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn plans_are_valid_and_never_worse_than_the_baseline(map in maps(Family::ALL, 20, 400)) {
        let simple = achieved(&map, &baseline(&map.instance())).unwrap();
        let solution = solved(&map, Method::Best, 10);
        prop_assert_eq!(achieved(&map, solution.plan.districts()), Some(solution.disparity));
        prop_assert!(solution.lower_bound <= solution.disparity && solution.disparity <= simple);
    }

    #[test]
    fn the_exact_solver_and_the_bound_agree_with_brute_force(map in maps(Family::ALL, 5, 9)) {
        let optimum = brute_force(&map, &mut Vec::new()).unwrap();
        let solution = solved(&map, Method::Best, 0);
        prop_assert_eq!((solution.disparity, solution.lower_bound), (optimum, optimum));
        // The baseline proves nothing, so its bound is the one that large maps get.
        prop_assert!(solved(&map, Method::Baseline, 0).lower_bound <= optimum);
    }

    #[test]
    fn every_path_is_solved(map in paths()) {
        let solution = solved(&map, Method::Best, 0);
        prop_assert_eq!(solution.disparity, solution.lower_bound);
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    /// Past brute force: whatever one order of the provinces proves must hold for every other.
    #[test]
    fn no_bound_is_above_a_plan_found_with_the_provinces_reversed(map in maps(Family::ALL, 14, 160)) {
        let mut reversed = map.clone();
        reversed.voters.reverse();
        reversed.rows.iter_mut().flatten().for_each(|index| *index = map.voters.len() - 1 - *index);
        let [one, other] = [&map, &reversed].map(|map| solved(map, Method::Best, 40));
        prop_assert!(one.lower_bound.max(other.lower_bound) <= one.disparity.min(other.disparity));
    }
}
