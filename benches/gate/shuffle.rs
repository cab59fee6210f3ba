//! How often `--gate suite --shuffle --repeat 3` fails, by real runs with fresh seeds for each pair.

use std::fs;
use std::process::Stdio;

use rayon::prelude::*;
use serde_json::Value;

use crate::pairs::percent;
use crate::support::Bench;

const SUITE: &str = "--provinces 100..600 --family uniform,cities,skewed,maze";
const SHUFFLED: &str = "30 --shuffle";
const EQUAL_PAIRS: usize = 200;
const WORSE_PAIRS: usize = 60;
const STEPS: u32 = 40_000;
/// With fewer, the plans are not ten times better than those that the annealer starts from.
const MANY_STEPS: u32 = 300_000;
/// The seed `$1` sets the steps, from a quarter of `$2` to twice as many.
const BY_DRAW: &str = "exec ./peer 0 $1 $(($2 / 4 << $1 % 1009 % 4))";
/// Takes `$3` steps on the case `$4`, and `$2` on the others.
const ONE_CASE: &str = "case $5 in */$4.txt) exec ./peer 0 $1 $3 ;; esac; exec ./peer 0 $1 $2";

/// The old solver's command and the new one's.
type Solvers = [String; 2];

/// Two seeds that no other pair has.
fn seeds(pair: usize) -> [usize; 2] {
    [2 * pair + 1001, 2 * pair + 1002]
}

fn run(bench: &Bench, arguments: &str, [old, new]: &Solvers) -> (bool, Value) {
    let mut command = bench.command(&format!("disparity run {arguments} --jobs 1 --json"));
    command.arg(format!("--against={old}")).arg("--").args(new.split(' '));
    let output = command.stdout(Stdio::piped()).output().unwrap();
    assert!(matches!(output.status.code(), Some(0 | 1)), "{command:?}");
    (!output.status.success(), serde_json::from_slice(&output.stdout).unwrap())
}

/// Prints how often the gate failed, and how many runs the follow-up added.
fn row(
    bench: &Bench,
    title: &str,
    arguments: &str,
    pairs: usize,
    solvers: impl Fn(usize) -> Solvers + Sync,
) {
    let of_pair = |pair: usize| {
        // Each pair has its own copies too.
        let arguments = format!("{arguments} --gate suite --repeat 3 --seed {}", 100 * pair + 100);
        let (fails, run) = run(bench, &arguments, &solvers(pair));
        let cases = run["cases"].as_array().unwrap();
        let count = |key| cases.iter().filter_map(|case| case[key].as_array()).map(Vec::len).sum();
        [usize::from(fails), count("follow_up"), count("repeats")]
    };
    let add = |a: [usize; 3], b: [usize; 3]| [0, 1, 2].map(|index| a[index] + b[index]);
    let [failed, added, runs] = (0..pairs).into_par_iter().map(of_pair).reduce(|| [0; 3], add);
    println!("| {title} | {pairs} | {} | {} |", percent(failed, pairs), percent(added, runs));
}

/// The most steps, among the powers of two, with which the excess on this case is ten times as great or more.
fn steps_for_ten_times(bench: &Bench, case: &str) -> Option<u32> {
    let is_ten_times_worse = |steps: &u32| {
        let solvers = [MANY_STEPS, *steps].map(|steps| format!("./peer 0 1 {steps}"));
        let (_, run) = run(bench, &format!("30/{case}.txt --shuffle --repeat 40"), &solvers);
        let log = |run: &Value| run["mean_log_excess"].as_f64().unwrap();
        log(&run) - log(&run["against"]) >= 10f64.ln()
    };
    (6..14).map(|doublings| 1 << doublings).take_while(is_ten_times_worse).last()
}

pub fn print() {
    let bench = &Bench::with_peer("annealer");
    bench.capture(&mut bench.command(&format!("disparity gen --count 30 --out 30 {SUITE}")), "log");
    fs::write(bench.path("draw.sh"), BY_DRAW).unwrap();
    fs::write(bench.path("one.sh"), ONE_CASE).unwrap();
    println!("| Solvers | Tries | The gate fails | Runs that follow-up adds |");
    println!("|---|--:|--:|--:|");

    let equal = |title: &str, arguments, command: &str| {
        let solvers = |pair| seeds(pair).map(|seed| command.replace("SEED", &seed.to_string()));
        row(bench, title, arguments, EQUAL_PAIRS, solvers);
    };
    equal("Equally good, using `{seed}`", SHUFFLED, &format!("./peer 0 SEED{{seed}} {STEPS}"));
    let by_draw = format!("sh draw.sh {{seed}}SEED {STEPS}");
    equal("Equally good, and `{seed}` sets the effort", SHUFFLED, &by_draw);
    equal("Equally good, with fixed seeds", SHUFFLED, &format!("./peer 0 SEED {STEPS}"));

    let names = (0..30).into_par_iter().map(|case| format!("{case:04}"));
    let weak: Vec<_> =
        names.filter_map(|it| Some((steps_for_ten_times(bench, &it)?, it))).collect();
    let five = String::from_iter(weak.iter().take(5).map(|(_, name)| format!(" --filter {name}")));
    for (count, filter, weak) in [(5, &*five, &weak[..5]), (30, "", &weak)] {
        let solvers = |pair: usize| {
            let ((few, case), [seed, _]) = (&weak[pair % weak.len()], seeds(pair));
            [MANY_STEPS, *few]
                .map(|steps| format!("sh one.sh {seed} {MANY_STEPS} {steps} {case} {{input}}"))
        };
        let title = format!("One case of {count} is ten times worse, with one fixed seed");
        row(bench, &title, &format!("{SHUFFLED}{filter}"), WORSE_PAIRS, solvers);
    }

    let half = |pair| [0.005, 0.0025].map(|time| format!("./peer {time} {}", seeds(pair)[0]));
    equal("Equally good, with fixed seeds and a clock", SHUFFLED, "./peer 0.005 SEED");
    equal("The same without `--shuffle`", "30", "./peer 0.005 SEED");
    row(bench, "Half the time, with one fixed seed", SHUFFLED, WORSE_PAIRS, half);
    row(bench, "The same without `--shuffle`", "30", WORSE_PAIRS, half);
}
