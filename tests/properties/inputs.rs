use disparity::{Family, GenerateOptions, Instance, Method, SolveOptions};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::naive::Map;

pub fn seeded(cases: u32) -> ProptestConfig {
    let config = ProptestConfig::default();
    // PROPTEST_CASES asks for a longer search.
    let cases = if std::env::var_os("PROPTEST_CASES").is_some() { config.cases } else { cases };
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..config }
}

/// From 1 to `most`, with both ends more likely than the rest.
fn up_to(most: usize) -> impl Strategy<Value = usize> {
    prop_oneof![1 => Just(1), 2 => Just(most), 7 => 1..=most]
}

pub fn options(
    families: &'static [Family],
    longest_side: usize,
    most_provinces: usize,
) -> impl Strategy<Value = GenerateOptions> {
    (up_to(longest_side), up_to(longest_side))
        .prop_flat_map(move |(h, w)| (Just((h, w)), up_to(most_provinces.min(h * w))))
        .prop_flat_map(move |(sides, n)| {
            let districts = prop_oneof![up_to(n), up_to(n.div_ceil(3))];
            (Just((sides, n)), districts, select(families), any::<u64>())
        })
        .prop_map(|(((h, w), n), k, family, seed)| {
            let mut options = GenerateOptions::default();
            (options.family, options.seed) = (family, seed);
            (options.height, options.width) = (Some(h..=h), Some(w..=w));
            (options.provinces, options.districts) = (Some(n..=n), Some(k..=k));
            options
        })
}

/// Generated maps, half of them with voters from the ends of the product's range, or with ties.
pub fn maps(
    families: &'static [Family],
    longest_side: usize,
    most_provinces: usize,
) -> impl Strategy<Value = Map> {
    (options(families, longest_side, most_provinces), 0..8).prop_map(|(options, style)| {
        let mut map = Map::of(&disparity::generate(&options).unwrap().instance);
        for voters in &mut map.voters {
            *voters = match style {
                0 => *voters % 3,
                1 => *voters % 4 * 6 + 6,
                2 => 1_000_000_000_000 - *voters % 5,
                3 => 10u64.pow((*voters % 13) as u32),
                _ => *voters,
            };
        }
        map
    })
}

pub fn baseline(instance: &Instance) -> Vec<u32> {
    let mut options = SolveOptions::default();
    options.method = Method::Baseline;
    disparity::solve(instance, &options).unwrap().plan.districts().to_vec()
}
