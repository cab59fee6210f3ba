//! `solve` beside a simulated annealer, with the same time and one thread each.
//! `SOLVE_SECONDS` in the environment sets that time. Then one thread beside two, and how much
//! the seed matters. The arguments `annealer`, `threads` and `seeds` choose among the three.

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
const MIN_RATIO: f64 = 0.01;

/// D - 1 of the plan that the command prints.
fn excess(bench: &Bench, line: &str, plan: &str) -> f64 {
    let input = bench.path("in.txt");
    let log = File::create(bench.path(&format!("{plan}.log"))).unwrap();
    bench.capture(bench.command(line).stdin(File::open(&input).unwrap()).stderr(log), plan);
    let instance = read_instance(&fs::read(input).unwrap(), &ReadOptions::default()).unwrap();
    let found = check_output(&instance, &fs::read(bench.path(plan)).unwrap()).unwrap();
    (found.max_voters() - found.min_voters()) as f64 / found.min_voters() as f64
}

/// What `solve` said of its distance from the optimum.
fn gap(bench: &Bench) -> String {
    let log = fs::read_to_string(bench.path("ours.log")).unwrap();
    log.split_once("; gap ").map_or("optimal", |(_, gap)| gap.trim()).into()
}

fn gap_percent(bench: &Bench) -> f64 {
    gap(bench).strip_suffix('%').map_or(0.0, |percent| percent.parse().unwrap())
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

fn beside_the_annealer(bench: &Bench) {
    let seconds = std::env::var("SOLVE_SECONDS").unwrap_or("10".into());
    println!("| Family | N | K | D of `solve` | D of the annealer | Excess ratio | Gap |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    let ratios = CASES.map(|(family, sizes @ [.., provinces, districts])| {
        bench.capture(&mut bench.command(&generator(family, sizes)), "in.txt");
        let (ours, theirs) = std::thread::scope(|scope| {
            let theirs = scope.spawn(|| excess(bench, &format!("peer {seconds} 1"), "theirs"));
            let line = format!("disparity solve --threads 1 --time {seconds}");
            (excess(bench, &line, "ours"), theirs.join().unwrap())
        });
        let ratio = if ours == theirs { 1.0 } else { ours / theirs };
        let (ours, theirs) = (1.0 + ours, 1.0 + theirs);
        println!(
            "| {family} | {provinces} | {districts} | {ours:.8} | {theirs:.8} | {ratio:.3} | {} |",
            gap(bench)
        );
        ratio.max(MIN_RATIO)
    });
    let mean = geometric_mean(&ratios);
    println!("\nGeometric mean {mean:.3}, worst {:.3}", ratios.into_iter().fold(0.0, f64::max));
}

/// On cases that a second is too short for.
fn a_second_thread(bench: &Bench) {
    println!("\n| Family | N | K | Two threads, 1 s | One thread, 2 s |\n|---|--:|--:|--:|--:|");
    let ratios = [2, 4, 5, 7, 8, 9, 10].map(|case| {
        let (family, sizes @ [.., provinces, districts]) = CASES[case];
        bench.capture(&mut bench.command(&generator(family, sizes)), "in.txt");
        let [alone, together, longer] = [(1, 1), (2, 1), (1, 2)].map(|(threads, seconds)| {
            let line = format!("disparity solve --threads {threads} --time {seconds} --seed");
            geometric_mean(&[1, 2, 3].map(|seed| excess(bench, &format!("{line} {seed}"), "ours")))
        });
        let (together, longer) = (together / alone, longer / alone);
        println!("| {family} | {provinces} | {districts} | {together:.2} | {longer:.2} |");
        [together, longer]
    });
    let [together, longer] = [0, 1].map(|column| geometric_mean(&ratios.map(|row| row[column])));
    println!("| Geometric mean | | | {together:.2} | {longer:.2} |");
}

/// On the families whose shape gives a search many local minima. `GEN_SEED` draws other instances.
fn spread_among_seeds(bench: &Bench) {
    let gen_seed = std::env::var("GEN_SEED").unwrap_or("1".into());
    println!("\n| Family | N | K | Lowest D | Spread among 4 seeds | Mean gap |");
    println!("|---|--:|--:|--:|--:|--:|");
    for family in ["maze", "spiral", "stairs"] {
        let gaps = [(3000, 300), (5000, 100), (10_000, 100)].map(|(provinces, districts)| {
            let line = format!(
                "disparity gen --family {family} --provinces {provinces} --districts {districts} \
                 --seed {gen_seed}"
            );
            bench.capture(&mut bench.command(&line), "in.txt");
            let runs = [1, 2, 3, 4].map(|seed| {
                let line = format!("disparity solve --time 2 --threads 2 --seed {seed}");
                (1.0 + excess(bench, &line, "ours"), gap_percent(bench))
            });
            let lowest = runs.iter().map(|run| run.0).fold(f64::MAX, f64::min);
            let spread = 100.0 * (runs.iter().map(|run| run.0).fold(0.0, f64::max) / lowest - 1.0);
            let gap = mean(&runs.map(|run| run.1));
            println!(
                "| {family} | {provinces} | {districts} | {lowest:.6} | {spread:.2}% | {gap:.2}% |"
            );
            gap
        });
        println!("| {family}, mean | | | | | {:.2}% |", mean(&gaps));
    }
}

type Part = fn(&Bench);

fn main() {
    let bench = Bench::with_peer("annealer");
    let parts: [(&str, Part); 3] = [
        ("annealer", beside_the_annealer),
        ("threads", a_second_thread),
        ("seeds", spread_among_seeds),
    ];
    let is_named = |name: &str| std::env::args().any(|argument| argument == name);
    let runs_all = !parts.iter().any(|(name, _)| is_named(name));
    parts.iter().filter(|(name, _)| runs_all || is_named(name)).for_each(|(_, part)| part(&bench));
}
