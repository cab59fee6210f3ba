//! How many instances `stress` takes, at its defaults, to find each mistake of two solvers.
//! `SEEDS` in the environment sets how many seeds are tried. Then how much two jobs save on a
//! clean pass; the argument `jobs` measures only that.

mod support;

use std::fs;
use std::process::Stdio;
use std::time::Instant;

use support::Bench;

/// Each with its source, and the seeds that are tried by default.
const SOLVERS: [(&str, &str, u64); 2] =
    [("zoo", include_str!("peers/zoo.cpp"), 3), ("corners", include_str!("peers/corners.cpp"), 1)];

/// The names that the solver's source switches on.
fn mistakes(source: &str) -> Vec<&str> {
    let after = ["bug == \"", "fails_if(\""].map(|opening| source.split(opening).skip(1));
    after.into_iter().flatten().map(|rest| rest.split('"').next().unwrap()).collect()
}

/// Whether the solver failed, and after how many instances the search ended.
fn stress(bench: &Bench, mistake: &str, seed: u64) -> (bool, u64) {
    let _ = fs::remove_dir_all(bench.path("out"));
    let line =
        format!("disparity stress --seed {seed} --out out --shrink-time 0.001 -- peer {mistake}");
    let ran = bench.command(&line).stdout(Stdio::piped()).stderr(Stdio::piped()).output().unwrap();
    let has_failed = ran.status.code() == Some(1);
    let said = String::from_utf8(if has_failed { ran.stderr } else { ran.stdout }).unwrap();
    (has_failed, said.split(' ').find_map(|word| word.parse().ok()).expect(&said))
}

fn main() {
    if !std::env::args().any(|argument| argument == "jobs") {
        find_mistakes();
    }
    compare_jobs();
}

fn compare_jobs() {
    let lines = [1, 2].map(|jobs| format!("disparity stress --jobs {jobs} --out out -- peer none"));
    let [one, two] = Bench::with_peer("zoo").seconds(3, lines.each_ref().map(String::as_str));
    let ratio = two / one;
    println!(
        "A clean pass takes {one:.1} s with one job, and {two:.1} s with two: {ratio:.2} of it."
    );
}

fn find_mistakes() {
    for (name, source, seeds) in SOLVERS {
        let seeds = std::env::var("SEEDS").map_or(seeds, |seeds| seeds.parse().unwrap());
        let bench = Bench::with_peer(name);
        println!("| Mistake of `{name}` | Instances until it failed, for each seed |\n|---|--:|");
        let mut always_found = 0;
        for mistake in mistakes(source) {
            let runs: Vec<_> = (0..seeds).map(|seed| stress(&bench, mistake, seed)).collect();
            always_found += usize::from(runs.iter().all(|&(has_failed, _)| has_failed));
            let cell = |&(has_failed, count): &(bool, u64)| {
                if has_failed { count.to_string() } else { "missed".into() }
            };
            println!("| {mistake} | {} |", runs.iter().map(cell).collect::<Vec<_>>().join(", "));
        }
        let started = Instant::now();
        let (has_failed, count) = stress(&bench, "none", 0);
        assert!(!has_failed, "a false alarm");
        println!(
            "\n{always_found} of {} found on every seed. With no mistake, {count} instances pass in {:.1} s.\n",
            mistakes(source).len(),
            started.elapsed().as_secs_f64()
        );
    }
}
