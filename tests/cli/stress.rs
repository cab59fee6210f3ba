use crate::support::{Dir, Ran};

const IGNORES_THE_MAP: &str = "awk 'NR == 1 { for (i = 1; i <= $3; i++) print (i < $4 ? i : $4) }'";

fn smallest_sizes(dir: &Dir) -> Vec<usize> {
    dir.run("validate --strict out/smallest.txt").exits(0);
    let text = dir.read("out/smallest.txt");
    text.split_whitespace().take(4).map(|size| size.parse().unwrap()).collect()
}

fn reproduce(dir: &Dir, failed: &Ran) -> Ran {
    dir.shell(failed.stdout.split_once("Reproduce: ").unwrap().1)
}

#[test]
fn a_solver_that_ignores_the_map_shrinks_to_four_blocks() {
    for seed in 0..6 {
        let dir = Dir::new();
        let ran = dir.run(&format!("stress --seed {seed} --out out -- {IGNORES_THE_MAP}")).exits(1);
        let sizes = smallest_sizes(&dir);
        assert!(sizes[0] * sizes[1] <= 4, "{sizes:?}");
        assert_eq!(ran.stdout, dir.read("out/explanation.log"));
        dir.run("check out/smallest.txt out/smallest.out").exits(1).prints("pieces");
        reproduce(&dir, &ran).exits(1).prints("pieces");
    }
}

#[test]
fn shrinking_keeps_the_kind_of_failure() {
    let dir = Dir::new();
    let script = r#"read h w n k < "$1"; [ "$k" -lt 3 ] || exit 7; disparity solve "$1""#;
    dir.write("solver.sh", script);
    dir.run("stress --out out -- sh solver.sh {input}").exits(1).prints("exited with code 7");
    assert_eq!(smallest_sizes(&dir)[2..], [3, 3]);
    dir.run("stress --out out -- true").exits(2).notes("not overwritten");
}

#[test]
fn optimal_catches_a_plan_that_is_only_valid() {
    let dir = Dir::new();
    let ran = dir
        .run("stress --optimal --out out -- disparity solve --method baseline")
        .exits(1)
        .prints("not optimal");
    assert!(smallest_sizes(&dir)[2] <= 5);
    dir.run("check out/smallest.txt out/better.out").exits(0);
    reproduce(&dir, &ran).exits(1).prints("Regression in smallest");
}

/// A sound solver, but for crashing when `condition` holds of h, w, n, k and the voters' total.
fn crashing_if(dir: &Dir, condition: &str) -> &'static str {
    let sizes = "NR == 1 { h = $1; w = $2; n = $3; k = $4 } NR > h + 1 { total += $1 }";
    let test = format!("awk '{sizes} END {{ exit ({condition}) }}' \"$1\"");
    dir.write("solver.sh", format!("{test} && disparity solve --method baseline \"$1\""));
    "sh solver.sh {input}"
}

#[test]
fn a_failure_at_a_limit_says_what_it_needs() {
    for (condition, needs) in [
        ("n >= 10000", &["N >= 10000"][..]),
        ("h >= 200", &["H >= 200"]),
        ("n > 300 && k == n", &["N >= 301", "K >= 301, which is N"]),
        ("total > 2 ^ 24", &["total voters >= 16777217"]),
    ] {
        let dir = Dir::new();
        let solver = crashing_if(&dir, condition);
        // A busy machine must not cut the shrinking short.
        let flags = "--count 40 --shrink-time 600 --out out";
        let ran = dir.run(&format!("stress {flags} -- {solver}")).exits(1);
        let said = ran.stdout.lines().filter_map(|line| line.strip_prefix("  needs "));
        assert_eq!(said.collect::<Vec<_>>(), needs);
        let origin = ran.stdout.lines().find_map(|line| line.strip_prefix("Shrunk from: "));
        dir.shell(&format!("{} > first.txt", origin.unwrap())).exits(0);
        dir.shell("sh solver.sh first.txt").exits(1);
    }
}

#[test]
fn a_pass_writes_nothing_and_says_which_flag_kept_it_from_which_limits() {
    let dir = Dir::new();
    let missed = |flags: &str| {
        let line = format!("stress {flags} --out out -- disparity solve --method baseline");
        let ran = dir.run(&line).exits(0).prints("Limits reached:\n  H = 1, 2");
        assert!(!dir.path("out").exists());
        ran.stdout.split_once("Limits not reached because of ").unwrap().1.to_owned()
    };
    let few = missed("--count 30");
    assert!(few.starts_with("--count 30:\n  ") && few.lines().count() == 2, "{few}");
    assert!(missed("--max-side 4").starts_with("--max-side 4:\n  H = 199, 200\n"));
    assert!(missed("--family strip --count 30").starts_with("--family:\n  N = 9999, 10000\n"));
}

