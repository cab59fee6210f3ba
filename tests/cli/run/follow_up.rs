//! One case that is far worse: its follow-up, and what the last line says of it.

use serde_json::{Value, json};

use crate::support::Dir;

/// Splits a row of four provinces after the second, or with `bad` after the first. In any numbers
/// and either way round, the excess is then about 1/100 or 2.
const SOLVER: &str = r#"
read -r height width provinces districts
set -- "$1" $(cat)
[ "$1" = bad ] && second=2 || second=1
for province in 1 2 3 4; do
    case $province in $2) echo 1 ;; $3) echo $second ;; *) echo 2 ;; esac
done"#;

/// Five different cases, on each of which `good` has an excess near 1/100 and `bad` one near 2.
fn with_rows() -> Dir {
    let dir = Dir::new();
    for (index, name) in ["01", "02", "03", "04", "05"].into_iter().enumerate() {
        let voters = 100 + index;
        let map = format!("1 4 4 2\n1 2 3 4\n{voters} 101 103 {voters}\n");
        dir.write(&format!("suite/{name}.txt"), map);
    }
    dir.write("solver.sh", SOLVER);
    dir.write("new.sh", "case $1 in *05.txt) sh solver.sh bad ;; *) sh solver.sh good ;; esac");
    dir
}

const SOLVERS: &str = "--against 'sh solver.sh good' -- sh new.sh {input}";
const COLLAPSE: &str =
    "\nRegression in case 05: its excess is 201 times the old, and worse on each of 13 copies\n";

fn follow_ups(run: &Value) -> Vec<usize> {
    let cases = run["cases"].as_array().unwrap().iter();
    cases.map(|case| case["follow_up"].as_array().map_or(0, Vec::len)).collect()
}

#[test]
fn a_case_that_collapses_is_followed_up_until_it_is_beyond_chance() {
    let dir = with_rows();
    let flags = "--gate suite --shuffle --repeat 3 --save run.json --junit run.xml";
    let ran = dir.run(&format!("run suite {flags} {SOLVERS}")).exits(1);
    ran.prints("Follow-up: 10 more runs of each solver, on 05").prints(COLLAPSE);
    let run: Value = serde_json::from_str(&dir.read("run.json")).unwrap();
    for side in [&run, &run["against"]] {
        assert_eq!(follow_ups(side), [0, 0, 0, 0, 10]);
        assert_eq!(side["cases"][4]["repeats"].as_array().unwrap().len(), 3);
    }
    assert!(dir.read("run.xml").contains("<failure message=\"case 05: its excess is 201 times"));
}

#[test]
fn the_follow_up_survives_merge() {
    let dir = with_rows();
    for shard in 1..=3 {
        let flags = format!("--shuffle --repeat 3 --shard {shard}/3 --save {shard}.json");
        let gate = if shard == 3 { "--gate suite" } else { "" };
        let ran = dir.run(&format!("run suite {flags} {gate} {SOLVERS}"));
        assert_eq!(ran.stdout.contains("Left to merge"), shard == 3, "{ran:?}");
    }
    dir.run("merge 1.json 2.json 3.json --gate suite").exits(1).prints(COLLAPSE);
}

#[test]
fn a_follow_up_ends_at_the_first_copy_that_is_not_lost_and_fails_if_the_solver_does() {
    let dir = with_rows();
    // Each case gives the same pair on every copy, and the suite's test needs seven.
    dir.write("suite/06.txt", "1 4 4 2\n1 2 3 4\n1 1 1 1\n")
        .write("suite/07.txt", "1 4 4 2\n1 2 3 4\n2 2 2 2\n");
    let run = |sixth: &str| {
        let count = "[ $(echo >> count; wc -l < count) = 6 ]";
        let of_05 = format!("if {count}; then {sixth}; else sh solver.sh bad; fi");
        dir.write("new.sh", format!("case $1 in *05.txt) {of_05} ;; *) sh solver.sh good ;; esac"));
        dir.write("count", "")
            .run(&format!("run suite -j 1 --gate suite --shuffle --repeat 3 --json {SOLVERS}"))
    };
    let ran = run("sh solver.sh good").exits(0).notes("look at case 05: its excess is");
    assert_eq!(follow_ups(&ran.json()), [0, 0, 0, 0, 3, 0, 0]);
    let ran = run("exit 3").exits(1).notes("Regression in 05 (crashed)");
    ran.notes("(the shuffled copy of seed 6; a follow-up failed)").notes("--shuffle --seed 6");
}

