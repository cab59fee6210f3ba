//! The commands on one instance or one plan: `check`, `validate`, `solve`, `gen` and `render`.

use super::{assert_snapshot, replaced, section};
use crate::support::Dir;

const SPLIT: &str = "testdata/faults/disconnected_district.txt";

#[test]
fn check_a_valid_plan() {
    let dir = Dir::new();
    let parts = [
        dir.transcript("check in.txt plan.txt --x 1.5 --y 3"),
        dir.transcript("check in.txt plan.txt --x 1.5 --y 3 --json"),
        dir.transcript("check in.txt plan.txt"),
        dir.transcript("check in.txt - --json < plan.txt"),
    ];
    assert_snapshot("single_plan/check_valid", &parts);
}

#[test]
fn check_invalid_plans() {
    let dir = Dir::new();
    let faults = ["malformed", "wrong_length", "district_out_of_range", "empty_district"];
    let check = |fault| dir.transcript(&format!("check in.txt testdata/faults/{fault}.txt"));
    let mut parts = Vec::from(faults.map(check));
    parts.push(dir.transcript(&format!("check in.txt {SPLIT}")));
    parts.push(dir.transcript(&format!("check in.txt {SPLIT} --x 1.5 --y 3 --json")));
    parts.push(dir.transcript("check plan.txt in.txt"));
    assert_snapshot("single_plan/check_invalid", &parts);
}

#[test]
fn validate() {
    let dir = Dir::new();
    dir.write("heavy.txt", "1 1 1 1\n1\n100001\n");
    let lines = ["in.txt", "in.txt --json", "heavy.txt in.txt", "heavy.txt in.txt --json"];
    let parts = lines.map(|line| dir.transcript(&format!("validate {line}")));
    assert_snapshot("single_plan/validate", &parts);
}

#[test]
fn solve() {
    let dir = Dir::new();
    dir.write("short.txt", "1");
    let lines = ["--iterations 1", "--method baseline", "--from short.txt"];
    let parts = lines.map(|line| dir.transcript(&format!("solve in.txt {line}")));
    assert_snapshot("single_plan/solve", &parts);
}

#[test]
fn generate() {
    let dir = Dir::new();
    let parts = [
        dir.transcript("gen --height 2 --width 3 --provinces 4 --districts 2"),
        dir.transcript("gen --count 2 --out suite --provinces 4 --districts 2"),
        dir.file("suite/suite.toml"),
        dir.transcript("gen --provinces 2 --districts 3"),
    ];
    assert_snapshot("single_plan/gen", &parts);
}

#[test]
fn render() {
    let dir = Dir::new();
    for (name, plan) in [("valid", "plan.txt"), ("invalid", SPLIT), ("density", "")] {
        let ran = dir.transcript(&format!("render in.txt {plan} --out map.svg"));
        let picture = replaced(&dir.read("map.svg"), &[("><([^/])", ">\n<$1")]);
        let parts = [ran, section("map.svg", &picture)];
        assert_snapshot(&format!("single_plan/render_{name}"), &parts);
    }
}
