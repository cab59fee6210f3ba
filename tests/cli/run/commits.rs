//! `--build`, `--against-commit` and `--save DIR/`.

use serde_json::Value;

use crate::support::Dir;

const GOOD: &str = "#!/bin/sh\necho 1 1 2 3\n";
const WORSE: &str = "#!/bin/sh\necho 1 2 1 3\n";
const BUILD: &str = "--build 'cp source solver && chmod +x solver'";

impl Dir {
    fn commit(&self, folder: &str) -> &Self {
        let line = format!("cd {folder} && git init -q && git add . && git commit -qm change");
        self.shell(&line).exits(0);
        self
    }

    /// Runs `disparity` in this folder, with its temporary files in `tmp`.
    fn run_in(&self, folder: &str, arguments: &str) -> crate::support::Ran {
        self.shell(&format!("export TMPDIR=$PWD/tmp; cd {folder} && disparity {arguments}"))
    }
}

/// A repository whose folder `task` has a good solver in its commit, and a worse one on disk.
fn with_repository() -> Dir {
    let dir = Dir::new();
    dir.write("repo/task/suite/a.txt", dir.read("in.txt")).write("repo/task/source", GOOD);
    dir.commit("repo").write("repo/task/source", WORSE).shell("mkdir tmp").exits(0);
    dir
}

fn compare(revision: &str) -> String {
    format!("run suite {BUILD} --against-commit {revision} -- ./solver")
}

#[test]
fn an_edit_is_compared_with_a_commit_and_nothing_of_the_users_changes() {
    let dir = with_repository();
    dir.write("repo/staged", "").shell("cd repo && git add staged").exits(0);
    let state =
        || dir.shell("find repo tmp -type f ! -name solver -exec cksum {} + | sort; ls tmp").stdout;
    let before = state();
    let ran = dir.run_in("repo/task", &compare("HEAD")).exits(1).prints("Regression in a");
    assert_eq!((state(), dir.read("repo/task/solver")), (before, WORSE.into()));
    assert!(!ran.stderr.contains("warning"), "{}", ran.stderr);

    dir.commit("repo").run_in("repo/task", &compare("HEAD")).exits(0);
    let again = ran.stdout.lines().find_map(|line| line.strip_prefix("Reproduce: disparity"));
    dir.run_in("repo/task", again.unwrap()).exits(1).prints("Regression in a");
}

#[test]
fn a_submodule_is_at_the_commit_that_the_old_commit_names() {
    let dir = with_repository();
    dir.write("library/source", GOOD).commit("library");
    dir.shell("cd repo && git submodule add -q ../library task/library").exits(0);
    dir.commit("repo").write("repo/task/library/source", WORSE).commit("repo/task/library");
    let line = "run suite --against-commit HEAD -- sh library/source";
    dir.run_in("repo/task", line).exits(1).prints("Regression in a");
}

#[test]
fn a_commit_that_cannot_be_had_or_built_is_an_error_with_its_cause() {
    let dir = with_repository();
    dir.run_in(".", &compare("HEAD").replace("suite", "in.txt")).exits(2).notes("not a git repo");
    dir.run_in("repo/task", &compare("absent")).exits(2).notes("git knows no commit \"absent\"");
    let unbuilt = "run suite --against-commit HEAD -- ./solver";
    dir.run_in("repo/task", &compare("HEAD")).exits(1);
    dir.run_in("repo/task", unbuilt).exits(2).notes("give --build the command that makes it");

    dir.write("repo/task/new", "").commit("repo");
    let ran =
        dir.run_in("repo/task", "run suite --build 'cat new' --against-commit HEAD^ -- sh source");
    ran.exits(2).notes("cat: new").notes("error: cannot build commit");
    dir.shell("git clone -q --depth 1 file://$PWD/repo shallow").exits(0);
    dir.run_in("shallow/task", &compare("HEAD")).exits(0);
    dir.run_in("shallow/task", &compare("HEAD^")).exits(2).notes("this is a shallow clone");
    assert_eq!(dir.shell("ls tmp").stdout, "");
}

