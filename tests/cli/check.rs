use serde_json::json;

use crate::support::{Dir, Ran, SAMPLE};

#[test]
fn each_fault_is_found() {
    let dir = Dir::new();
    for fault in [
        "malformed",
        "wrong_length",
        "district_out_of_range",
        "empty_district",
        "disconnected_district",
    ] {
        let line = format!("check in.txt testdata/faults/{fault}.txt --case 01 --json");
        let result = dir.run(&line).exits(1).json();
        let found = ["valid", "fault", "max_voters", "disparity", "points"].map(|key| &result[key]);
        assert_eq!(json!(found), json!([false, fault, null, null, 0]));
    }
}

#[test]
fn every_scoring_vector_passes() {
    let dir = Dir::new();
    dir.write("plan.txt", "1 2");
    for vector in include_str!("../../testdata/points.csv").lines().skip(1) {
        let [max, min, x, y, points, _] = vector.split(',').collect::<Vec<_>>()[..] else {
            panic!("{vector}")
        };
        dir.write("in.txt", format!("1 2 2 2\n1 2\n{max}\n{min}\n"));
        let result = dir.run(&format!("check in.txt plan.txt --x {x} --y {y} --json")).json();
        assert_eq!(result["points"].to_string(), points, "{vector}");
    }
}

#[test]
fn a_corner_does_not_connect_and_other_faults_are_listed() {
    let dir = Dir::new();
    dir.write("in.txt", "2 2 4 2\n1 2\n3 4\n1 1 1 1").write("plan.txt", "1 2 2 1");
    let ran = dir.run("check in.txt plan.txt").exits(1);
    ran.prints("only at a corner").prints("also: district 2 is in 2 pieces");
}

#[test]
fn the_end_of_a_row_does_not_touch_the_next_row() {
    let dir = Dir::new();
    dir.write("in.txt", "2 3 3 2\n1 1 2\n3 1 1\n1 1 1").write("plan.txt", "1 2 2");
    dir.run("check in.txt plan.txt").exits(1).prints("district 2 is in 2 pieces");
}

#[test]
fn a_district_without_voters_is_valid_and_worth_nothing() {
    let dir = Dir::new();
    dir.write("in.txt", "1 2 2 2\n1 2\n0\n7\n").write("plan.txt", "1 2");
    let result = dir.run("check in.txt plan.txt --case 01 --json").exits(0).json();
    assert_eq!(json!([result["disparity"], result["points"]]), json!([null, 0]));
}

#[test]
fn thresholds_come_from_the_first_source_that_has_them() {
    let dir = Dir::new();
    dir.write("03.txt", SAMPLE);
    let check = |flags| dir.run(&format!("check 03.txt plan.txt {flags}")).exits(0);
    check("").prints("X = 1.06, Y = 2.5, from the official table (Y is assumed");
    dir.write("03.txt", format!("{SAMPLE}1.1 4\n"));
    check("").prints("X = 1.1, Y = 4, from the instance's last line");
    dir.write("suite.toml", "[cases.03]\nx = 1.00000000000000000001\ny = 5");
    check("").prints("X = 1.00000000000000000001, Y = 5, from suite.toml");
    check("--x 2 --y 6").prints("X = 2, Y = 6, from the command line");
}

#[test]
fn bad_thresholds_are_bad_usage() {
    for (flags, cause) in [
        ("--x 3 --y 2", "found X = 3, Y = 2, expected thresholds with 1 <= X < Y"),
        ("--x 0.5 --y 2", "found X = 0.5, Y = 2, expected thresholds with 1 <= X < Y"),
        ("--x nan --y 2", "found \"nan\", expected a decimal number"),
        ("--x 1.5", "were not provided:\n  --y <Y>"),
        ("--case 06", "found --case 06, expected 01 to 05"),
    ] {
        let ran = Dir::new().run(&format!("check in.txt plan.txt {flags}")).exits(2).notes(cause);
        assert_eq!(ran.stdout, "");
    }
}

#[test]
fn a_broken_instance_is_never_the_contestants_fault() {
    let dir = Dir::new();
    dir.write("plan.txt", "junk");
    for (instance, cause) in [
        ("1 3 3 1\n1 1 3\n1 1 1", "province 2 has no block"),
        ("1 3 2 1\n1 2 1\n1 1", "province 1 is not in one piece"),
        ("1 2 2 3\n1 2\n1 1", "line 1, column 7: found \"3\", expected the number of districts"),
        ("1 2 2 1\n1 2\n1", "found the end of the file, expected the voters of province 2"),
        ("1 2 2 1\n1 2\n1\n1\n2\n3\n", "line 5, column 1: found \"2\", expected the end"),
        ("1 2 2 1\n1 2\n1\n-1", "found \"-1\""),
    ] {
        dir.write("in.txt", instance).run("check in.txt plan.txt").exits(2).notes(cause);
    }
    dir.run("check absent.txt plan.txt").exits(2).notes("absent.txt: cannot read it");
}

#[test]
fn common_mistakes_get_a_hint() {
    let dir = Dir::new();
    for (plan, hint) in [
        ("0 1 0 2", "numbered from 1"),
        ("1 1 1\n2 1 3", "painted map"),
        ("1 2\nscore: 7\n1 3", "debug text"),
        ("[1, 2, 1, 3]", "brackets"),
        ("", "empty"),
    ] {
        dir.write("plan.txt", plan).run("check in.txt plan.txt").exits(1).prints(hint);
    }
}

#[test]
fn colour_follows_the_environment() {
    let dir = Dir::new();
    let is_coloured = |variables| {
        dir.shell(&format!("{variables} disparity check in.txt plan.txt")).stdout.contains('\x1b')
    };
    assert_eq!(
        ["", "CLICOLOR_FORCE=1", "CLICOLOR_FORCE=1 NO_COLOR=1"].map(is_coloured),
        [false, true, false]
    );
}

#[test]
fn a_closed_pipe_is_a_quiet_exit() {
    let dir = Dir::new();
    let mut child = dir.spawn("gen --height 200 --width 200");
    drop(child.stdout.take());
    let ran = Ran::from(child.wait_with_output().unwrap()).exits(0);
    assert_eq!(ran.stderr, "");
}

#[test]
fn only_the_long_help_has_the_flags_for_graphs() {
    let dir = Dir::new();
    let flags =
        ["districts", "voters-field", "round-voters", "district-field", "id-field", "zero-based"];
    for command in ["check", "run", "render"] {
        for (help, count) in [("-h", 0), ("--help", 6)] {
            let text = dir.run(&format!("{command} {help}")).exits(0).stdout;
            let listed = flags.iter().filter(|flag| text.contains(&format!("  --{flag}")));
            assert_eq!(listed.count(), count, "{text}");
        }
    }
}
