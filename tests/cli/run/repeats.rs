//! `--repeat` and `--against`.

use serde_json::json;

use crate::support::{Dir, each};

/// By its seed, D = 10/7, 2, 17/3, or no plan.
const BY_SEED: &str =
    "case $1 in 1) echo 1 1 2 3;; 2) echo 1 2 1 3;; 3) echo 1 2 3 3;; *) exit 7;; esac";

fn with_solver(names: &[&str]) -> Dir {
    let dir = Dir::with_different_cases(names);
    dir.write("solver", BY_SEED);
    dir
}

#[test]
fn a_case_has_one_entry_which_shows_its_median() {
    let dir = with_solver(&["a", "b"]);
    let ran =
        dir.run("run suite --repeat 3 --keep plans --best best.json --json -- sh solver {seed}");
    let cases = &ran.exits(0).json()["cases"];
    assert_eq!(each(cases, "disparity"), json!([2.0, 2.0]));
    assert_eq!(each(&cases[1]["repeats"], "seed"), json!([1, 2, 3]));
    assert_eq!(each(&cases[0]["repeats"], "min_voters"), json!([7, 5, 3]));
    assert_eq!(dir.read("plans/b.out"), "1 2 1 3\n");
    // The best is that of the first repeat: an excess of 1 over 3/7.
    assert!((cases[0]["excess_ratio"].as_f64().unwrap() - 7.0 / 3.0).abs() < 1e-6);
}

#[test]
fn the_seeds_start_where_they_are_told_to() {
    let run = with_solver(&["a"]).run("run suite --seed 2 --repeat 2 --json -- sh solver {seed}");
    let run = run.exits(0).json();
    assert_eq!(run["seed"], 2);
    assert_eq!(each(&run["cases"][0]["repeats"], "seed"), json!([2, 3]));
    assert_eq!(each(&run["cases"][0]["repeats"], "min_voters"), json!([5, 3]));
}

#[test]
fn a_tuner_gets_one_number_or_none() {
    let dir = with_solver(&["a", "b"]);
    let number = |arguments: &str| {
        dir.run(&format!("run --json {arguments}")).json().get("mean_log_excess").unwrap().as_f64()
    };
    let is_log_of =
        |arguments, excess: f64| (number(arguments).unwrap() - excess.ln()).abs() < 1e-6;
    // The excesses are 3/7, 1 and 14/3.
    assert!(is_log_of("suite --repeat 3 -- sh solver {seed}", 2f64.cbrt()));
    assert_eq!(number("suite --repeat 4 -- sh solver {seed}"), None);
    dir.write("even.txt", "1 3 3 2\n1 2 3\n0\n4\n4\n");
    assert!(is_log_of("even.txt -- echo 1 1 2", 0.5 / 4.0));
    assert!(is_log_of("even.txt -- echo 1 2 2", 2f64.powi(64)));
}

#[test]
fn one_failed_repeat_fails_its_case() {
    let ran = with_solver(&["a"]).run("run suite --repeat 5 -- sh solver {seed}");
    ran.exits(1).prints("exited with code 7 (seed 4; 2 of 5 repeats failed)");
}

#[test]
fn the_solvers_take_turns_with_the_same_seeds() {
    let dir = Dir::new();
    dir.write("log.sh", "echo $1 >> log; cat plan.txt");
    dir.run("run in.txt -j 1 --repeat 3 --against 'sh log.sh old{seed}' -- sh log.sh new{seed}")
        .exits(0);
    assert_eq!(dir.read("log"), "new1\nold1\nold2\nnew2\nnew3\nold3\n");
}

#[test]
fn repeats_and_the_old_solver_are_sharded_and_merged() {
    let dir = with_solver(&["a", "b", "c"]);
    let new = "sh -c '[ $0 = 1 ] && echo 1 2 3 3 || echo 1 2 1 3' {seed}";
    for shard in 1..=2 {
        let flags = format!("--shard {shard}/2 --save {shard}.json --repeat 4");
        dir.run(&format!("run suite {flags} --against 'echo 1 1 2 3' -- {new}")).exits(1);
    }
    let ran = dir.run("merge 1.json 2.json --gate suite --json").exits(1);
    let run = ran.notes("Regression: the suite is worse").json();
    for cases in [&run["cases"], &run["against"]["cases"]] {
        assert_eq!(each(cases, "name"), json!(["a", "b", "c"]));
        assert_eq!(each(&cases[2]["repeats"], "seed"), json!([1, 2, 3, 4]));
    }
    dir.run("run suite --shard 2/2 --save 2.json -- echo 1 2 1 3").exits(0);
    dir.run("merge 1.json 2.json").exits(2).notes("only one was run with --against");
}