#[test]
fn one_file_for_both_sides_does_not_pass_in_silence() {
    let dir = with_repository();
    let run = |arguments: &str| {
        dir.run_in("repo/task", &format!("run suite --against-commit HEAD {arguments}"))
    };
    let refusal = "the old and the new solver would both use this one file";
    run("-- sh $PWD/source").exits(2).notes(refusal);
    run("--build \"cp source $TMPDIR/out\" -- sh -c \"sh $TMPDIR/out\"").exits(2).notes(refusal);
    assert_eq!(dir.read("tmp/out"), WORSE);
    run("-- sh source $PWD/suite/a.txt").exits(1).notes("warning").notes(refusal);
    run("-- echo 1 2 1 3").exits(0).notes("may be the same program");

    let build = "--build 'mkdir -p $CARGO_TARGET_DIR && cp source $CARGO_TARGET_DIR'";
    let with_target = |solver: &str| {
        let line = format!("disparity run suite {build} --against-commit HEAD -- {solver}");
        dir.shell(&format!("export CARGO_TARGET_DIR=$PWD/shared; cd repo/task; {line}"))
    };
    with_target("sh -c 'sh $CARGO_TARGET_DIR/source'").exits(1).prints("Regression in a");
    with_target("sh $CARGO_TARGET_DIR/source").exits(2).notes(refusal);
}

#[test]
fn ctrl_c_during_a_build_leaves_no_process_and_no_copy() {
    let dir = with_repository();
    let build = "--build \"[ -d ../.git ] || { echo \\$\\$ > $TMPDIR/../pid; exec sleep 60; }\"";
    let line = format!("disparity run suite {build} --against-commit HEAD -- sh source");
    let child = dir.command(&format!("export TMPDIR=$PWD/tmp; cd repo/task; exec {line}")).spawn();
    dir.wait_for("pid");
    dir.signal(child.unwrap(), "INT").exits(130);
    assert!(!dir.is_alive("pid"));
    assert_eq!(dir.shell("ls tmp").stdout, "");
}

#[test]
fn a_build_runs_once_and_its_failure_is_shown() {
    let dir = Dir::with_suite(&["a", "b"]);
    dir.run("run suite --repeat 2 --build 'echo built >> log' -- cat plan.txt").exits(0);
    assert_eq!(dir.read("log"), "built\n");
    for command in ["run suite", "stress --out failure"] {
        let ran =
            dir.run(&format!("{command} --build 'echo no; echo way >&2; exit 3' -- ./absent"));
        ran.exits(2).notes("no\nway\nerror: cannot build the solver").notes("exited with code 3");
    }
}

#[test]
fn a_folder_keeps_every_run_under_its_date_and_commit() {
    let dir = with_repository();
    dir.write("repo/task/suite/b.txt", dir.read("in.txt"));
    let commit = dir.shell("git -C repo rev-parse --short HEAD").stdout.trim().to_owned();
    for flags in
        ["--save runs/", "--save runs", "--save runs --label tuned", "--save runs --filter a"]
    {
        let ran = dir.run_in("repo/task", &format!("run suite {flags} -- sh source"));
        ran.exits(0).notes("the run is in runs/2").notes(&format!("_{commit}-dirty"));
    }
    dir.commit("repo").run_in("repo/task", "run suite --save runs -- sh source").exits(0);
    let ran = dir.run_in("repo/task", "scoreboard runs --json").exits(0);
    let board = ran.notes("left out the runs of only a part of the suite").json();
    let label = |run: &Value| run["label"].as_str().unwrap().replace(&commit, "first");
    let mut labels = Vec::from_iter(board["runs"].as_array().unwrap().iter().map(label));
    labels.sort_by_key(|label| label.len());
    assert_eq!(labels[0], "tuned");
    assert!(labels[1].chars().all(|c| c.is_ascii_hexdigit()), "{labels:?}");
    assert_eq!(labels[2..], ["first-dirty"; 2]);
}
