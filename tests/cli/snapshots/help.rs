//! The help of the program and of each command.

use super::assert_snapshot;
use crate::support::Dir;

#[test]
fn the_program() {
    assert_snapshot("help/disparity", &[Dir::new().transcript("--help")]);
}

/// The commands come from the program's own list, so a new one fails until it has a snapshot.
#[test]
fn each_command() {
    let dir = Dir::new();
    let help = dir.run("--help").exits(0).stdout;
    let list = help.split_once("Commands:\n").unwrap().1.split_once("\n\n").unwrap().0;
    let commands = list.lines().map(|line| line.split_whitespace().next().unwrap());
    for command in commands.filter(|&command| command != "help") {
        let help = dir.transcript(&format!("{command} --help"));
        assert_snapshot(&format!("help/{command}"), &[help]);
    }
}
