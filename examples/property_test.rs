//! How to property-test your own solver with proptest, this library's generator and its checker.
//!
//!     cargo run --example property_test

use disparity::{Family, GenerateOptions, Instance, Plan};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

/// Your solver goes here. This one finds the provinces by breadth-first search, and makes a
/// district of each of the last K - 1. Those that it found before them are still connected.
fn my_solver(instance: &Instance) -> Plan {
    let mut districts = vec![0; instance.provinces()];
    let mut found = vec![0];
    districts[0] = 1;
    for next in 0..instance.provinces() {
        for neighbour in instance.neighbours(found[next]) {
            if districts[neighbour] == 0 {
                districts[neighbour] = 1;
                found.push(neighbour);
            }
        }
    }
    for (number, &province) in (2..=instance.districts() as u32).zip(found.iter().rev()) {
        districts[province] = number;
    }
    Plan::new(districts)
}

/// Instances of every family. After a failure, proptest looks for one with fewer provinces.
fn instances() -> impl Strategy<Value = Instance> {
    (1..=200usize, select(Family::ALL), any::<u64>()).prop_map(|(provinces, family, seed)| {
        let mut options = GenerateOptions::default();
        (options.provinces, options.family, options.seed) =
            (Some(provinces..=provinces), family, seed);
        disparity::generate(&options).expect("these sizes are possible").instance
    })
}

fn main() {
    let config = ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() };
    proptest!(config, |(instance in instances())| {
        if let Err(invalid) = disparity::check(&instance, &my_solver(&instance)) {
            let text = disparity::write_instance(&instance).unwrap_or_default();
            prop_assert!(false, "{invalid}\non this instance:\n{text}");
        }
    });
    println!("every plan was valid");
}

#[test]
fn every_plan_is_valid() {
    main();
}
