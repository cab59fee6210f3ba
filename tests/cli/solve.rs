use std::process::Child;
use std::time::{Duration, Instant};

use disparity::Disparity;

use crate::support::{Dir, Ran, wait_until};

fn with_hard_instance() -> Dir {
    let dir = Dir::new();
    dir.run("gen --provinces 400 --districts 60 > in.txt").exits(0);
    dir
}

fn disparity_of(dir: &Dir, plan: &str) -> Disparity {
    let result = dir.write("plan.txt", plan).run("check in.txt plan.txt --json").exits(0).json();
    Disparity::new(result["max_voters"].as_u64().unwrap(), result["min_voters"].as_u64().unwrap())
}

#[test]
fn it_stands_in_for_a_contestants_program() {
    let dir = Dir::new();
    let ran = dir.run("solve < in.txt").exits(0).notes("optimal");
    assert_eq!(ran.stdout.lines().count(), 4);
    assert_eq!(disparity_of(&dir, &ran.stdout), Disparity::new(10, 7));
}

fn ended_by_itself(mut child: Child) -> Ran {
    let started = Instant::now();
    while child.try_wait().unwrap().is_none() {
        if started.elapsed() > Duration::from_secs(120) {
            child.kill().unwrap();
        }
        std::thread::sleep(Duration::from_millis(5));
    }
    child.wait_with_output().unwrap().into()
}

#[test]
fn it_stops_as_soon_as_it_has_a_proof() {
    let dir = Dir::new();
    for options in [
        "--provinces 20 --districts 5",
        "--provinces 28 --districts 6",
        "--family strip --height 1 --width 2000 --provinces 2000 --districts 70",
        "--provinces 2000 --districts 4",
    ] {
        dir.run(&format!("gen {options} > in.txt")).exits(0);
        // Either limit would take years to reach, so only the proof can end the run.
        for limit in ["--time 100000000", "--iterations 1000000000000"] {
            let child = dir.spawn(&format!("solve in.txt {limit} > plan.txt"));
            ended_by_itself(child).exits(0).notes("optimal");
        }
    }
}

#[test]
fn a_late_run_says_so_and_names_the_time_that_it_needs() {
    let dir = with_hard_instance();
    let ran = dir.run("solve in.txt --time 0.000001").exits(0);
    let baseline = dir.run("solve in.txt --method baseline --time 0.000001").exits(0);
    assert!(disparity_of(&dir, &ran.stdout) <= disparity_of(&dir, &baseline.stdout));
    ran.notes("warning: the run was late: it took ").notes("hint: this instance needs --time ");
    for ran in [
        baseline,
        dir.run("solve in.txt --iterations 1"),
        Dir::new().run("solve in.txt --time 600"),
    ] {
        assert!(!ran.stderr.contains("warning"), "{}", ran.stderr);
    }
}

#[test]
fn counted_work_is_repeatable_and_beats_the_baseline() {
    let dir = with_hard_instance();
    let solve = |flags| dir.run(&format!("solve in.txt {flags}")).exits(0).stdout;
    let found = solve("--iterations 100 --seed 1 --threads 3");
    assert_eq!(found, solve("--iterations 100 --seed 1 --threads 3"));
    assert_ne!(found, solve("--iterations 100 --seed 2 --threads 3"));
    assert!(disparity_of(&dir, &found) < disparity_of(&dir, &solve("--method baseline")));
}

#[test]
fn it_is_never_worse_than_the_plan_it_starts_from() {
    let dir = with_hard_instance();
    let start = dir.run("solve in.txt --iterations 300").notes("gap").stdout;
    let found = dir.write("start.txt", &start).run("solve in.txt --iterations 5 --from start.txt");
    assert!(disparity_of(&dir, &found.exits(0).stdout) <= disparity_of(&dir, &start));
}

#[test]
#[cfg(target_os = "linux")]
fn ctrl_c_prints_the_best_plan_so_far() {
    let dir = with_hard_instance();
    let child = dir.spawn("solve in.txt --time 600 --threads 2");
    wait_until(|| std::fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count() > 1);
    let ran = dir.signal(child, "INT").exits(0);
    let found = disparity_of(&dir, &ran.stdout);
    ran.notes(&format!("D = {found}"));
}

/// Two long provinces with 18 short ones between them: few provinces, but very many plans.
fn two_rails(voters: u64) -> String {
    let rungs: Vec<_> = (3..=20).map(|province| province.to_string()).collect();
    let [top, bottom] = ["1 ", "2 "].map(|rail| rail.repeat(35));
    format!(
        "3 35 20 9\n{top}\n{}\n{bottom}\n{}",
        rungs.join(" 1 "),
        format!("{voters}\n").repeat(20)
    )
}

#[test]
fn a_common_factor_of_the_voters_changes_neither_the_plan_nor_the_proof() {
    let dir = Dir::new();
    let [small, large] = [1, 100_000].map(|voters| {
        let ran = dir.write("in.txt", two_rails(voters)).run("solve in.txt --iterations 1000");
        ran.exits(0).notes("optimal").stdout
    });
    assert_eq!(small, large);
}

/// The proof for this complete graph takes minutes.
#[test]
fn a_small_map_with_a_long_proof_stops_at_its_limit() {
    let line = |node: u32| {
        let others = (1..=20).filter(|&other| other != node).map(|other| format!(" {other}"));
        format!("{}{}\n", 999 + node, others.collect::<String>())
    };
    let dir = Dir::new();
    dir.write("in.graph", format!("20 190 010\n{}", (1..=20).map(line).collect::<String>()));
    for limit in ["--time 0.1", "--iterations 1"] {
        dir.run(&format!("solve in.graph --districts 7 {limit}")).exits(0).notes("gap");
    }
}
