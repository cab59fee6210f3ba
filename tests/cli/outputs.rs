//! No command overwrites an input, loses an output or leaves a draft behind.

use crate::support::{Dir, wait_until};

const GRADE: &str = "grade suite d.zip --roster r.csv";

fn course() -> Dir {
    let dir = Dir::new();
    let copy = "cp -r testdata/demo/suite . && cp testdata/demo/moodle.zip d.zip \
                && cp testdata/demo/worksheet.csv r.csv && mkdir o && ln -s o link && ln -s later soon";
    dir.shell(copy).exits(0);
    dir
}

fn contents(dir: &Dir) -> String {
    dir.shell("find . -type f -exec cksum {} + | sort; find . | sort").exits(0).stdout
}

#[test]
fn a_harmful_output_is_refused_however_it_is_spelt() {
    let dir = course();
    let before = contents(&dir);
    for (line, cause) in [
        (format!("{GRADE} --html new/../d.zip"), "is an input"),
        (format!("{GRADE} --grades new/../r.csv"), "is an input"),
        (format!("{GRADE} --grades o/x.zip --feedback link/x.zip"), "two outputs"),
        (format!("{GRADE} --grades later/x --html soon/x"), "two outputs"),
        (format!("{GRADE} --grades x --html x/class.html"), "needs this name for a folder"),
        (format!("{GRADE} --html x --feedback x/pages"), "another output is a file"),
        (format!("{GRADE} --html new/"), "this is a folder"),
        (format!("{GRADE} --grades suite/grades.txt"), "would become a case"),
        (format!("{GRADE} --html new/../suite/class"), "would become a case"),
        ("run suite --junit new/../suite/towns.txt -- true".into(), "is an input"),
        ("run suite --junit suite/junit.json -- true".into(), "would become a case"),
        ("run suite --save suite/run.txt -- true".into(), "would become a case"),
        ("run suite --keep k --junit k/towns.out -- true".into(), "two outputs"),
        ("run suite --keep new/../suite -- true".into(), "not empty"),
        ("run suite --best new/../plan.txt -- true".into(), "through a missing folder"),
        ("run in.txt --markdown suite.toml -- true".into(), "is an input"),
        ("gen --count 1 --out new/../suite".into(), "not empty"),
        ("export kattis suite new/../suite".into(), "not empty"),
        ("render in.txt --out new/../in.txt".into(), "is an input"),
        ("judge testlib in.txt plan.txt plan.txt new/../plan.txt".into(), "is an input"),
    ] {
        let refused = dir.run(&line).notes(cause);
        assert!(matches!(refused.code, Some(2 | 3)), "{line}");
        assert_eq!(contents(&dir), before, "{line}");
    }
}