#[test]
fn every_report_says_that_repeats_of_one_plan_count_once() {
    let dir = Dir::with_suite(&["a", "b"]);
    let said = "Counted once: the solver repeats the same plan on every case";
    let reports = "--markdown run.md --junit run.xml --html run.html --save run.json";
    dir.run(&format!("run suite --repeat 2 {reports} -- sh -c 'cat plan.txt' {{seed}}"))
        .prints(said);
    for report in ["run.md", "run.xml", "run.html"] {
        assert!(dir.read(report).contains(said), "{report}");
    }
    dir.run("compare run.json run.json").prints("Counted once: each solver");
    let counted = &dir.run("compare run.json run.json --json").json()["counted_once"];
    assert_eq!(*counted, json!({"old": true, "new": true}));

    dir.write("even.txt", "1 3 3 2\n1 2 3\n1\n1\n1\n");
    for (second, counted_once) in [("2 2 1", json!(true)), ("1 2 2", json!(null))] {
        let solver = format!("sh -c '[ $0 = 1 ] && echo 1 1 2 || echo {second}' {{seed}}");
        let run = dir.run(&format!("run even.txt --repeat 2 --json -- {solver}")).json();
        assert_eq!(run["counted_once"], counted_once);
    }
}

#[test]
fn an_old_solver_that_works_on_no_case_is_an_error() {
    let dir = Dir::with_suite(&["a", "b"]);
    dir.write("old.sh", "echo 'no such option' >&2; exit 3");
    for gate in ["", "--json", "--gate suite --repeat 3", "--shard 1/1 --save 1.json"] {
        for new in ["cat plan.txt", "false"] {
            let line = format!("run suite {gate} --junit run.xml --against 'sh old.sh' -- {new}");
            let ran = dir.run(&line).exits(2).notes("error: the old solver works on no case");
            let ran = ran.notes("exited with code 3").notes("it said: no such option");
            let printed = ran.stdout + &ran.stderr;
            assert!(!printed.contains("No regression") && printed.contains("\nReproduce: "));
            assert!(dir.read("run.xml").contains("type=\"undecided\""));
        }
    }
    dir.run("merge 1.json").exits(2).notes("works on no case");
    dir.run("run suite --against 'echo 1' -- cat plan.txt").exits(2).notes("on case a (invalid)");
}

#[test]
fn the_last_line_counts_the_cases_that_could_not_be_compared() {
    let dir = Dir::with_suite(&["a", "b", "c"]);
    dir.write("old.sh", "case $1 in *a.txt) echo 1 1 2 3;; *) exit 3;; esac");
    dir.run("run suite --filter a --filter b --save old.json -- sh old.sh {input}").exits(1);
    let gap = "; 2 of 3 cases could not be compared, as the old run has no valid plan for b, c\n";
    for (new, code, verdict) in
        [("echo 1 1 2 3", 0, "No regression"), ("cat plan.txt", 1, "Regression in a")]
    {
        for command in [
            format!("run suite --against 'sh old.sh {{input}}' -- {new}"),
            format!("run suite --baseline old.json --json --save new.json -- {new}"),
            "compare old.json new.json".into(),
            "compare old.json new.json --json".into(),
        ] {
            let printed = dir.run(&format!("{command} 2>&1")).exits(code).stdout;
            assert!(printed.ends_with(&format!("\n{verdict}{gap}")), "{printed}");
        }
    }
    dir.run("compare old.json new.json --gate suite").exits(2).notes("2 of 3 cases could not be");
    dir.run("compare new.json new.json").exits(0).prints("\nNo regression\n");
    let ran = dir.run("run suite --against 'sh old.sh {input}' -- echo 1 1 2 3");
    ran.notes("warning: the old solver has 2 of 3 cases not ok").notes("exited with code 3");
}

#[test]
fn a_bad_old_command_is_refused() {
    let refused =
        |old: &str| Dir::new().run(&format!("run in.txt --against {old} -- true")).exits(2);
    refused("''").notes("expected a command");
    refused("\"it's\"").notes("a quote is not closed");
    refused("'a | b'").notes("no shell is involved");
    refused("./absent").notes("cannot run \"./absent\"");
    refused("true --baseline old.json").notes("cannot be used with");
}

#[test]
fn a_small_suite_that_is_counted_once_passes_only_if_no_case_is_worse() {
    let dir = Dir::with_suite(&["a", "b"]);
    let against = |new| {
        dir.run(&format!("run suite --gate suite --repeat 3 --against 'echo 1 2 1 3' -- {new}"))
    };
    against("echo 1 2 1 3").exits(0).prints("No regression");
    against("disparity solve").exits(0).prints("No regression");
    against("echo 1 2 3 3").exits(2).notes("too few results");
}
