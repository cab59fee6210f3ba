//! Signals to the harness, and what its caller leaves it with.

use std::process::Child;
use std::thread::sleep;
use std::time::Duration;

use crate::support::{Dir, wait_until};

const STUCK: &str = "sh -c 'sleep 999 & echo $! > pid; wait'";

/// The first letter of what `ps` says of a process: T if it is stopped, Z or none if it has ended.
fn state(dir: &Dir, pid: &str) -> Option<char> {
    dir.shell(&format!("ps -o state= -p {pid}")).stdout.trim().chars().next()
}

fn send(dir: &Dir, child: &Child, signal: &str) {
    dir.shell(&format!("kill -{signal} {}", child.id())).exits(0);
}

#[test]
fn a_hangup_or_quit_ends_the_solver() {
    for command in ["run in.txt", "stress --out failure"] {
        for (signal, code) in [("HUP", 129), ("QUIT", 131)] {
            let dir = Dir::new();
            // Under `nohup`, SIGHUP is ignored from the start, and no shell can undo that.
            let with_hangups = r#"perl -e '$SIG{HUP} = "DEFAULT"; exec @ARGV'"#;
            let line = format!("exec {with_hangups} disparity {command} -- {STUCK}");
            let child = dir.command(&line).spawn().unwrap();
            dir.wait_for("pid");
            dir.signal(child, signal).exits(code);
            assert!(!dir.is_alive("pid"));
        }
    }
}

#[test]
fn a_run_under_nohup_goes_on() {
    let dir = Dir::new();
    let solver = "sh -c 'kill -HUP $PPID; sleep 0.2; cat plan.txt'";
    dir.shell(&format!("nohup disparity run in.txt -- {solver}")).exits(0);
}

#[test]
fn no_solver_outlives_a_killed_harness() {
    let escaped = "sh -c 'setsid sh -c \"echo \\$\\$ > pid; exec sleep 999\" & wait'";
    for solver in [STUCK].into_iter().chain(cfg!(target_os = "linux").then_some(escaped)) {
        let dir = Dir::new();
        let child = dir.spawn(&format!("run in.txt --time-limit 999 -- {solver}"));
        dir.wait_for("pid");
        assert_eq!(dir.signal(child, "KILL").code, None);
        wait_until(|| matches!(state(&dir, &dir.read("pid")), None | Some('Z')));
    }
}

#[test]
fn a_pause_is_not_counted() {
    for signal in ["TSTP", "STOP"] {
        let dir = Dir::new();
        let solver = "echo $$ > pid; until [ -e go ]; do sleep 0.05; done; cat plan.txt";
        let child = dir.spawn(&format!("run in.txt --time-limit 3 -- sh -c '{solver}'"));
        dir.wait_for("pid");
        send(&dir, &child, signal);
        wait_until(|| state(&dir, &child.id().to_string()) == Some('T'));
        sleep(Duration::from_millis(3100));
        // A shell that waits for a stopped child to start shows D.
        let is_paused = matches!(state(&dir, &dir.read("pid")), Some('T' | 'D'));
        dir.write("go", "");
        dir.signal(child, "CONT").exits(0);
        assert!(is_paused || signal == "STOP");
    }
}

#[test]
fn the_time_limit_still_holds_after_a_pause() {
    let dir = Dir::new();
    let child = dir.spawn(&format!("run in.txt --time-limit 2 -- {STUCK}"));
    dir.wait_for("pid");
    send(&dir, &child, "TSTP");
    wait_until(|| state(&dir, &child.id().to_string()) == Some('T'));
    dir.signal(child, "CONT").exits(1).prints("time_limit");
}

#[test]
fn a_caller_may_ignore_sigchld() {
    let dir = Dir::new();
    let run = |solver| {
        dir.shell(&format!("bash -c \"trap '' CHLD; exec disparity run in.txt -- {solver}\""))
    };
    run("cat plan.txt").exits(0);
    run("false").exits(1).prints("exited with code 1");
}
