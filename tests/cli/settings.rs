//! `disparity.toml`, which fills in what the command line of `run` or `stress` lacks.

use serde_json::{Value, json};

use crate::support::{Dir, each};

const RUN: &str = "[run]\nsuite = 'suite'\ncommand = ['echo', '1 2 1 3']\njson = true\n";

fn project(more: &str) -> Dir {
    let dir = Dir::with_suite(&["a", "b", "c"]);
    dir.write("disparity.toml", format!("{RUN}{more}"));
    dir
}

fn of_cases(dir: &Dir, line: &str, key: &str) -> Value {
    each(&dir.run(line).exits(0).json()["cases"], key)
}

#[test]
fn a_stored_file_opens_whole() {
    let dir = Dir::new();
    dir.write("disparity.toml", dir.read("testdata/format-1-additions/disparity.toml"));
    let run = dir.run("run").exits(0).notes("read [run] from disparity.toml\n").json();
    assert_eq!(run["command"], json!(["sh", "-c", "echo 1 2 1 3", "{seed}"]));
    assert_eq!([&run["limits"]["seconds"], &run["filter"]], [&json!(2.5), &json!(["a", "b"])]);
    assert_eq!(each(&run["cases"][0]["repeats"], "seed"), json!([1, 2, 3]));
    assert_eq!(run["total_points"], 16);
    let ran = dir.run("stress").exits(0).notes("read [stress] from disparity.toml\n");
    ran.prints("no failure in 4 instances").prints("because of --max-side 3");
}

#[test]
fn a_whole_command_line_does_not_read_the_file() {
    let dir = Dir::with_suite(&["a"]);
    dir.write("disparity.toml", "broken");
    let ran = dir.run("run suite -- echo 1 2 1 3").exits(0);
    assert!(!ran.stderr.contains("disparity.toml"), "{}", ran.stderr);
    for line in ["run suite --x 2 -- true", "check"] {
        dir.run(line).exits(2).notes("required arguments were not provided");
    }
    dir.run("run --help").exits(0);
    Dir::new().run("run").exits(2).notes("required arguments were not provided");
}

#[test]
fn the_command_line_wins() {
    let dir = project("filter = ['a', 'b']\ncase = '02'\nbaseline = 'absent.json'\n");
    let line = |more| format!("run --against 'echo 1 2 1 3' {more}");
    assert_eq!(of_cases(&dir, &line(""), "name"), json!(["a", "b"]));
    assert_eq!(of_cases(&dir, &line("--"), "points"), json!([7, 7]));
    assert_eq!(of_cases(&dir, &line("--filter c --json"), "name"), json!(["c"]));
    assert_eq!(of_cases(&dir, &line("--x 2 --y 3"), "points"), json!([20, 20]));
    assert_eq!(of_cases(&dir, &line("suite/b.txt"), "name"), json!(["b"]));
    assert_eq!(of_cases(&dir, &line("-- echo 1 1 2 3"), "min_voters"), json!([7, 7]));
}

#[test]
fn results_belong_to_the_suite_of_the_file() {
    let dir = project("plans = 'best'\nbest = 'best.json'\nsave = 'run.json'\n");
    dir.shell("cp -r suite holdout && cp -r holdout suite/more && ln -s suite link").exits(0);
    for other in ["holdout", "holdout/a.txt", "suite/more", "suite/../in.txt"] {
        let ran = dir.run(&format!("run {other}")).exits(0);
        ran.notes("left out what belongs to the file's suite: plans, best, save\n");
        assert_eq!(dir.shell("ls -d best best.json run.json").stdout, "", "{other}");
    }
    dir.run("run holdout --plans held").exits(0).notes("suite: best, save\n");
    assert!(dir.path("held/a.out").exists());
    for own in ["suite/a.txt", "./suite/", "link"] {
        dir.run(&format!("run {own}")).exits(0);
        dir.shell("rm -r best best.json run.json").exits(0);
    }

    let dir = project("baseline = 'absent.json'\ngate = 'case'\n");
    dir.run("run in.txt").exits(0).notes("suite: baseline\n");
}

