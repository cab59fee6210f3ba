//! The regression gate, best scores and shards.

use serde_json::json;

use crate::support::{Dir, each};

/// D = 10/7, 2 and no plan.
const BEST: &str = "-- echo 1 1 2 3";
const WORSE: &str = "-- echo 1 2 1 3";
const INVALID: &str = "-- echo 1";

#[test]
fn the_gate_fails_on_a_worse_plan_or_a_lost_verdict() {
    let dir = Dir::new();
    dir.run(&format!("run in.txt --save best.json {BEST}")).exits(0);
    dir.run(&format!("run in.txt --baseline best.json {BEST}")).exits(0).prints("No regression");
    for (solver, file) in [(WORSE, "worse.json"), (INVALID, "invalid.json")] {
        let ran = dir.run(&format!("run in.txt --baseline best.json --save {file} {solver}"));
        ran.exits(1).prints("Regression in in");
        let forwards = dir.run(&format!("compare best.json {file} --json")).exits(1).json();
        let backwards = dir.run(&format!("compare {file} best.json --json")).exits(0).json();
        assert_eq!(forwards["cases"][0]["change"], "worse");
        assert_eq!(backwards["cases"][0]["change"], "better");
    }
    dir.run("compare best.json worse.json --tolerance 40%").exits(0).prints("1 tolerated");
    dir.run("compare best.json worse.json --tolerance 0.39999999999999999999").exits(1);
    dir.run("compare best.json invalid.json --tolerance 1000").exits(1);
}

#[test]
fn a_difference_that_no_float_holds_is_a_regression() {
    let dir = Dir::new();
    dir.run(&format!("run in.txt --save run.json {WORSE}"));
    for (file, most) in [("old.json", 1_000_000_000_000u64), ("new.json", 999_999_999_999)] {
        let run = dir.read("run.json").replace("\": 10,", &format!("\": {most},"));
        dir.write(file, run.replace("\": 5,", &format!("\": {},", most - 1)));
    }
    dir.run("compare old.json new.json").exits(1).prints("1 worse");
}

#[test]
fn a_vanished_case_fails_but_a_filtered_one_does_not() {
    let dir = Dir::with_suite(&["a", "b"]);
    dir.run(&format!("run suite --save old.json {BEST}"));
    dir.run(&format!("run suite --filter a --baseline old.json {BEST}")).exits(0);
    std::fs::remove_file(dir.path("suite/b.txt")).unwrap();
    dir.run(&format!("run suite --baseline old.json {BEST}")).exits(1).prints("1 vanished");
}

#[test]
fn other_instances_are_not_compared_but_other_line_endings_are() {
    let dir = Dir::new();
    dir.run(&format!("run in.txt --save old.json {BEST}"));
    dir.write("in.txt", dir.read("in.txt").replace('\n', "\r\n"));
    dir.run(&format!("run in.txt --baseline old.json {BEST}")).exits(0);
    dir.write("in.txt", dir.read("in.txt").replace("10", "11"));
    dir.run(&format!("run in.txt --baseline old.json {BEST}")).exits(2).notes("instances differ");
    dir.run(&format!("run in.txt --save new.json {BEST}"));
    dir.run("compare old.json new.json").exits(2).notes("instances differ");
}

#[test]
fn the_summary_tells_progress_from_noise() {
    let dir = Dir::new();
    dir.run("gen --count 8 --out suite --provinces 12 --districts 4").exits(0);
    dir.run("run suite --save old.json -- disparity solve --method baseline").exits(0);
    let ran = dir.run("run suite --baseline old.json -- disparity solve --iterations 20").exits(0);
    ran.prints("over 8 cases (95% interval").prints("better beyond noise");
}

#[test]
fn the_best_ever_seen_is_kept() {
    let dir = Dir::new();
    let relative = |solver| {
        let mut run = dir.run(&format!("run in.txt --best best.json --json {solver}")).json();
        run["cases"][0]["relative_score"].take()
    };
    let scores = [WORSE, BEST, INVALID, WORSE].map(relative);
    assert_eq!(json!(scores), json!([1_000_000, 1_000_000, 0, 714_285]));
}

#[test]
fn shards_merge_into_the_whole_run() {
    let dir = Dir::with_suite(&["1", "2", "3", "10"]);
    for shard in 1..=3 {
        dir.run(&format!("run suite --shard {shard}/3 --save {shard}.json {WORSE}")).exits(0);
    }
    let run = dir.run("merge 3.json 1.json 2.json --save all.json --json").exits(0).json();
    assert_eq!(each(&run["cases"], "name"), json!(["1", "2", "3", "10"]));
    assert_eq!(run["total_points"], 32);
    dir.run(&format!("run suite --baseline all.json {WORSE}")).exits(0).prints("4 same");
    dir.run("merge 1.json 1.json 3.json --save other.json").exits(2).notes("missing shards: 2/3");
    assert!(!dir.path("other.json").exists());
}
