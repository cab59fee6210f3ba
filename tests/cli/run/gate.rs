//! The suite gate.

use serde_json::json;

use crate::support::Dir;

/// Saves a run in which case `c{index}` has, in each repeat, this many voters over a million.
pub fn save(dir: &Dir, file: &str, gaps: impl IntoIterator<Item = Vec<u64>>) {
    const MIN: u64 = 1_000_000;
    let result = |gap: &u64| {
        json!({"seed": 1, "verdict": "ok", "valid": true, "message": "", "max_voters": MIN + gap,
            "min_voters": MIN, "seconds": 1.0, "peak_memory_bytes": 0})
    };
    let case = |(index, gaps): (usize, Vec<u64>)| {
        let mut case = result(&gaps[0]);
        case["name"] = json!(format!("c{index}"));
        case["repeats"] = gaps.iter().map(result).collect();
        case
    };
    let cases: Vec<_> = gaps.into_iter().enumerate().map(case).collect();
    dir.write(file, json!({"format": 1, "cases": cases}).to_string());
}

fn with_runs(old: &[u64], new: &[u64]) -> Dir {
    let dir = Dir::new();
    save(&dir, "old.json", old.iter().map(|&gap| vec![gap]));
    save(&dir, "new.json", new.iter().map(|&gap| vec![gap]));
    dir
}

const COMPARE: &str = "compare old.json new.json --gate suite";

#[test]
fn twelve_times_the_excess_fails_though_d_hardly_moves() {
    let dir = with_runs(&[10; 7], &[120; 7]);
    dir.run("compare old.json new.json --tolerance 0.5%").exits(0);
    let ran = dir.run(COMPARE).exits(1).prints("12.0 times the old over 7 cases");
    ran.prints("Regression: the suite is worse beyond chance (p = 0.009)");
    dir.run("compare new.json old.json --gate suite").exits(0).prints("the suite is better");
}

#[test]
fn moves_both_ways_pass_and_the_case_gate_says_so() {
    let dir = with_runs(&[100; 8], &[200, 50, 125, 80, 110, 90, 100, 100]);
    dir.run("compare old.json new.json").exits(1).prints("use --gate suite");
    dir.run(COMPARE).exits(0);
}

#[test]
fn one_noisy_case_leaves_the_interval_few_degrees_of_freedom() {
    let dir = Dir::new();
    // In doublings, each side of the noisy case has a variance of 1, so the mean of two cases has
    // a standard error of sqrt(2 / 3) / 2. With 4 degrees of freedom, t is 2.776.
    for file in ["old.json", "new.json"] {
        save(&dir, file, [vec![100, 200, 400], vec![100; 3]]);
    }
    dir.run(COMPARE).exits(0).prints("(95% interval 0.46 to 2.19)");
    // Against single results the error is sqrt(4 / 3) / 4, and with 2 degrees t is 4.303.
    save(&dir, "old.json", [vec![100, 200, 400], vec![100; 3], vec![100; 3], vec![100; 3]]);
    save(&dir, "new.json", [vec![200], vec![100], vec![100], vec![100]]);
    dir.run(COMPARE).exits(0).prints("(95% interval 0.42 to 2.37)");
}

#[test]
fn one_pair_of_results_is_not_trusted_to_show_a_cases_noise() {
    let dir = Dir::new();
    save(&dir, "old.json", vec![vec![1000; 2]; 5]);
    // In doublings the changes are about 2, 0, 0, 0 and 0: a mean of 0.4, with an error of 0.4.
    save(&dir, "new.json", [vec![vec![3999, 4001]], vec![vec![1000; 2]; 4]].concat());
    dir.run(COMPARE).exits(0).prints("(95% interval 0.61 to 2.85)");
}

#[test]
fn great_gains_outweigh_slight_losses() {
    let new = [vec![1001; 29], vec![10]].concat();
    with_runs(&[1000; 30], &new).run(COMPARE).exits(0);
    // One gain that exactly makes up for 29 doublings, and one that falls short.
    let old = [vec![1000; 29], vec![1000 << 29]].concat();
    for (last, code) in [(1000, 0), (1001, 1)] {
        with_runs(&old, &[vec![2000; 29], vec![last]].concat()).run(COMPARE).exits(code);
    }
}

#[test]
fn a_few_ruined_cases_show_only_with_repeats() {
    let dir = Dir::new();
    for (repeats, code) in [(1, 0), (5, 1)] {
        let noise =
            |case: u64, salt| (0..repeats).map(move |seed| 100 + (case * salt + seed * 29) % 50);
        save(&dir, "old.json", (0..30).map(|case| noise(case, 7).collect()));
        let ruin = |case| if case < 4 { 100 } else { 1 };
        save(
            &dir,
            "new.json",
            (0..30).map(|case| noise(case, 13).map(|gap| gap * ruin(case)).collect()),
        );
        dir.run(COMPARE).exits(code);
    }
}

