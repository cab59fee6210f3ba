//! What the reports say of where a solver loses, and of how to see a failure again.

use serde_json::{Value, json};

use crate::stored_formats::assert_has_all_of;
use crate::support::{Dir, Ran, each};

/// Runs each "Reproduce" line of a report. A line break is only ever inside quotes here.
fn pasted(dir: &Dir, report: &str) -> Vec<Ran> {
    let command = |rest: &str| {
        let mut ends = rest.match_indices('\n').map(|(end, _)| &rest[..end]);
        ends.find(|line| line.matches('\'').count() % 2 == 0).unwrap().to_owned()
    };
    report.split("Reproduce: ").skip(1).map(|rest| dir.shell(&command(rest))).collect()
}

fn three_cases() -> Dir {
    let dir = Dir::new();
    dir.write("suite/even.txt", "1 3 3 2\n1 2 3\n1\n1\n2\n");
    dir.write("suite/far.txt", "1 3 3 2\n1 2 3\n9\n9\n2\n");
    dir.write("suite/suite.toml", "[cases.far]\nfamily = \"mine\"\n");
    dir.write("suite/near-maze.txt", "1 3 3 2\n1 2 3\n3\n1\n2\n");
    dir
}

#[test]
fn a_report_shows_each_cases_sizes_family_and_gap() {
    let dir = three_cases();
    let run = dir.run("run suite --markdown run.md --json -- echo 1 1 2").exits(0);
    let cases = &run.json()["cases"];
    assert_eq!(each(cases, "districts"), json!([2, 2, 2]));
    assert_eq!(each(cases, "lower_bound"), json!([1.0, 1.1, 1.0]));
    let is_timeless = |line: &&str| !line.starts_with("- Time");
    let report = dir.read("run.md");
    let without_times = |line: &str| line.split(" | ").take(7).collect::<Vec<_>>().join(" | ");
    assert_eq!(
        report.lines().filter(is_timeless).map(without_times).collect::<Vec<_>>().join("\n"),
        "## Disparity

**Passed: every case is ok**

- Total: 3 of 3 cases ok
- Most to gain: far (gap 718%), near-maze (gap 100%)
- Excess by family: maze 1.00, mine 8.00, others 0.250
- Mean excess: 1.26, the geometric mean of D - 1 over 3 cases

| case | verdict | D | gap | N | K | family
| --- | --- | --: | --: | --: | --: | ---
| even | ok | 1 | optimal | 3 | 2 | -
| far | ok | 9 | 718% | 3 | 2 | mine
| near-maze | ok | 2 | 100% | 3 | 2 | maze"
    );
}

#[test]
fn a_failure_on_one_seed_fails_again_when_its_line_is_pasted() {
    let dir = Dir::new();
    dir.write("my suite/-a.graph", "3 2 10\n1 2\n1 1 3\n2 2\n");
    let solver = "sh -c 'echo 0 0 1\n[ $0 != 7 ] || exit $1' {seed} {districts}";
    let flags = "--districts 2 --zero-based --seed 5 --repeat 4 --shard 1/1 --save run.json";
    let reports = "--plans best --markdown run.md --junit run.xml --html run.html";
    let ran = dir.run(&format!("run 'my suite' {flags} {reports} -- {solver}")).exits(1);
    for report in [ran.stdout, dir.read("run.md"), dir.run("merge run.json").stdout] {
        let [again] = pasted(&dir, &report).try_into().unwrap();
        again.exits(1).prints("case -a: crashed: the solver exited with code 2\n");
    }
    for report in ["run.xml", "run.html"] {
        assert!(dir.read(report).contains("Reproduce: disparity run 'my suite/-a.graph'"));
    }
}

#[test]
fn a_limit_and_a_regression_fail_again_too() {
    let dir = Dir::with_suite(&["a", "b"]);
    dir.run("run suite --save old.json -- echo 1 1 2 3").exits(0);
    for (arguments, last_line) in [
        ("--filter a --time-limit 0.05 -- sleep 5", "Failed: 1 of 1 case not ok: a (time_limit)"),
        ("--filter b --baseline old.json --tolerance 1% -- cat plan.txt", "Regression in b"),
        ("--shard 1/2 --against 'echo 1 1 2 3' -- cat plan.txt", "Regression in a"),
    ] {
        let ran = dir.run(&format!("run suite {arguments}")).exits(1);
        let [again] = pasted(&dir, &ran.stdout).try_into().unwrap();
        assert_eq!(again.exits(1).stdout.lines().last(), Some(last_line));
    }
}

