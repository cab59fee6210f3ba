//! A process that ends the solvers if this one is killed before it can.

use std::io::Write;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};

use super::tree::{MARK_VARIABLE, ProcessTree};

/// Each line of its input lists the solvers' process groups, and the input ends when we die. On
/// Linux, the mark in `$1` then also finds the processes that left their group.
const SCRIPT: &str = r#"
trap '' HUP INT QUIT TERM
while read -r line; do groups=$line; done
for group in $groups; do kill -s KILL -- "-$group"; done
for round in 1 2 3; do
    for file in $(grep -lF -e "$1" /proc/[0-9]*/environ); do
        file=${file#/proc/}
        kill -s KILL "${file%/environ}"
    done
done"#;

/// A shell and no copy of this program, so that a kill by name spares it.
pub struct Watchdog(Child);

impl Watchdog {
    /// `None` on a system without a shell, where solvers still run.
    pub fn start(mark: &str) -> Option<Self> {
        let mut command = Command::new("/bin/sh");
        command.args(["-c", SCRIPT, "watchdog", &format!("{MARK_VARIABLE}={mark}")]);
        command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
        command.process_group(0).spawn().ok().map(Self)
    }

    pub fn guard(&self, running: &[ProcessTree]) {
        let groups: Vec<_> = running.iter().map(|tree| tree.leader().to_string()).collect();
        if let Some(mut input) = self.0.stdin.as_ref() {
            let _ = input.write_all((groups.join(" ") + "\n").as_bytes());
        }
    }
}

impl Drop for Watchdog {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}
