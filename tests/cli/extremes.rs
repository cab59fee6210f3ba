//! The instances at the limits, as `gen` writes them.

use sha2::{Digest, Sha256};

use crate::support::Dir;

fn voters(dir: &Dir, options: &str) -> Vec<u64> {
    let text = dir.run(&format!("gen --height 2 --provinces 4 {options}")).exits(0).stdout;
    text.lines().skip(3).map(|line| line.parse().unwrap()).collect()
}

#[test]
fn the_extremes_are_legal_and_the_same_in_every_release() {
    let dir = Dir::new();
    dir.run("gen --extremes --out all").exits(0);
    // The first ones reach every limit. The digest shows that the others are as legal as they were.
    dir.run("validate --strict all/00[01]?.txt").exits(0);
    let digest = Sha256::digest(dir.shell("cat all/*.txt").stdout);
    assert_eq!(
        digest[..8].iter().map(|byte| format!("{byte:02x}")).collect::<String>(),
        "87f0f972af60efc8"
    );
}

#[test]
fn the_suite_records_how_to_make_it_and_each_case_again() {
    let dir = Dir::new();
    dir.run("gen --extremes --count 12 --family star,planted --seed 4 --out a").exits(0);
    let record = dir.read("a/suite.toml");
    let commands: Vec<_> = record.lines().filter_map(|line| line.strip_prefix("#   ")).collect();
    assert_eq!(commands.len(), 13);
    dir.shell(&commands[0].replace("DIR", "b")).exits(0);
    dir.shell(&format!("mkdir c && cp a/suite.toml c && cd c && {}", commands[1..].join(" && ")));
    dir.shell("diff -r a b && diff -r a c").exits(0);
    dir.run("gen --extremes --out d --provinces 5").exits(2);
}

#[test]
fn the_voters_are_what_their_names_say() {
    let dir = Dir::new();
    assert_eq!(voters(&dir, "--voters least"), [1; 4]);
    assert_eq!(voters(&dir, "--voters greatest"), [100_000; 4]);
    assert_eq!(voters(&dir, "--voters rising"), [1, 33_334, 66_667, 100_000]);
    assert_eq!(voters(&dir, "--voters capital --order reversed"), [1, 1, 1, 100_000]);
    assert_eq!(voters(&dir, "--voters giant").iter().sum::<u64>(), 100_003);
    assert!(voters(&dir, "--voters equal").is_sorted_by(|a, b| a == b));
    dir.run("gen --family planted --voters least").exits(2).notes("planted");
}

#[test]
fn another_order_keeps_the_planted_plan_perfect() {
    let dir = Dir::new();
    dir.run("gen --family planted --order shuffled --plan hidden.txt > in.txt").exits(0);
    dir.run("check in.txt hidden.txt").exits(0).prints("valid: D = 1 (");
    assert_ne!(dir.read("in.txt"), dir.run("gen --family planted").stdout);
}