#[test]
fn a_shared_working_folder_is_named_only_if_a_failed_case_passes_alone() {
    let dir = Dir::with_suite(&["a", "b"]);
    let hints = |arguments: &str| {
        let ran = dir.shell(&format!("rm -rf taken; disparity run suite {arguments}"));
        ran.exits(1).stdout.contains("pass --jobs 1")
    };
    let fails_once = "sh -c 'mkdir taken || cat plan.txt'";
    assert!(hints(&format!("--jobs 2 -- {fails_once}")));
    assert!(!hints(&format!("--jobs 1 -- {fails_once}")));
    assert!(!hints(
        "--jobs 2 -- sh -c 'case $0 in *a.txt) cat plan.txt;; *) echo 1 2 3 2;; esac' {input}"
    ));
}

#[test]
fn many_failures_of_one_kind_are_one_note() {
    let dir = Dir::with_suite(&["a", "b", "c", "d", "e"]);
    let solver = "sh -c 'case $0 in *c.txt) exit 3;; *) echo 1 2 3 2;; esac' {input}";
    let ran = dir.run(&format!("run suite -- {solver}")).exits(1).prints("case c: crashed");
    assert_eq!(ran.stdout.matches("Reproduce").count(), 2);
    ran.prints("\n  3 more cases failed in this way: b, d, e\n");
}

#[test]
fn markdown_counts_the_notes_that_it_leaves_out() {
    let dir = Dir::new();
    let case = |index: usize| {
        serde_json::json!({"name": index.to_string(), "verdict": "crashed", "valid": false,
            "message": "a".repeat(index), "seconds": 1, "peak_memory_bytes": 0})
    };
    let run = serde_json::json!({"format": 1, "cases": Vec::from_iter((0..53).map(case))});
    dir.write("run.json", run.to_string()).run("compare run.json run.json --markdown run.md");
    assert!(dir.read("run.md").contains("... and 3 more notes"));
}

#[test]
fn the_summary_says_how_good_the_plans_are_and_where_points_are_lost() {
    let dir = Dir::new();
    // The plan's excess is 1 on the sample, and 4 with these voters.
    let steep = dir.read("in.txt").replace("10\n", "25\n");
    dir.write("suite/maze-1.txt", steep + "6 7\n");
    dir.write("suite/hub-2.txt", dir.read("in.txt") + "1.5 3\n");
    dir.write("suite/hub-3.txt", dir.read("in.txt") + "1.1 2.5\n");
    let ran = dir.run("run suite --html run.html -- cat plan.txt").exits(0);
    ran.prints("Most to gain: hub-3 (2 of 20 points), hub-2 (8 of 20 points)\n").prints(
        "Excess by family: hub 1.00, maze 4.00\n\
         Mean excess: 1.59, the geometric mean of D - 1 over 3 cases\nPassed",
    );
    let page = dir.read("run.html");
    assert!(
        ["hub-3", "hub-2", "maze-1"].map(|name| page.find(&format!("Case {name}"))).is_sorted()
    );
}

#[test]
fn markdown_needs_no_escaped_backticks() {
    let dir = Dir::with_suite(&["a"]);
    dir.write("suite/unscored.txt", dir.read("in.txt"));
    dir.write("solver.sh", "echo 'panicked at `x`' >&2; echo '```' >&2; exit 1");
    dir.run("run suite --markdown run.md -- sh solver.sh").exits(1);
    let report = dir.read("run.md");
    assert!(report.contains("````text\ncase a: crashed") && !report.contains("\\`"), "{report}");
}

#[test]
fn the_warning_about_another_column_is_in_every_report() {
    let dir = Dir::new();
    let nodes = ["x", "y", "z"].map(|id| json!({"id": id, "voters": 1}));
    let links = [["x", "y"], ["y", "z"]].map(|[a, b]| json!({"source": a, "target": b}));
    dir.write("map.json", json!({"nodes": nodes, "links": links}).to_string());
    dir.write("plan.csv", "id,district,new\nx,1,1\ny,1,2\nz,2,2\n");
    let flags =
        "--districts 2 --voters-field voters --markdown run.md --junit run.xml --html run.html";
    let ran = dir.run(&format!("run map.json {flags} -- cat plan.csv"));
    ran.exits(0).prints("case map: warning: ");
    for report in ["run.md", "run.xml", "run.html"] {
        assert!(dir.read(report).contains("--district-field"), "{report}");
    }
}

#[test]
fn a_stored_run_with_a_seed_bounds_and_a_failure_opens_whole() {
    let dir = Dir::new();
    let file = "testdata/format-1-additions/run-seeded.json";
    let mut stored: Value = serde_json::from_str(&dir.read(file)).unwrap();
    stored.as_object_mut().unwrap().remove("shard");
    assert_has_all_of(&dir.run(&format!("merge {file} --json")).json(), &stored);
    let keys = "/seed /against/counted_once /against/mean_log_excess /cases/0/districts \
        /cases/0/lower_bound /cases/0/plans_differ /against/cases/0/meets_bound /cases/1/reproduce";
    keys.split(' ').for_each(|key| assert!(!stored.pointer(key).unwrap().is_null(), "{key}"));
}