/// Two shuffled runs of nine cases, whose gaps and milliseconds were all 100. Now the first case has
/// those of `first`, and is followed up to so many copies. The others have those of `rest`.
fn with_runs(first: [u64; 2], rest: [u64; 2], copies: u64) -> Dir {
    let dir = Dir::new();
    for (file, first, rest) in [("old.json", [100; 2], [100; 2]), ("new.json", first, rest)] {
        let case = |index: u64| {
            let [gap, milliseconds] = if index == 0 { first } else { rest };
            let repeat = |seed: u64| {
                json!({"name": format!("c{index}"), "seed": seed, "verdict": "ok", "valid": true,
                    "message": "", "max_voters": 1_000_000 + gap * seed, "min_voters": 1_000_000,
                    "seconds": 1, "peak_memory_bytes": 0, "cpu_seconds": milliseconds as f64 / 1e3})
            };
            let mut case = repeat(1);
            case["repeats"] = (1..=3).map(repeat).collect();
            case["follow_up"] = (4..=copies).filter(|_| index == 0).map(repeat).collect();
            case
        };
        let cases = Vec::from_iter((0..9).map(case));
        dir.write(file, json!({"format": 1, "shuffle": true, "cases": cases}).to_string());
    }
    dir
}

const COMPARE: &str = "compare old.json new.json --gate suite --max-slowdown 20%";

#[test]
fn a_case_needs_more_than_four_times_on_enough_copies() {
    // Nine cases need 14 copies, since 2^13 is less than 9,000.
    for (gap, copies, code) in [(401, 14, 1), (400, 14, 0), (401, 13, 0)] {
        with_runs([gap, 100], [100; 2], copies).run(COMPARE).exits(code);
    }
    with_runs([6800, 100], [100; 2], 3).run(COMPARE).exits(0).prints(
        "; look at case c0: its excess is 68.0 times the old, but not beyond chance; --against would \
         settle it\n",
    );
}

#[test]
fn a_suite_that_is_better_beyond_chance_makes_up_for_a_case_and_says_so() {
    with_runs([1100, 100], [25, 100], 14).run(COMPARE).exits(0).prints(
        "No regression: the suite is better; look at case c0: its excess is 11.0 times the old, which \
         the other cases make up for\n",
    );
    with_runs([100, 1000], [25, 100], 14).run(COMPARE).exits(1);
    with_runs([100, 1000], [100, 25], 14).run(COMPARE).exits(0);
}

#[test]
fn cpu_time_is_judged_in_the_same_way_at_the_allowance_if_that_is_more() {
    let dir = with_runs([100, 9000], [100; 2], 14);
    dir.run(COMPARE).exits(1).prints(
        "\nRegression in case c0: its CPU time is 90.0 times the old, and worse on each of 14 copies; \
         the suite's CPU time is 1.65 times the old, but not beyond chance: a higher --repeat would \
         settle it\n",
    );
    dir.run("compare old.json new.json --max-slowdown 9000%").exits(0).prints("\nNo regression\n");
    let ran = with_runs([100, 9000], [100; 2], 3).run(COMPARE).exits(0).prints("look at case c0");
    ran.prints("the suite's CPU time is 1.65 times the old, but not beyond chance");
}

#[test]
fn a_regression_hides_no_doubt_about_another_measure() {
    let ran = with_runs([300, 9000], [300, 100], 3).run(COMPARE).exits(1);
    ran.prints("; look at case c0: its CPU time is 90.0 times the old, but not beyond chance");
}

#[test]
fn a_slow_case_is_followed_up_without_shuffling() {
    let dir = Dir::with_suite(&["a", "b", "c", "d", "e", "f", "g"]);
    let work = "i=0; while [ $i -lt 30000 ]; do i=$((i + 1)); done";
    dir.write("solver.sh", format!("case $1$2 in new*b.txt) {work} ;; esac; echo 1 2 1 3"));
    let solvers = "--against 'sh solver.sh old {input}' -- sh solver.sh new {input}";
    let ran = dir.run(&format!("run suite --max-slowdown 20% {solvers}")).exits(1);
    ran.prints("in case b: its CPU time is").prints("and worse on each of 13 runs");
}
