//! How often each gate fails a solver that is as good as the old one, or worse.
//!
//! Each suite is solved once for each seed, and the gates compare many pairs from that pool.

mod support;

use std::fs;

use rayon::prelude::*;
use serde_json::{Value, json};
use support::Bench;

/// The gate was tuned on the suites 1000, 2000 and 3000, with other seeds for the solver.
const SUITES: [u64; 5] = [41_000, 42_000, 43_000, 44_000, 45_000];
const FAMILIES: &str = "uniform,lattice,cities,skewed,strip,maze,hub,corners,planted";
const CASES: usize = 30;
/// Repeats of the solver with 40, 20 and 10 iterations. No two of them share a seed.
const POOL: [(usize, usize); 3] = [(40, 15), (20, 6), (10, 6)];
const RUINS: usize = 40;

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
    let ruined = (0..RUINS).map(|trial| {
        let five = |from: usize| [0, 1, 2, 3, 4].map(|step| (trial + from + step) % seeds);
        let mut new = run_of(full, &five(5));
        let stride = 1 + trial % 7;
        for case in [0, 1, 2, 3].map(|step| (trial + step * stride) % CASES) {
            new["cases"][case] = greedy["cases"][case].clone();
        }
        [run_of(full, &five(0)), new]
    });
    [same, half, quarter, ruined.collect()]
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

fn failures(bench: &Bench, pairs: &[Pair], gate: &str) -> String {
    let fails = |(index, pair): &(usize, &Pair)| {
        for (side, run) in ["old", "new"].into_iter().zip(*pair) {
            fs::write(bench.path(&format!("{side}{index}")), run.to_string()).unwrap();
        }
        let line = format!("disparity compare old{index} new{index} {gate}");
        let code = bench.command(&line).status().unwrap().code();
        assert!(matches!(code, Some(0 | 1)), "{line}");
        code == Some(1)
    };
    let count = pairs.par_iter().enumerate().filter(fails).count();
    format!("{:.1}%", 100.0 * count as f64 / pairs.len() as f64)
}

fn main() {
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