#[test]
fn a_district_without_voters_is_worse_than_any_excess() {
    let dir = with_runs(&[10; 7], &[10; 7]);
    dir.write(
        "new.json",
        dir.read("new.json").replace("\"min_voters\":1000000", "\"min_voters\":0"),
    );
    dir.run(COMPARE).exits(1).prints("8.00 times the old");
    dir.run("compare new.json new.json --gate suite").exits(0);
}

#[test]
fn too_few_results_are_refused_before_the_run() {
    let dir = with_runs(&[10; 6], &[120; 6]);
    dir.run(COMPARE).exits(2).notes("it has 6 cases to compare, and needs 7 cases, or --repeat 2");
    let run = |flags| {
        let solvers = "--against 'echo 1 1 2 3' -- sh -c ': > ran; cat plan.txt'";
        dir.run(&format!("run in.txt --gate suite {flags} {solvers}"))
    };
    run("--repeat 4").exits(2).notes("needs 2 cases, or --repeat 5");
    assert!(!dir.path("ran").exists());
    run("--repeat 5").exits(2).notes("needs 7 cases; hint: repeats that give the same plan");
}

#[test]
fn a_worse_suite_is_one_failed_test_in_junit() {
    let dir = Dir::with_different_cases(&["a", "b", "c", "d", "e", "f", "g"]);
    dir.run("run suite --gate suite --junit run.xml --against 'echo 1 1 2 3' -- cat plan.txt")
        .exits(1);
    let xml = dir.read("run.xml");
    assert!(xml.contains("tests=\"8\"") && xml.contains("failures=\"1\""), "{xml}");
}

#[test]
fn one_seeds_luck_does_not_count_for_each_repeat() {
    let dir = Dir::new();
    let luck = [200, 200, 200, 200, 200, 200, 50, 50];
    save(&dir, "old.json", vec![vec![100; 3]; 8]);
    save(&dir, "new.json", luck.map(|gap| vec![gap; 3]));
    dir.run(COMPARE).exits(0).prints("Counted once: each solver");
    // The same results are beyond chance if they come from different seeds.
    save(&dir, "old.json", vec![vec![100, 101, 102]; 8]);
    save(&dir, "new.json", luck.map(|gap| vec![gap, gap + 1, gap + 2]));
    dir.run(COMPARE).exits(1);
}

#[test]
fn a_row_compares_the_two_results_that_it_shows() {
    let dir = Dir::new();
    // The new median is worse, though the new geometric mean is better.
    save(&dir, "old.json", vec![vec![100, 99, 101]; 2]);
    save(&dir, "new.json", vec![vec![110, 1, 111]; 2]);
    dir.run(COMPARE).exits(0).prints("\nc0    1.0001  1.00011  worse 1.10x\n");
    let case = &dir.run(&format!("{COMPARE} --json")).json()["cases"][0];
    assert_eq!(case["change"], "worse");
    assert!((case["excess_ratio"].as_f64().unwrap() - 1.1).abs() < 1e-6);
}

#[test]
fn a_lost_or_vanished_case_fails_whatever_the_rest_do() {
    for count in [2, 20] {
        let dir = with_runs(&vec![100; count], &vec![1; count - 1]);
        dir.run(COMPARE).exits(1).prints(&format!("Regression in c{} (vanished)", count - 1));
        dir.write("new.json", dir.read("old.json").replace("\"ok\"", "\"crashed\""));
        dir.run(COMPARE).exits(1).prints("Regression in c0 (crashed)");
    }
}

#[test]
fn flags_that_would_do_nothing_or_too_much_are_pointed_out() {
    let dir = with_runs(&[1; 7], &[1; 7]);
    dir.run("run in.txt --gate suite -- true").exits(2).notes("--gate has nothing to compare with");
    dir.run(&format!("{COMPARE} --tolerance 1%")).exits(0).notes("no effect");
    dir.run("compare old.json new.json --tolerance 5").exits(0).notes("--tolerance 5 means 500%");
    dir.run("compare old.json new.json --tolerance 0.5").exits(0).notes("means 50%");
    dir.run("compare old.json new.json --tolerance 0,5%").exits(2).notes("a comma may mark");
    assert_eq!(dir.run("compare old.json new.json --tolerance 500%").stderr, "");
}
