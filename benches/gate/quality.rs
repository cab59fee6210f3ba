//! How often the gates on D fail.

use crate::pairs::{CASES, Pair, failures, generate, pool, run_of};
use crate::support::Bench;

/// The gate was tuned on the suites 1000, 2000 and 3000, with other seeds for the solver.
const SUITES: [u64; 5] = [41_000, 42_000, 43_000, 44_000, 45_000];
/// Repeats of the solver with 40, 20 and 10 iterations. No two of them share a seed.
const POOL: [(usize, usize); 3] = [(40, 15), (20, 6), (10, 6)];
/// For each suite, the pairs in which a few cases get the greedy plan.
const GREEDY_PAIRS: usize = 40;

/// The pairs for each row of the table.
fn pairs(bench: &Bench, suite: u64) -> [Vec<Pair>; 5] {
    generate(bench, suite);
    let pools = POOL.map(|(iterations, repeats)| {
        pool(
            bench,
            suite,
            repeats,
            &format!("disparity solve --iterations {iterations} --seed {iterations}00{{seed}}"),
        )
    });
    let (full, seeds) = (&pools[0], POOL[0].1);
    // Each row's pool, and how often a run holds its one seed.
    let [same, fixed_seeds, half, quarter] =
        [(0, 1), (0, 3), (1, 1), (2, 1)].map(|(row, repeats)| {
            let both = (0..seeds).flat_map(|old| (0..POOL[row].1).map(move |new| (old, new)));
            let distinct = both.filter(|(old, new)| row > 0 || old != new);
            let run = |pool, seed| run_of(pool, &vec![seed; repeats]);
            distinct.map(|(old, new)| [run(full, old), run(&pools[row], new)]).collect()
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
    [same, fixed_seeds, half, quarter, partly_greedy.collect()]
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

pub fn print() {
    let bench = Bench::with_peer("annealer");
    let suites = SUITES.map(|suite| pairs(&bench, suite));
    println!("| New solver | Pairs | `--gate suite` fails | `--gate case --tolerance 5%` fails |");
    println!("|---|--:|--:|--:|");
    let rows = [
        "The same, with other seeds",
        "The same, but each ignores `{seed}`, with `--repeat 3`",
        "Half the iterations",
        "A quarter",
        "Greedy on 4 of the 30 cases, with `--repeat 5`",
        "The annealer against itself, 0.1 s, `--repeat 3`",
        "The annealer with a tenth of that time",
    ];
    let of_row = |row: usize| suites.iter().flat_map(|suite| suite[row].clone()).collect();
    let all_pairs = (0..5).map(of_row).chain(annealer_pairs(&bench, SUITES[0]));
    for (solver, pairs) in rows.into_iter().zip(all_pairs) {
        let [suite, case] =
            ["--gate suite", "--tolerance 5%"].map(|gate| failures(&bench, &pairs, gate));
        println!("| {solver} | {} | {suite} | {case} |", pairs.len());
    }
}
