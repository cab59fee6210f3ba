//! The change in CPU time, and `--max-slowdown`.

use serde_json::json;

use crate::support::Dir;

/// Two saved runs with equal plans, whose cases took these many milliseconds.
fn with_runs(old: &[u32], new: &[u32]) -> Dir {
    let dir = Dir::new();
    let case = |(index, milliseconds): (usize, &u32)| {
        json!({"name": format!("c{index}"), "verdict": "ok", "valid": true, "message": "",
            "max_voters": 2, "min_voters": 1, "seconds": 1, "peak_memory_bytes": 0,
            "cpu_seconds": f64::from(*milliseconds) / 1e3})
    };
    for (file, times) in [("old.json", old), ("new.json", new)] {
        let cases: Vec<_> = times.iter().enumerate().map(case).collect();
        dir.write(file, json!({"format": 1, "cases": cases}).to_string());
    }
    dir
}

const COMPARE: &str = "compare old.json new.json";

#[test]
fn every_comparison_shows_the_change_and_the_flag_makes_it_decide() {
    let dir = with_runs(&[100; 8], &[200, 800, 200, 800, 200, 800, 200, 800]);
    let ratio = dir.run(&format!("{COMPARE} --json")).exits(0).json()["cpu_ratio"].as_f64();
    assert!((ratio.unwrap() - 4.0).abs() < 1e-6);
    for gate in ["case", "suite"] {
        let compare = |flag: &str| dir.run(&format!("{COMPARE} --gate {gate} {flag}"));
        compare("").exits(0).prints("\nCPU time: 4.00 times the old\nNo regression");
        compare("--max-slowdown 20%").exits(1).prints(
            "\nCPU time: 4.00 times the old, where 20% more is allowed\n\
             Regression: the CPU time has risen by more than 20% (p = 0.004)\n",
        );
        assert_eq!(compare("--max-slowdown 0.2 --json").exits(1).json()["regression"], true);
    }
}

#[test]
fn only_a_rise_past_the_share_and_beyond_chance_fails() {
    for (new, code) in [([121; 8], 1), ([119; 8], 0), ([900, 90, 900, 90, 900, 90, 900, 90], 0)] {
        with_runs(&[100; 8], &new).run(&format!("{COMPARE} --max-slowdown 20%")).exits(code);
    }
    with_runs(&[0; 8], &[0; 8]).run(&format!("{COMPARE} --max-slowdown 0")).exits(0);
}

#[test]
fn a_limit_that_could_never_fail_is_refused() {
    let dir = with_runs(&[100; 5], &[900; 5]);
    let too_few = "too few results for --max-slowdown ever to fail";
    dir.run(&format!("{COMPARE} --max-slowdown 20%")).exits(2).notes(too_few);
    dir.run("run in.txt --max-slowdown 20% --against true -- true").exits(2).notes(too_few);
    dir.run("run in.txt --max-slowdown 20% -- true").exits(2).notes("nothing to compare with");
    dir.run(&format!("{COMPARE} --max-slowdown 20")).notes("--max-slowdown 20 means 2000%");
    let first_release = "testdata/format-1/suite --baseline testdata/format-1/run.json";
    let ran = dir.run(&format!("run {first_release} --repeat 9 --max-slowdown 20% -- true"));
    ran.exits(2).notes("a CPU time for it");
}

#[test]
fn a_solver_that_does_far_more_work_fails_run_and_merge() {
    let dir = Dir::with_suite(&["a", "b", "c"]);
    dir.write("slow.sh", "i=0; while [ $i -lt 50000 ]; do i=$((i + 1)); done; cat plan.txt");
    let flags = "--repeat 3 --shard 1/1 --save 1.json --max-slowdown 20% --junit run.xml";
    dir.run(&format!("run suite {flags} --against 'cat plan.txt' -- sh slow.sh")).exits(1);
    assert!(dir.read("run.xml").contains("<failure message=\"the CPU time has risen"));
    dir.run("merge 1.json").exits(0);
    dir.run("merge 1.json --max-slowdown 20%").exits(1);
}