#[test]
fn a_failure_that_does_not_repeat_is_flaky() {
    let dir = Dir::new();
    let script = r#"[ -e seen ] || { cp "$1" seen; exit 3; }; disparity solve "$1""#;
    let ran = dir.write("solver.sh", script).run("stress --out out -- sh solver.sh {input}");
    ran.exits(1).prints("flaky: the solver failed in 1 of ").prints("exited with code 3");
    assert_eq!(dir.read("out/smallest.txt"), dir.read("seen"));
}

#[test]
fn every_kind_of_failure_comes_again_from_its_line() {
    for (flags, mistake, verdict) in [
        ("", "exit 3", "crashed"),
        ("", "exit 0", "missing"),
        ("", "echo 0 > \"$2\"; exit", "invalid"),
        ("--time-limit 0.5 --shrink-time 0.001", "sleep 60", "time_limit"),
        ("--output-limit 1", "yes", "output_limit"),
        ("--memory-limit 40", "awk 'BEGIN { for (s = 1; 1; ) s = s s }'", "memory_limit"),
    ] {
        let dir = Dir::new();
        dir.write("it's.sh", format!("[ \"$3\" = 1 ] && {mistake}"));
        let solver = "sh \"it's.sh\" {input} {output} {seed}";
        let ran = dir.run(&format!("stress '--out=-a b' {flags} -- {solver}")).exits(1);
        assert!(ran.stdout.starts_with(verdict), "{}", ran.stdout);
        reproduce(&dir, &ran).exits(1).prints(verdict);
    }
}

#[test]
fn a_shrunk_instance_that_may_pass_is_not_the_one_to_reproduce() {
    let dir = Dir::new();
    // It fails each time on the first instance, and only the first time on any other.
    let script = r#"[ -e first ] || cp "$1" first; cmp -s "$1" first && exit 3
        seen=$(cksum < "$1"); [ -e "$seen" ] || { touch "$seen"; exit 3; }; disparity solve "$1""#;
    let ran = dir.write("solver.sh", script).run("stress --out out -- sh solver.sh {input}");
    let ran = ran.exits(1).prints("Reproduce: disparity run out/original.txt ");
    reproduce(&dir, &ran).exits(1).prints("exited with code 3");
}

#[test]
fn any_number_of_jobs_gives_the_same_report() {
    for condition in ["k >= 4", "0"] {
        let reports = [1, 2, 7].map(|jobs| {
            let dir = Dir::new();
            let solver = crashing_if(&dir, condition);
            let flags = format!("--jobs {jobs} --count 40 --max-side 6");
            let ran = dir.run(&format!("stress {flags} --out out -- {solver}"));
            (ran.code, ran.stdout, ran.stderr)
        });
        assert_eq!(reports[0].0, Some(i32::from(condition != "0")));
        assert!(reports.iter().all(|report| *report == reports[0]), "{reports:?}");
    }
}

#[test]
fn a_solver_that_needs_the_folder_to_itself_gets_a_hint() {
    let dir = Dir::new();
    let script = "mkdir busy || exit 3; sleep 0.3; rmdir busy; disparity solve --method baseline";
    let ran = dir.write("solver.sh", script).run("stress --jobs 2 --out out -- sh solver.sh");
    let ran = ran.exits(1).prints("flaky: ").prints("use --jobs 1");
    reproduce(&dir, &ran).exits(1).prints("exited with code 3");
}

#[test]
fn ctrl_c_while_shrinking_is_reported_and_keeps_the_failure() {
    let dir = Dir::new();
    let script = r#"[ -e first ] || cp "$1" first; cmp -s "$1" first && exit 3
        echo yes > shrinking; sleep 60"#;
    let child = dir.write("solver.sh", script).spawn("stress --out out -- sh solver.sh {input}");
    dir.wait_for("shrinking");
    dir.signal(child, "INT").exits(130).prints(" (shrinking was interrupted)\n");
    assert_eq!(dir.read("out/smallest.txt"), dir.read("first"));
}
