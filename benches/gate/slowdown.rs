//! How often `--max-slowdown 20%` fails, on a quiet machine and on a loaded one.

use std::fs;
use std::hint::black_box;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_pcg::Pcg64;
use serde_json::Value;

use crate::pairs::{CASES, Pair, failures, generate, pool_against, run_of_each};
use crate::support::Bench;

const SUITE: u64 = 46_000;
const POOL_REPEATS: usize = 10;
const PAIRS: u64 = 300;
/// Finds the same plan `$1` times, and prints it once.
const SOLVER: &str = r#"
solve() { ./disparity solve "$input" --iterations 5 --seed "$seed"; }
seed=$2 input=$3
[ "$1" = 1 ] || solve > /dev/null
solve"#;

/// The solver that does its work this many times, run in turn with the one that does it once.
fn pool(bench: &Bench, times: u32) -> Value {
    let solver = |times| format!("sh solver.sh {times} {{seed}} {{input}}");
    pool_against(bench, SUITE, POOL_REPEATS, Some(&solver(1)), &solver(times))
}

/// Keeps every core busy meanwhile, and the memory too.
fn under_load<T>(work: impl FnOnce() -> T) -> T {
    let is_done = AtomicBool::new(false);
    let load = || {
        let mut memory = vec![0u8; 64 << 20];
        while !is_done.load(Relaxed) {
            black_box(&mut memory).iter_mut().for_each(|byte| *byte = byte.wrapping_add(1));
        }
    };
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(load);
        }
        let result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(work));
        is_done.store(true, Relaxed);
        result.unwrap()
    })
}

/// Each pair has its own random choice of seeds for each case, which both runs share.
fn pairs(pools: [&Value; 2], repeats: usize) -> Vec<Pair> {
    let pair = |seed| {
        let random = &mut Pcg64::seed_from_u64(seed);
        let chosen = [(); CASES].map(|()| {
            let mut all = Vec::from_iter(0..POOL_REPEATS);
            all.shuffle(random);
            all[..repeats].to_vec()
        });
        pools.map(|pool| run_of_each(pool, &chosen))
    };
    (0..PAIRS).map(pair).collect()
}

pub fn print() {
    let bench = &Bench::new();
    generate(bench, SUITE);
    fs::write(bench.path("solver.sh"), SOLVER).unwrap();
    let pools = || [1, 2].map(|times| pool(bench, times));
    let (quiet, loaded) = (pools(), under_load(pools));
    println!("| New solver | Old solver | Machine | Fails, run once | With `--repeat 3` |");
    println!("|---|---|---|--:|--:|");
    let solvers = ["Unchanged", "Twice as slow"];
    for (index, solver) in solvers.into_iter().enumerate() {
        let (quiet, loaded) = (&quiet[index], &loaded[index]);
        for (old_solver, machine, old, new) in [
            ("`--against`", "Quiet", quiet, quiet),
            ("`--against`", "Loaded", loaded, loaded),
            ("Saved on a quiet machine", "Loaded", quiet, loaded),
        ] {
            let [once, thrice] = [1, 3].map(|repeats| {
                failures(bench, &pairs([&old["against"], new], repeats), "--max-slowdown 20%")
            });
            println!("| {solver} | {old_solver} | {machine} | {once} | {thrice} |");
        }
    }
}
