//! Outputs where a file is protected, a folder is shared, or a file system is unusual.

use std::os::unix::fs::MetadataExt;
use std::os::unix::process::CommandExt;
use std::process::Command;

use crate::support::{DISPARITY, Dir, Ran};

const GROUP: u32 = 60000;
const USERS: [u32; 2] = [60001, 60002];

/// A suite and a copy of the program, which every user may read.
fn open_to_all() -> Dir {
    let dir = Dir::with_suite(&["a", "b"]);
    dir.shell(&format!("cp '{DISPARITY}' . && chmod -R a+rX .")).exits(0);
    dir
}

fn is_root(dir: &Dir) -> bool {
    dir.path("in.txt").metadata().unwrap().uid() == 0
}

/// Only root can act as another user. Anybody else stays who they are.
fn as_user(dir: &Dir, user: u32, arguments: &str) -> Command {
    let mut command = dir.command(&format!("umask 022; ./disparity {arguments}"));
    if is_root(dir) {
        command.uid(user).gid(GROUP);
    }
    command
}

fn run_as(dir: &Dir, user: u32, arguments: &str) -> Ran {
    as_user(dir, user, arguments).output().unwrap().into()
}

#[test]
fn an_output_that_cannot_be_written_is_refused_before_the_first_case() {
    let dir = open_to_all();
    dir.shell("mkdir -m 555 closed && mkdir -m 777 open && cp -r suite own && chmod 555 own")
        .exits(0);
    for line in [
        "run suite --save closed/run.json -- touch open/ran",
        "run suite --html closed/new/run.html -- touch open/ran",
        "run suite --plans closed -- touch open/ran",
        "run suite --keep closed -- touch open/ran",
        "stress --out closed -- touch open/ran",
        "calibrate own --replace --plans open",
        "grade suite plan.txt --feedback closed",
        "gen --count 1 --family planted --out open/suite --plan closed",
    ] {
        run_as(&dir, USERS[0], line).exits(2).notes("cannot write in ").notes("Permission denied");
        assert_eq!(dir.shell("ls -A open").stdout, "", "{line}");
    }
    run_as(&dir, USERS[0], "calibrate own").exits(0).notes("as it is");
    run_as(&dir, USERS[0], "run suite --save /dev/null -- echo 1 2 1 3").exits(0);
    dir.shell("chmod 755 own").exits(0);
}

#[test]
fn a_read_only_file_is_not_replaced() {
    let dir = Dir::with_suite(&["a"]);
    dir.write("run.json", "old").write("best/a.out", "1 1 2 3").write("suite/suite.toml", "");
    dir.shell("chmod 444 best/a.out suite/suite.toml && chmod 464 run.json").exits(0);
    for line in [
        "run suite --save run.json -- touch ran",
        "run suite --plans best -- touch ran",
        "calibrate suite --replace --plans ran",
    ] {
        dir.run(line).exits(2).notes("this file is read-only");
    }
    dir.run("judge testlib suite/a.txt plan.txt plan.txt run.json").exits(3).notes("read-only");
    assert!(dir.read("run.json") == "old" && !dir.path("ran").exists());
}

#[test]
fn a_replaced_file_keeps_its_mode_owner_and_group() {
    let dir = Dir::with_suite(&["a"]);
    dir.write("run.json", "old").shell("chmod 640 run.json; chown 60001:60000 run.json");
    let facts = || dir.path("run.json").metadata().map(|it| (it.mode(), it.uid(), it.gid()));
    let before = facts().unwrap();
    dir.run("run suite --save run.json -- echo 1 2 1 3").exits(0);
    assert!(facts().unwrap() == before && dir.read("run.json") != "old");
}

#[test]
fn two_users_of_one_group_take_turns() {
    let dir = open_to_all();
    // This lock file is as a killed command of a third user may have left it.
    dir.write("best/.a.out.lock", "");
    dir.shell(&format!("chgrp {GROUP} best; chmod 2775 best && chmod 444 best/.a.out.lock"))
        .exits(0);
    let line =
        |plan| format!("run suite --repeat 10 --plans best --best best/d.json -- echo {plan}");
    run_as(&dir, USERS[0], &line("1 1 2 3")).exits(0);
    let both = USERS.map(|user| as_user(&dir, user, &line("1 2 1 3")).spawn().unwrap());
    for child in both {
        Ran::from(child.wait_with_output().unwrap()).exits(0);
    }
    assert_eq!(dir.shell("ls -A best").stdout, "a.out\nb.out\nd.json\n");
}

#[cfg(target_os = "linux")]
#[test]
fn a_stale_lock_is_tried_again_and_modes_are_optional() {
    let dir = Dir::with_suite(&["a"]);
    dir.write("run.json", "old").write(
        "faults.c",
        "#include <errno.h>\n\
         int fchmod(int file, int mode) { errno = EPERM; return -1; }\n\
         int flock(int file, int how) { static int calls; errno = ESTALE; return -(calls++ < 3); }",
    );
    let run = "disparity run suite --plans best --save run.json -- echo 1 2 1 3";
    dir.shell(&format!(
        "cc -shared -fPIC -o faults.so faults.c && LD_PRELOAD=$PWD/faults.so {run}"
    ))
    .exits(0);
    assert_eq!(dir.shell("ls -A best").stdout, "a.out\n");
    assert_ne!(dir.read("run.json"), "old");
}