#[test]
fn a_tilde_is_the_home_folder() {
    let dir = Dir::with_suite(&["a"]);
    dir.shell("mkdir 'my home' && mv suite 'my home'").exits(0);
    dir.write("my home/solver", "echo 1 2 1 3").write(
        "disparity.toml",
        "[run]\nsuite = '~/suite'\nplans = '~/best'\nagainst = 'sh ~/solver'\nlabel = '~'\n\
         save = '~no-such-user/run.json'\ncommand = ['sh', '~/solver', '~root/a/', 'a/~']\n",
    );
    dir.shell("HOME=\"$PWD/my home\" disparity run 'my home/suite'").exits(0);
    assert!(dir.path("my home/best/a.out").exists() && !dir.path("~").exists());
    let run = dir.shell("cat ./~no-such-user/run.json").json();
    assert_eq!(run["command"][2], dir.shell("printf %s ~root/a/").stdout);
    assert_eq!([&run["command"][3], &run["label"]], ["a/~", "~"]);
}

#[test]
fn a_folder_of_runs_stays_a_folder_and_a_typed_rival_drops_the_commit() {
    let dir = project("save = '~/runs/'\nagainst-commit = 'absent'\nbuild = 'touch built'\n");
    dir.shell("HOME=$PWD disparity run --against 'echo 1 2 1 3'").exits(0);
    assert!(dir.path("runs").is_dir() && dir.path("built").exists());
}

#[test]
fn the_file_of_a_parent_folder_is_pointed_out() {
    let dir = project("");
    let ran = dir.shell("mkdir -p a/b && cd a/b && disparity run").exits(2);
    let top = dir.path("").canonicalize().unwrap();
    ran.notes("were not provided").notes(&format!("a disparity.toml in {};", top.display()));
}

#[test]
fn the_gate_waits_for_something_to_compare_with() {
    let dir = project("gate = 'case'\ntolerance = '50%'\n");
    dir.run("run")
        .exits(0)
        .notes("; its gate applies only with --against-commit, --against or --baseline\n");
    dir.run("run --against 'echo 1 1 2 3'").exits(0);
    dir.run("run --against 'echo 1 1 2 3' --tolerance 0").exits(1);
    dir.run("run --gate case").exits(2).notes("nothing to compare with");
}

#[test]
fn a_bare_decimal_keeps_all_its_digits() {
    let dir = project("x = 1.999_999_999_999_999_999_9\ny = 3\n");
    assert_eq!(of_cases(&dir, "run", "points"), json!([19, 19, 19]));
    assert_eq!(of_cases(&dir, "run --x 2", "points"), json!([20, 20, 20]));
}

#[test]
fn an_error_names_the_line_and_the_key() {
    for (more, message) in [
        (
            "time_limit = 2",
            "5, column 1: [run] has no key \"time_limit\"\n  hint: write it as time-limit",
        ),
        (
            "[stress]\nhelp = true",
            "6, column 1: [stress] has no key \"help\"\n  hint: the keys are the arguments and long flags in `disparity stress --help`",
        ),
        ("json = false", "5, column 1: duplicate key, in \"json = false\""),
        ("[grade]", "5, column 2: found \"grade\", expected the table [run] or [stress]"),
        (
            "gate = 'all'",
            "5, column 1: gate: invalid value 'all' for '--gate <RULE>'; [possible values: case, suite]",
        ),
        ("repeat = [1]", "5, column 1: repeat: expected one number, or one text in quotes"),
        ("zero-based = 'no'", "5, column 1: zero-based: expected true or false"),
        ("x = 2\ncase = '01'", "6, column 1: case: cannot be used together with x"),
        (
            "[stress]\ncommand = './a b'",
            "6, column 1: command: expected a list of words, such as [\"./solver\", \"{seed}\"]",
        ),
    ] {
        let ran = project(more).run("run").exits(2);
        assert_eq!(ran.stderr, format!("error: disparity.toml, line {message}\n"));
    }
    project("save = \"C:\\saved\"").run("run").exits(2).notes("in 'single quotes'");
    project("repeat =\u{a0}2").run("run").exits(2).notes("no-break space");
    project("x = 2").run("run").exits(2).notes("disparity.toml: [run] needs y\n");
    project("").run("stress").exits(2).notes("disparity.toml: [stress] needs out and command\n");
}

#[test]
fn the_file_is_not_overwritten() {
    let dir = project("");
    dir.run("run --junit disparity.toml").exits(2).notes("is an input");
    assert_eq!(dir.read("disparity.toml"), RUN);
}
