//! A suite is solved once for each seed, and the gates compare many pairs of runs from that pool.

use std::fs;
use std::process::Stdio;

use rayon::prelude::*;
use serde_json::{Value, json};

use crate::support::Bench;

const FAMILIES: &str = "uniform,lattice,cities,skewed,strip,maze,hub,corners,planted";
pub const CASES: usize = 30;

/// An old run and a new.
pub type Pair = [Value; 2];

/// Makes the suite of this seed, in a folder of that name.
pub fn generate(bench: &Bench, suite: u64) {
    let line = format!(
        "disparity gen --count {CASES} --out {suite} --family {FAMILIES} --provinces 100..600 --seed {suite}"
    );
    bench.capture(&mut bench.command(&line), "log");
}

pub fn pool(bench: &Bench, suite: u64, repeats: usize, solver: &str) -> Value {
    pool_against(bench, suite, repeats, None, solver)
}

pub fn pool_against(
    bench: &Bench,
    suite: u64,
    repeats: usize,
    old: Option<&str>,
    new: &str,
) -> Value {
    let mut command = bench.command(&format!("disparity run {suite} --repeat {repeats} --json"));
    command.args(old.map(|old| format!("--against={old}"))).arg("--");
    let solver = bench.command(new);
    bench.capture(command.arg(solver.get_program()).args(solver.get_args()), "pool.json");
    serde_json::from_slice(&fs::read(bench.path("pool.json")).unwrap()).unwrap()
}

/// The run that these repeats of the pool would have made.
pub fn run_of(pool: &Value, repeats: &[usize]) -> Value {
    run_of_each(pool, &[repeats; CASES])
}

/// As [`run_of`], with other repeats for each case.
pub fn run_of_each(pool: &Value, repeats: &[impl AsRef<[usize]>]) -> Value {
    let case = |(case, repeats): (&Value, &[usize])| {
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
    let cases = pool["cases"].as_array().unwrap().iter().zip(repeats.iter().map(AsRef::as_ref));
    json!({"format": 1, "cases": cases.map(case).collect::<Vec<_>>()})
}

/// `disparity compare` on a pair, in files that no other `index` uses.
pub fn compare(bench: &Bench, index: usize, pair: &Pair, flags: &str) -> Value {
    for (side, run) in ["old", "new"].into_iter().zip(pair) {
        fs::write(bench.path(&format!("{side}{index}")), run.to_string()).unwrap();
    }
    let line = format!("disparity compare old{index} new{index} --json {flags}");
    let output = bench.command(&line).stdout(Stdio::piped()).output().unwrap();
    serde_json::from_slice(&output.stdout).expect(&line)
}

pub fn percent(count: usize, of: usize) -> String {
    format!("{:.1}%", 100.0 * count as f64 / of as f64)
}

pub fn failures(bench: &Bench, pairs: &[Pair], gate: &str) -> String {
    let fails = |&(index, pair): &_| compare(bench, index, pair, gate)["regression"] == true;
    percent(pairs.par_iter().enumerate().filter(fails).count(), pairs.len())
}
