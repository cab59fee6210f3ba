//! The README and the docs are run, so that they cannot rot.

use std::fs;
use std::path::PathBuf;

use crate::support::{Dir, project};

const SHOW_EXIT_CODE: &str = "echo $?";

/// Each `$ command` of the page's `console` blocks, with the lines shown after it.
fn transcript(page: &str) -> Vec<(String, Vec<&str>)> {
    let mut steps: Vec<(String, Vec<&str>)> = Vec::new();
    let blocks = page.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    for line in blocks.flat_map(str::lines) {
        match (line.strip_prefix("$ "), steps.last_mut()) {
            (Some(command), _) => steps.push((command.into(), Vec::new())),
            (None, Some((command, _))) if command.ends_with('\\') => {
                *command += &format!("\n{line}")
            }
            (None, last) => last.unwrap().1.push(line),
        }
    }
    steps
}

/// A shown line must be printed, in order. `...` ends one early, or stands for any lines. A command
/// must exit with 0, unless `$ echo $?` follows it and shows another code.
fn replay(page: &str) -> usize {
    let dir = Dir::new();
    dir.shell("rm in.txt plan.txt").exits(0);
    let (steps, mut folder) = (transcript(page), PathBuf::from("."));
    for (index, (command, shown)) in steps.iter().enumerate() {
        if command == SHOW_EXIT_CODE {
            continue;
        }
        if let Some(to) = command.strip_prefix("cd ") {
            folder.push(to);
            continue;
        }
        let next = steps.get(index + 1).filter(|(next, _)| next == SHOW_EXIT_CODE);
        let exit_code = next.map_or(0, |(_, shown)| shown[0].parse().unwrap());
        let line = command.replace("cargo run --release --", "disparity");
        let ran = dir.shell(&format!("cd {} && {{ {line}\n}} 2>&1", folder.display()));
        assert_eq!(ran.code, Some(exit_code), "{command}\n{}", ran.stdout);
        let mut printed = ran.stdout.lines();
        for wanted in shown.iter().filter(|line| **line != "...") {
            let is_it = |line: &str| match wanted.strip_suffix("...") {
                Some(start) => line.starts_with(start),
                None => line == *wanted,
            };
            assert!(printed.any(is_it), "{command}\nno {wanted:?} in:\n{}", ran.stdout);
        }
    }
    steps.len()
}

#[test]
#[should_panic(expected = "exit 1")]
fn a_failure_that_a_page_does_not_show_is_caught() {
    replay("```console\n$ echo fine; exit 1\nfine\n```");
}

#[test]
fn the_readme_shows_real_output() {
    assert!(replay(include_str!("../../README.md")) > 3);
}

#[test]
fn the_docs_show_real_output() {
    let files = fs::read_dir(project().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = files.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    assert!(pages.map(|page| replay(&fs::read_to_string(page).unwrap())).sum::<usize>() > 10);
}

#[test]
fn the_readme_shows_a_current_picture() {
    let dir = Dir::new();
    let demo = "testdata/demo/suite/towns.txt testdata/demo/submissions/careful/towns.txt";
    dir.run(&format!("render {demo} --out towns.svg")).exits(0);
    assert!(dir.read("towns.svg") == include_str!("../../docs/towns.svg"), "render it again");
}

#[test]
fn completions_and_man_pages_cover_the_commands() {
    let dir = Dir::new();
    dir.run("--version").exits(0).prints(env!("CARGO_PKG_VERSION"));
    dir.run("completions bash").exits(0).prints("--min-points");
    dir.run("man").exits(0).prints(".TH disparity 1");
    dir.run("man --out pages").exits(0);
    assert!(dir.read("pages/disparity-run.1").contains("memory\\-limit"));
}
