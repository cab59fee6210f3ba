use serde_json::json;
use sha2::{Digest, Sha256};

use crate::support::{Dir, each};

/// Users' suites are made again from their seeds, so these may never change.
const PINNED: [(&str, &str); 15] = [
    ("uniform", "18883e0a4658b015"),
    ("lattice", "64b9a10a0e7e265a"),
    ("cities", "43e96ad445327ea2"),
    ("skewed", "241ce7c31ebfcd63"),
    ("strip", "80ec91727662c9e2"),
    ("maze", "622b670e0e19d650"),
    ("hub", "3f500cb9b3859891"),
    ("corners", "297f08e3fa496875"),
    ("planted", "9debe1de5cbad4b1"),
    ("dense", "894feabb76346f7e"),
    ("star", "042fe8e1abc146c5"),
    ("snake", "b0b11423c8c7bcd8"),
    ("huge", "682c15d7945cc684"),
    ("stairs", "e07895cf374cd6db"),
    ("spiral", "cd5f642823d7827b"),
];

#[test]
fn the_bytes_are_the_same_in_every_release() {
    let dir = Dir::new();
    for (family, pinned) in PINNED {
        let mut hash = Sha256::new();
        for options in [
            "",
            "--seed 18446744073709551615 --provinces 10..100",
            "--seed 7 --height 1..60 --width 1..60",
            "--seed 3 --height 200 --width 200 --provinces 10000 --districts 300",
        ] {
            hash.update(dir.run(&format!("gen --family {family} {options}")).exits(0).stdout);
        }
        let hex: String = hash.finalize()[..8].iter().map(|byte| format!("{byte:02x}")).collect();
        assert_eq!(hex, pinned, "{family}");
    }
}

#[test]
fn impossible_sizes_are_refused() {
    for sizes in [
        "--height 2 --width 2 --provinces 5",
        "--provinces 3 --districts 4",
        "--height 0",
        "--provinces 9..3",
        "--height 4000000000 --width 4000000000",
    ] {
        let ran = Dir::new().run(&format!("gen {sizes}")).exits(2).notes("error: ");
        assert_eq!(ran.stdout, "");
    }
}

#[test]
fn the_planted_plan_is_perfect() {
    let dir = Dir::new();
    dir.run("gen --family planted --plan hidden.txt > in.txt").exits(0);
    dir.run("check in.txt hidden.txt").exits(0).prints("valid: D = 1 (");
    dir.run("gen --plan hidden.txt").exits(2).notes("only --family planted");
}

#[test]
fn a_suite_records_how_to_make_it_again() {
    let dir = Dir::new();
    dir.run("gen --count 5 --out a --family maze,hub --provinces 10..30 --seed 9").exits(0);
    let record = dir.read("a/suite.toml");
    let again = record[record.find("disparity gen").unwrap()..].lines().next().unwrap();
    dir.shell(&again.replace("DIR", "b")).exits(0);
    dir.shell("diff -r a b && disparity validate --strict a").exits(0).prints("0004.txt");
    dir.run("gen --count 1 --out a").exits(2).notes("not empty");
}

#[test]
fn a_suite_records_each_family_and_calibrate_keeps_it() {
    let dir = Dir::new();
    dir.run("gen --count 2 --out a --family maze,hub --provinces 6 --districts 1").exits(0);
    dir.run("calibrate a --time 0.05").exits(0);
    let tables = "\n[cases.0000]\nfamily = \"maze\"\nx = \"1\"\ny = \"1.4\"\n\
                  \n[cases.0001]\nfamily = \"hub\"\nx = \"1\"\ny = \"1.4\"\n";
    assert_eq!(dir.read("a/suite.toml").split_once("--out DIR\n").unwrap().1, tables);

    dir.write("seeds.txt", "3\n").run("gen seeds.txt --family maze,hub --out b").exits(0);
    assert!(dir.read("b/suite.toml").ends_with("\n[cases.0000]\nfamily = \"hub\"\n"));
}

#[test]
fn a_generated_case_can_be_deleted() {
    let dir = Dir::new();
    dir.run("gen --count 2 --out a --provinces 6").exits(0);
    dir.shell("rm a/0000.txt && disparity validate a").exits(0).prints("0001.txt");
}

#[test]
fn seeds_are_numbered_by_position() {
    let dir = Dir::new();
    dir.write("seeds.txt", "5\r\n\r\n18446744073709551615\r\n").run("gen seeds.txt").exits(0);
    assert_eq!(dir.read("in/0000.txt"), dir.run("gen --seed 5").stdout);
    assert_eq!(dir.read("in/0001.txt"), dir.run("gen --seed 18446744073709551615").stdout);
    dir.write("seeds.txt", "5\nsix\n").run("gen seeds.txt --dir other").exits(2).notes("line 2");
}

#[test]
fn a_stored_suite_with_families_opens_whole() {
    let ran = Dir::new().run("run testdata/format-1-additions/family-suite --json -- echo 1 2 1 3");
    assert_eq!(each(&ran.exits(0).json()["cases"], "family"), json!(["maze", "by hand"]));
}
