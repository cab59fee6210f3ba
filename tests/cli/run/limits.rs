//! Solvers that misbehave.

use serde_json::Value;

use crate::support::Dir;

fn case_of(dir: &Dir, flags: &str, script: &str) -> Value {
    dir.write("solver.sh", script);
    dir.run(&format!("run in.txt --json {flags} -- sh solver.sh")).json()["cases"][0].take()
}

#[test]
fn a_slow_solver_is_ended_with_its_children_though_it_ignores_sigterm() {
    let dir = Dir::new();
    let script = "trap '' TERM; sleep 999 & echo $! > pid; cat plan.txt; wait";
    assert_eq!(case_of(&dir, "--time-limit 1", script)["verdict"], "time_limit");
    assert!(!dir.is_alive("pid"));
}

#[test]
fn a_child_that_holds_the_pipe_is_neither_awaited_nor_left() {
    let dir = Dir::new();
    assert_eq!(case_of(&dir, "", "sleep 999 & echo $! > pid; cat plan.txt")["verdict"], "ok");
    assert!(!dir.is_alive("pid"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_child_that_leaves_the_process_group_is_found() {
    let dir = Dir::new();
    let script = "env -i setsid sh -c 'echo $$ > pid; exec sleep 999' &
        until [ -s pid ]; do sleep 0.01; done; cat plan.txt";
    assert_eq!(case_of(&dir, "", script)["verdict"], "ok");
    assert!(!dir.is_alive("pid"));
}

#[test]
fn unread_input_and_a_flood_of_errors_cause_no_deadlock() {
    let dir = Dir::new();
    dir.run("gen --height 200 --width 200 --provinces 10000 > in.txt");
    dir.run("solve in.txt --method baseline > plan.txt");
    let script = "head -c 30000000 /dev/zero >&2; cat plan.txt";
    assert_eq!(case_of(&dir, "", script)["verdict"], "ok");
}

#[test]
fn endless_output_is_cut_off() {
    let dir = Dir::new();
    assert_eq!(case_of(&dir, "--output-limit 1", "yes 1")["verdict"], "output_limit");
    let ran = dir.run(r#"run in.txt --output-limit 1 -- sh -c 'yes 1 > "$0"' {output}"#);
    ran.exits(1).prints("output_limit");
}

#[test]
fn too_much_memory_is_no_crash() {
    let hog = "dd if=/dev/zero of=/dev/null bs=200M";
    for script in [format!("exec {hog}"), format!("{hog} count=1; exit 1")] {
        assert_eq!(case_of(&Dir::new(), "--memory-limit 50", &script)["verdict"], "memory_limit");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_memory_of_children_adds_up() {
    let script = "for i in 1 2 3; do dd if=/dev/zero of=/dev/null bs=30M & done; wait";
    assert_eq!(case_of(&Dir::new(), "--memory-limit 50", script)["verdict"], "memory_limit");
}

#[test]
fn address_space_that_is_only_reserved_is_free() {
    let script = "(sleep 0.2; cat plan.txt) | dd bs=1000M";
    assert_eq!(case_of(&Dir::new(), "--memory-limit 50", script)["verdict"], "ok");
}

#[test]
fn a_crash_after_a_good_plan_is_a_crash() {
    let case =
        case_of(&Dir::new(), "--case 01", "cat plan.txt; echo last words >&2; kill -SEGV $$");
    assert_eq!(case["verdict"], "crashed");
    assert_eq!(case["message"], "the solver was killed by SIGSEGV");
    assert_eq!(case["stderr"][0], "last words");
    assert_eq!(case["points"], 0);
}

#[test]
#[cfg(target_os = "linux")]
fn the_stack_is_as_large_as_the_memory_unless_it_is_set() {
    let dir = Dir::new();
    let stack = |flags| case_of(&dir, flags, "ulimit -s >&2; exit 1")["stderr"][0].take();
    assert_eq!(stack("--memory-limit 200"), "204800");
    assert_eq!(stack("--stack-limit 3"), "3072");
    let ran = dir.run(
        "stress --out failure --stack-limit 3 -- sh -c 'ulimit -s > seen; echo {seed} >> seen'",
    );
    ran.exits(1).prints("--stack-limit 3");
    assert_eq!(dir.read("seen"), "3072\n1\n");
}

#[test]
fn a_stack_that_the_system_refuses_is_a_warning_only_if_it_was_asked_for() {
    let run = |flags| {
        Dir::new().shell(&format!("ulimit -s 8192; disparity run in.txt {flags} -- cat plan.txt"))
    };
    run("--stack-limit 100").exits(0).notes("a stack of only 8 MiB");
    assert!(!run("").exits(0).stderr.contains("warning"));
}

#[test]
fn cpu_time_counts_the_children_and_not_sleep() {
    let dir = Dir::new();
    let cpu = |script| case_of(&dir, "--time-limit 1", script)["cpu_seconds"].as_f64().unwrap();
    assert!(cpu("sleep 999") < 0.03);
    assert!(cpu("yes > /dev/null & wait") > 0.03);
}
