//! How often each gate fails a solver that is as good as the old one, or worse.
//!
//! Each suite is solved once for each seed, and the gates compare many pairs from that pool.
//! Before that, simulated runs show how often the suite gate's 95% interval holds the true ratio.
//! `cargo bench --bench gate -- coverage` does only that.

mod support;

use std::f64::consts::TAU;
use std::fs;
use std::process::Stdio;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use rayon::prelude::*;
use serde_json::{Value, json};
use support::Bench;

/// The gate was tuned on the suites 1000, 2000 and 3000, with other seeds for the solver.
const SUITES: [u64; 5] = [41_000, 42_000, 43_000, 44_000, 45_000];
const FAMILIES: &str = "uniform,lattice,cities,skewed,strip,maze,hub,corners,planted";
const CASES: usize = 30;
/// Repeats of the solver with 40, 20 and 10 iterations. No two of them share a seed.
const POOL: [(usize, usize); 3] = [(40, 15), (20, 6), (10, 6)];
/// For each suite, the pairs in which a few cases get the greedy plan.
const GREEDY_PAIRS: usize = 40;
const SIMULATED_PAIRS: u64 = 1000;
/// The new excess over the old in the simulated runs. Below 1, the permutation test ends early.
const TRUE_RATIO: f64 = 0.9;

/// An old run and a new.
type Pair = [Value; 2];

fn pool(bench: &Bench, suite: u64, repeats: usize, solver: &str) -> Value {
    let line = format!("disparity run {suite} --repeat {repeats} --json -- {solver}");
    bench.capture(&mut bench.command(&line), "pool.json");
    serde_json::from_slice(&fs::read(bench.path("pool.json")).unwrap()).unwrap()
}

/// The run that these repeats of the pool would have made.
fn run_of(pool: &Value, repeats: &[usize]) -> Value {
    let case = |case: &Value| {
        let mut chosen: Vec<_> = repeats.iter().map(|&repeat| &case["repeats"][repeat]).collect();
        let disparity =
            |of: &Value| of["max_voters"].as_f64().unwrap() / of["min_voters"].as_f64().unwrap();
        chosen.sort_by(|a, b| disparity(a).total_cmp(&disparity(b)));
        let mut entry = chosen[chosen.len() / 2].clone();
        for key in ["name", "valid", "message"] {
            entry[key] = case[key].clone();
        }
        entry["repeats"] = json!(chosen);
        entry
    };
    json!({"format": 1, "cases": pool["cases"].as_array().unwrap().iter().map(case).collect::<Vec<_>>()})
}

/// The pairs for each row of the table.
fn pairs(bench: &Bench, suite: u64) -> [Vec<Pair>; 4] {
    let generate = format!(
        "disparity gen --count {CASES} --out {suite} --family {FAMILIES} --provinces 100..600 --seed {suite}"
    );
    bench.capture(&mut bench.command(&generate), "log");
    let pools = POOL.map(|(iterations, repeats)| {
        pool(
            bench,
            suite,
            repeats,
            &format!("disparity solve --iterations {iterations} --seed {iterations}00{{seed}}"),
        )
    });
    let (full, seeds) = (&pools[0], POOL[0].1);
    let [same, half, quarter] = [0, 1, 2].map(|row| {
        let both = (0..seeds).flat_map(|old| (0..POOL[row].1).map(move |new| (old, new)));
        let distinct = both.filter(|(old, new)| row > 0 || old != new);
        distinct.map(|(old, new)| [run_of(full, &[old]), run_of(&pools[row], &[new])]).collect()
    });
    let greedy =
        run_of(&pool(bench, suite, 5, "disparity solve --method baseline"), &[0, 1, 2, 3, 4]);
    let partly_greedy = (0..GREEDY_PAIRS).map(|trial| {
        let five = |from: usize| [0, 1, 2, 3, 4].map(|step| (trial + from + step) % seeds);
        let mut new = run_of(full, &five(5));
        let stride = 1 + trial % 7;
        for case in [0, 1, 2, 3].map(|step| (trial + step * stride) % CASES) {
            new["cases"][case] = greedy["cases"][case].clone();
        }
        [run_of(full, &five(0)), new]
    });
    [same, half, quarter, partly_greedy.collect()]
}

