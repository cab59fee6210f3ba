//! How often the suite gate's 95% interval holds the true ratio, in simulated runs.

use std::f64::consts::TAU;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use rayon::prelude::*;
use serde_json::{Value, json};

use crate::pairs::{CASES, compare, percent, run_of};
use crate::support::Bench;

const SIMULATED_PAIRS: u64 = 1000;
/// The new excess over the old in the simulated runs. Below 1, the permutation test ends early.
const TRUE_RATIO: f64 = 0.9;

/// A run in which the binary logarithm of each case's excess is normal, with that case's noise as
/// its standard deviation.
fn simulated_run(random: &mut Pcg64, noise: &[f64], repeats: usize, ratio: f64) -> Value {
    const MIN_VOTERS: u64 = 1_000_000_000_000;
    let mut repeat = |deviation: f64| {
        // The Box-Muller transform.
        let radius = (-2.0 * (1.0 - random.random::<f64>()).ln()).sqrt();
        let normal = radius * (TAU * random.random::<f64>()).cos();
        let gap = 1e9 * ratio * (deviation * normal).exp2();
        json!({"seed": 1, "verdict": "ok", "max_voters": MIN_VOTERS + gap as u64,
            "min_voters": MIN_VOTERS, "seconds": 0, "peak_memory_bytes": 0})
    };
    let case = |(index, &deviation): (usize, &f64)| {
        let repeats: Vec<_> = (0..repeats).map(|_| repeat(deviation)).collect();
        json!({"name": index.to_string(), "valid": true, "message": "", "repeats": repeats})
    };
    let pool = json!({"cases": noise.iter().enumerate().map(case).collect::<Vec<_>>()});
    run_of(&pool, &Vec::from_iter(0..repeats))
}

fn coverage(bench: &Bench, [old_noise, new_noise]: [&[f64]; 2], repeats: usize) -> String {
    let holds_truth = |&seed: &u64| {
        let random = &mut Pcg64::seed_from_u64(seed);
        let pair = [(old_noise, 1.0), (new_noise, TRUE_RATIO)]
            .map(|(noise, ratio)| simulated_run(random, noise, repeats, ratio));
        let comparison = compare(bench, seed as usize, &pair, "--gate suite");
        let [low, high] = [0, 1].map(|end| comparison["suite"]["interval"][end].as_f64().unwrap());
        (low..=high).contains(&TRUE_RATIO)
    };
    let count = (0..SIMULATED_PAIRS).into_par_iter().filter(holds_truth).count();
    percent(count, SIMULATED_PAIRS as usize)
}

pub fn print() {
    let bench = &Bench::new();
    let some_noisy = |count, times: f64| -> Vec<f64> {
        (0..CASES).map(|case| 0.01 * if case < count { times } else { 1.0 }).collect()
    };
    let (one_noisy, none) = (some_noisy(1, 50.0), vec![0.0; CASES]);
    let graded = (0..CASES).map(|case| 1000f64.powf(-(case as f64) / CASES as f64)).collect();
    let on_both_sides = |noise: Vec<f64>| [noise.clone(), noise];
    println!("| Noise of the {CASES} cases | `--repeat 2` | `--repeat 3` | `--repeat 5` |");
    println!("|---|--:|--:|--:|");
    for (name, [old, new]) in [
        ("The same in all", on_both_sides(some_noisy(0, 1.0))),
        ("Spread over a factor of 1,000", on_both_sides(graded)),
        ("Three cases have 10 times as much", on_both_sides(some_noisy(3, 10.0))),
        ("One case has 50 times as much", on_both_sides(one_noisy.clone())),
        ("The same, against an old solver without noise", [none, one_noisy]),
    ] {
        let cells = [2, 3, 5].map(|repeats| coverage(bench, [&old, &new], repeats));
        println!("| {name} | {} |", cells.join(" | "));
    }
}