#[test]
fn no_output_replaces_an_instance_or_a_plan_that_is_no_input() {
    let dir = Dir::with_suite(&["a", "b"]);
    dir.write("metis", "% a comment\n2 1\n2\n1\n").write("table.csv", "id,district\n0,1\n1,2\n");
    dir.write("graph.json", r#"{"nodes": [{"id": 0}], "edges": []}"#);
    dir.write("utf16.out", b"\xff\xfe1\0\n\x002\0").write("list.json", "[1, 2, 1, 3]");
    dir.run("run suite --save run.json --plans best -- echo 1 2 1 3").exits(0);
    let instances = ["suite/b.txt", "metis", "graph.json", "suite/suite.toml"];
    let all = [&instances[..], &["best/a.out", "table.csv", "utf16.out", "list.json"]].concat();
    let before = contents(&dir);
    for (start, end, files, code) in [
        ("run in.txt --save", "-- true", &all[..], 2),
        ("run suite/a.txt --junit", "-- true", &all, 2),
        ("compare run.json run.json --markdown", "", &all, 2),
        ("scoreboard run.json --html", "", &all, 2),
        ("grade in.txt plan.txt --html", "", &all, 2),
        ("judge testlib in.txt plan.txt plan.txt", "--case 1", &all, 3),
        ("judge lemon in.txt plan.txt plan.txt 100", "--case 1", &all, 1),
        ("gen --family planted --provinces 9 --plan", "", &instances, 2),
    ] {
        for file in files {
            dir.run(&format!("{start} {file} {end}")).exits(code).notes(&format!("{file}: this "));
        }
    }
    assert_eq!(contents(&dir), before);
}

#[test]
fn an_earlier_output_is_replaced() {
    let dir = Dir::with_suite(&["nodes"]);
    for _ in 0..2 {
        dir.run("run suite --save a --best b --junit c --markdown d --html e -- echo 1 2 1 3")
            .exits(0);
        dir.run("gen --family planted --provinces 9 --plan f").exits(0);
        dir.run("judge lemon suite/nodes.txt plan.txt plan.txt 100 g h").exits(0);
        dir.run("judge testlib suite/nodes.txt plan.txt plan.txt i").exits(7);
        dir.run("judge kattis suite/nodes.txt plan.txt . < plan.txt").exits(42);
    }
}

#[test]
fn a_judge_loses_no_file() {
    let dir = Dir::with_suite(&["a"]);
    let lemon = "judge lemon suite/a.txt plan.txt plan.txt 100";
    dir.run(&format!("{lemon} both ./both")).exits(1).notes("FAIL ./both: two outputs");
    assert!(!dir.path("both").exists());
    dir.run(&format!("{lemon} /dev/stdout /dev/stdout")).exits(0).prints("8 of 20").prints("\n40");
    dir.write("score.txt", "X=1.5 Y=3");
    dir.run("judge kattis in.txt score.txt . < plan.txt").exits(1).notes("is an input");
}

#[test]
fn a_draft_that_was_left_is_named() {
    let dir = Dir::new();
    let child = dir.spawn("gen --count 10000 --provinces 2000 --out suite");
    wait_until(|| !dir.shell("ls -A suite").stdout.is_empty());
    dir.signal(child, "KILL");
    let draft = dir.shell("ls -A suite").stdout;
    dir.run("gen --count 1 --out suite").exits(2).notes(draft.trim()).notes("was killed");
}

#[test]
fn a_harmless_output_is_written_where_it_leads() {
    let dir = course();
    dir.run(&format!("{GRADE} --grades new/../g.csv --html soon/class.html")).exits(0);
    assert!(dir.path("g.csv").is_file() && dir.path("later/class.html").is_file());
    let run = "run suite --save suite/run.json --markdown suite/run.md -- disparity solve --method baseline";
    dir.run(run).exits(0);
    dir.run("grade suite d.zip").exits(0).prints("5/5");
}

#[test]
fn commands_that_end_together_all_leave_their_results() {
    let dir = Dir::new();
    dir.run("gen --count 4 --provinces 6 --out suite").exits(0);
    let together = |command: &str| {
        dir.shell(&format!("for i in 0 1 2 3; do disparity {command} & done; wait")).exits(0)
    };
    together("calibrate suite/000$i.txt --time 0.1");
    assert_eq!(dir.read("suite/suite.toml").matches("\nx = ").count(), 4);
    together("run suite --shard $((i + 1))/4 --best res/best.json -- disparity solve");
    assert_eq!(dir.read("res/best.json").matches("max_voters").count(), 4);
    assert_eq!(dir.shell("ls -A res").stdout, "best.json\n");
}

#[test]
fn a_signal_leaves_no_draft() {
    let dir = Dir::new();
    let child = dir.spawn("gen --count 10000 --provinces 2000 --out suite");
    wait_until(|| !dir.shell("find suite -name '*.txt'").stdout.is_empty());
    assert_eq!(dir.signal(child, "TERM").code, None);
    assert_eq!(dir.shell("ls -A suite").stdout, "");
}