/// The annealer against itself, and with a tenth of its time, with three repeats a side.
fn annealer_pairs(bench: &Bench, suite: u64) -> [Vec<Pair>; 2] {
    let (full, cut) =
        (pool(bench, suite, 9, "peer 0.1 {seed}"), pool(bench, suite, 9, "peer 0.01 10{seed}"));
    [&full, &cut].map(|new| {
        let pair = |from: usize, step: usize| {
            let three = |skip: usize| [0, 1, 2].map(|index| (from + (skip + index) * step) % 9);
            [run_of(&full, &three(0)), run_of(new, &three(3))]
        };
        (0..9).flat_map(|from| [1, 2, 4].map(|step| pair(from, step))).collect()
    })
}

/// `disparity compare` on a pair, in files that no other `index` uses.
fn compare(bench: &Bench, index: usize, pair: &Pair, flags: &str) -> Value {
    for (side, run) in ["old", "new"].into_iter().zip(pair) {
        fs::write(bench.path(&format!("{side}{index}")), run.to_string()).unwrap();
    }
    let line = format!("disparity compare old{index} new{index} --json {flags}");
    let output = bench.command(&line).stdout(Stdio::piped()).output().unwrap();
    serde_json::from_slice(&output.stdout).expect(&line)
}

fn percent(count: usize, of: usize) -> String {
    format!("{:.1}%", 100.0 * count as f64 / of as f64)
}

fn failures(bench: &Bench, pairs: &[Pair], gate: &str) -> String {
    let fails = |&(index, pair): &_| compare(bench, index, pair, gate)["regression"] == true;
    percent(pairs.par_iter().enumerate().filter(fails).count(), pairs.len())
}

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

fn print_coverage(bench: &Bench) {
    let some_noisy = |count, times: f64| -> Vec<f64> {
        (0..CASES).map(|case| 0.01 * if case < count { times } else { 1.0 }).collect()
    };
    let (one_noisy, none) = (some_noisy(1, 50.0), vec![0.0; CASES]);
    let graded = (0..CASES).map(|case| 1000f64.powf(-(case as f64) / CASES as f64)).collect();
    let on_both_sides = |noise: Vec<f64>| [noise.clone(), noise];
    println!(
        "| Noise of the {CASES} cases | `--repeat 2` | `--repeat 3` | `--repeat 5` | Target |"
    );
    println!("|---|--:|--:|--:|---|");
    for (name, [old, new]) in [
        ("The same in all", on_both_sides(some_noisy(0, 1.0))),
        ("Spread over a factor of 1,000", on_both_sides(graded)),
        ("Three cases have 10 times as much", on_both_sides(some_noisy(3, 10.0))),
        ("One case has 50 times as much", on_both_sides(one_noisy.clone())),
        ("The same, against an old solver without noise", [none, one_noisy]),
    ] {
        let cells = [2, 3, 5].map(|repeats| coverage(bench, [&old, &new], repeats));
        println!("| {name} | {} | at least 93% |", cells.join(" | "));
    }
}

fn main() {
    print_coverage(&Bench::new());
    if std::env::args().any(|argument| argument == "coverage") {
        return;
    }
    println!();
    let bench = Bench::with_peer("annealer");
    let suites = SUITES.map(|suite| pairs(&bench, suite));
    println!(
        "| New solver | Pairs | `--gate suite` fails | Target | `--gate case --tolerance 5%` fails |"
    );
    println!("|---|--:|--:|---|--:|");
    let rows = [
        ("The same, with other seeds", "at most 2%"),
        ("Half the iterations", "at least 85%"),
        ("A quarter", "at least 99%"),
        ("Greedy on 4 of the 30 cases, with `--repeat 5`", "100%"),
        ("The annealer against itself, 0.1 s, `--repeat 3`", "at most 10%"),
        ("The annealer with a tenth of that time", "100%"),
    ];
    let of_row = |row: usize| suites.iter().flat_map(|suite| suite[row].clone()).collect();
    let all_pairs = (0..4).map(of_row).chain(annealer_pairs(&bench, SUITES[0]));
    for ((solver, target), pairs) in rows.into_iter().zip(all_pairs) {
        let [suite, case] =
            ["--gate suite", "--tolerance 5%"].map(|gate| failures(&bench, &pairs, gate));
        println!("| {solver} | {} | {suite} | {target} | {case} |", pairs.len());
    }
}
