//! The reports on solvers: `run`, `compare`, `merge`, `scoreboard` and `stress`.

use super::replaced;
use crate::run::gate::save;
use crate::support::Dir;

/// One job keeps the lines of progress in order.
const RUN: &str = "run suite --jobs 1";
const FILES: &str = "--markdown run.md --junit run.xml --html run.html";

/// What differs from one run or machine to the next.
const REDACTIONS: &[(&str, &str)] = &[
    (r"\d+\.\d{3} s\b", "#.### s"),
    (r"\d+\.\d MiB", "#.# MiB"),
    (r#"time="[\d.]+""#, r#"time="[seconds]""#),
    (r#"("seconds": )[\d.e-]+(,\s+"cpu_seconds")"#, "$1[measured]$2"),
    (r#"("(cpu_seconds|peak_memory_bytes)": )[\d.e-]+"#, "$1[measured]"),
    (r"CPU time: \S+ times", "CPU time: [ratio] times"),
    (r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:[\d.]+Z)?", "YYYY-MM-DD hh:mm"),
    // The last digits of a logarithm depend on the system's library.
    (r"(\.\d{9})\d{3,}", "$1..."),
    // A column is as wide as its longest measurement.
    (r" {2,}(#\.#)", "  $1"),
    (r" {2,}time\b", "     time"),
    (r" {2,}cpu\b", "      cpu"),
    (r" {2,}memory\b", "   memory"),
];

fn assert_snapshot(name: &str, parts: &[String]) {
    let parts = Vec::from_iter(parts.iter().map(|part| replaced(part, REDACTIONS)));
    super::assert_snapshot(&format!("harness/{name}"), &parts);
}

/// `good.sh` finds the best plan of both cases. `bad.sh` has a worse one for `a`, and crashes on `b`.
fn solvers() -> Dir {
    let dir = Dir::with_suite(&["a"]);
    dir.write("suite/b.txt", "1 3 3 2\n1 2 3\n3\n1\n2\n1.5 3\n");
    let solver = |a, b| format!("read height rest; if [ $height = 2 ]; then {a}; else {b}; fi");
    dir.write("good.sh", solver("echo 1 1 2 3", "echo 1 2 2"));
    dir.write("bad.sh", solver("echo 1 2 1 3", "echo 'out of ideas' >&2; exit 3"));
    dir
}

/// Also holds their runs, as `good.json` and `bad.json`.
fn saved_runs() -> Dir {
    let dir = solvers();
    dir.run(&format!("{RUN} --save good.json -- sh good.sh")).exits(0);
    dir.run(&format!("{RUN} --save bad.json --label rewrite -- sh bad.sh")).exits(1);
    // With fixed times, what is worked out from them needs no redaction.
    let times = (r#"("seconds": )[\d.e-]+(,\s+"cpu_seconds": )[\d.e-]+"#, "${1}0.5${2}0.25");
    for run in ["good.json", "bad.json"] {
        dir.write(run, replaced(&dir.read(run), &[times]));
    }
    dir
}

fn assert_run_in_each_format(dir: &Dir, name: &str, arguments: &str) {
    let ran = dir.transcript(&format!("{RUN} {FILES} {arguments}"));
    assert_snapshot(name, &[ran, dir.file("run.md"), dir.file("run.xml")]);
    assert_snapshot(&format!("{name}_page"), &[dir.file("run.html")]);
    let json = dir.transcript(&format!("{RUN} --json {arguments}"));
    assert_snapshot(&format!("{name}_json"), &[json]);
}

#[test]
fn a_run_that_passes() {
    assert_run_in_each_format(&solvers(), "run_passing", "-- sh good.sh");
}

#[test]
fn a_run_that_is_worse_than_its_baseline() {
    assert_run_in_each_format(&saved_runs(), "run_failing", "--baseline good.json -- sh bad.sh");
}

#[test]
fn compare() {
    let dir = saved_runs();
    for (name, runs) in [("passing", "bad.json good.json"), ("failing", "good.json bad.json")] {
        let parts = [
            dir.transcript(&format!("compare {runs} --markdown run.md")),
            dir.file("run.md"),
            dir.transcript(&format!("compare {runs} --json")),
        ];
        assert_snapshot(&format!("compare_{name}"), &parts);
    }
}

#[test]
fn compare_whole_suites() {
    let dir = Dir::new();
    save(&dir, "old.json", vec![vec![100]; 8]);
    save(&dir, "noise.json", [200, 50, 125, 80, 110, 90, 100, 100].map(|gap| vec![gap]));
    save(&dir, "worse.json", vec![vec![1200]; 8]);
    let compare = |new| dir.transcript(&format!("compare old.json {new}.json --gate suite"));
    assert_snapshot("compare_suites", &["noise", "worse"].map(compare));
}

#[test]
fn one_case_that_is_far_worse() {
    let merge = "merge testdata/format-1-additions/run-shuffled.json --gate suite --junit run.xml";
    let dir = Dir::new();
    assert_snapshot("far_worse", &[dir.transcript(merge), dir.file("run.xml")]);
}

#[test]
fn merge() {
    let dir = solvers();
    dir.run(&format!("{RUN} --shard 1/2 --save 1.json -- sh good.sh")).exits(0);
    dir.run(&format!("{RUN} --shard 2/2 --save 2.json -- sh bad.sh")).exits(1);
    let parts = [
        dir.transcript("merge 1.json 2.json --markdown run.md --junit run.xml"),
        dir.file("run.md"),
        dir.file("run.xml"),
        dir.transcript("merge 1.json 1.json"),
    ];
    assert_snapshot("merge", &parts);
    assert_snapshot("merge_json", &[dir.transcript("merge 1.json 2.json --json")]);
}

#[test]
fn scoreboard() {
    let dir = saved_runs();
    let scoreboard = |flag| dir.transcript(&format!("scoreboard bad.json good.json {flag}"));
    let parts = [scoreboard("--html board.html"), scoreboard("--csv"), dir.file("board.html")];
    assert_snapshot("scoreboard", &parts);
    assert_snapshot("scoreboard_json", &[scoreboard("--json")]);
}

#[test]
fn stress() {
    let dir = Dir::new();
    dir.write("no-map.awk", "NR == 1 { for (i = 1; i <= $3; i++) print (i < $4 ? i : $4) }");
    let stress = |solver| {
        dir.transcript(&format!("stress --count 10 --max-side 4 --jobs 1 --out out -- {solver}"))
    };
    assert_snapshot("stress_passing", &[stress("disparity solve --method baseline")]);
    let parts = [stress("awk -f no-map.awk"), dir.listing("out"), dir.file("out/smallest.txt")];
    assert_snapshot("stress_failing", &parts);
}
