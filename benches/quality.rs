//! `solve` beside a simulated annealer, with the same time and one thread each.
//! `SOLVE_SECONDS` in the environment sets that time.

mod support;

use std::fs::{self, File};

use disparity::{ReadOptions, check_output, read_instance};
use support::{Bench, generator};

const CASES: [(&str, [usize; 4]); 15] = [
    ("uniform", [10, 10, 20, 3]),
    ("uniform", [30, 30, 100, 20]),
    ("uniform", [100, 100, 1000, 50]),
    ("uniform", [200, 200, 10_000, 10]),
    ("uniform", [200, 200, 10_000, 1000]),
    ("uniform", [200, 200, 10_000, 2500]),
    ("lattice", [100, 100, 10_000, 100]),
    ("cities", [200, 200, 10_000, 300]),
    ("skewed", [200, 200, 10_000, 400]),
    ("planted", [200, 200, 5000, 250]),
    ("corners", [200, 200, 5000, 200]),
    ("strip", [1, 200, 50, 10]),
    ("hub", [200, 200, 10_000, 200]),
    ("maze", [200, 200, 1000, 20]),
    ("maze", [200, 200, 5000, 200]),
];
/// So that one perfect case cannot carry the mean.
const LEAST_RATIO: f64 = 0.01;

/// D - 1 of the plan that the command prints.
fn excess(bench: &Bench, line: &str, plan: &str) -> f64 {
    let input = bench.path("in.txt");
    bench.capture(bench.command(line).stdin(File::open(&input).unwrap()), plan);
    let instance = read_instance(&fs::read(input).unwrap(), &ReadOptions::default()).unwrap();
    let found = check_output(&instance, &fs::read(bench.path(plan)).unwrap()).unwrap();
    (found.max_voters() - found.min_voters()) as f64 / found.min_voters() as f64
}

fn main() {
    let seconds = std::env::var("SOLVE_SECONDS").unwrap_or("10".into());
    let bench = Bench::with_peer("annealer");
    println!("| Family | N | K | D of `solve` | D of the annealer | Excess ratio |");
    println!("|---|--:|--:|--:|--:|--:|");
    let ratios = CASES.map(|(family, sizes @ [.., provinces, districts])| {
        bench.capture(&mut bench.command(&generator(family, sizes)), "in.txt");
        let (ours, theirs) = std::thread::scope(|scope| {
            let theirs = scope.spawn(|| excess(&bench, &format!("peer {seconds} 1"), "theirs"));
            let line = format!("disparity solve --threads 1 --time {seconds}");
            (excess(&bench, &line, "ours"), theirs.join().unwrap())
        });
        let ratio = if ours == theirs { 1.0 } else { ours / theirs };
        let (ours, theirs) = (1.0 + ours, 1.0 + theirs);
        println!("| {family} | {provinces} | {districts} | {ours:.8} | {theirs:.8} | {ratio:.3} |");
        ratio.max(LEAST_RATIO)
    });
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    println!("\nGeometric mean {mean:.3}, worst {:.3}", ratios.into_iter().fold(0.0, f64::max));
}
