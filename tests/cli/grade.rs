mod archives;
mod classes;
pub mod course;
mod decisions;
mod feedback;
mod layouts;
mod mutations;
mod names;
pub mod packing;
mod random_classes;
mod regrade;
mod round_trip;
mod same_plans;

use serde_json::json;

use self::packing::{EIGHT, TWENTY, zipped};
use crate::support::{Dir, each};

#[test]
fn the_demo_is_ranked_best_first() {
    let ran = Dir::new().run("grade testdata/demo/suite testdata/demo/submissions/* --json");
    let ranking = &ran.exits(0).json()["submissions"];
    assert_eq!(each(ranking, "name"), json!(["careful", "hasty", "greedy"]));
    assert_eq!(each(ranking, "total_points"), json!([100, 58, 18]));
    assert_eq!(
        each(&ranking[1]["cases"], "verdict"),
        json!(["invalid", "ok", "ok", "ok", "missing"])
    );
}

#[test]
fn folders_and_zips_are_taken_as_contestants_make_them() {
    let dir = Dir::with_suite(&["2", "10", "north"]);
    let files: [(&str, &[u8]); 6] = [
        ("my work/final/2.OUT", EIGHT),
        ("my work/output_10.txt", TWENTY),
        ("my work/North.cpp", b"int main() {}"),
        ("my work/.DS_Store", b"\0"),
        ("__MACOSX/my work/._output_10.txt", b"\0"),
        ("__MACOSX/north.txt", TWENTY),
    ];
    dir.zip("packed.zip", &files);
    for (name, contents) in files {
        dir.write(&format!("loose/{name}"), contents);
    }
    let grading = dir.run("grade suite packed.zip loose --json").exits(0).json();
    assert_eq!(each(&grading["submissions"], "rank"), json!([1, 1]));
    for graded in grading["submissions"].as_array().unwrap() {
        assert_eq!(each(&graded["cases"], "name"), json!(["2", "10", "north"]));
        assert_eq!(each(&graded["cases"], "points"), json!([8, 20, 0]));
        assert_eq!(graded["unmatched_files"], json!(["my work/North.cpp"]));
    }
    dir.run("grade suite loose").exits(0).prints("Total: 2 of 3 cases ok, 28 of 60 points");
}

#[test]
fn two_candidates_are_never_guessed_between() {
    let dir = Dir::with_suite(&["a", "b"]);
    dir.write("s/a.txt", TWENTY).write("s/old/a.out", EIGHT).write("s/b.txt", EIGHT);
    let ran = dir.run("grade suite s").exits(0);
    ran.prints("8 of 40 points").prints(
        "case a: two different plans, so neither is graded\n  a.txt       D = 1.428571\n  \
         old/a.out   D = 2\n  remove one of them, and grade again\n",
    );

    dir.write("twice.zip", zipped(&[("a.txt", TWENTY), ("a.txt", EIGHT), ("b.txt", EIGHT)]));
    dir.run("grade suite twice.zip").prints("two files of the same name").prints("8 of 40 points");
}

#[test]
fn an_unreadable_submission_does_not_stop_the_others() {
    let dir = Dir::with_suite(&["a"]);
    dir.write("good/a.txt", EIGHT).write("broken.zip", "PK junk");
    dir.zip("bomb.zip", &[("a.txt", &b"1 ".repeat(10 << 20))]);
    let ranking = &dir.run("grade suite *.zip good --json").exits(0).json()["submissions"];
    assert_eq!(each(ranking, "total_points"), json!([8, 0, 0]));
    assert_eq!(ranking[1]["cases"][0]["fault"], "wrong_length");
    assert!(ranking[2]["errors"][0].as_str().unwrap().contains("cannot read it as a zip"));
    dir.run("grade suite typo good").exits(2).prints("good").notes("typo: there is no such");
}

#[test]
fn min_points_is_a_gate() {
    let dir = Dir::with_suite(&["a"]);
    dir.write("s/a.txt", EIGHT).run("grade suite s --min-points 8").exits(0);
    dir.run("grade suite s --min-points 9").exits(1).notes("below 9 points: s");
    dir.run("grade in.txt s --min-points 9").exits(2).notes("needs thresholds");
}

#[test]
fn names_stay_text() {
    let dir = Dir::with_suite(&["a"]);
    dir.write("class/=1+1/a.txt", EIGHT).write("class/\x1b[2J/a.txt", TWENTY);
    dir.run("grade suite class/* --csv").exits(0).prints("\n2,'=1+1,8,ok,2,8,");
    let table = dir.shell("CLICOLOR_FORCE=1 disparity grade suite class/*").exits(0);
    assert!(!table.stdout.contains("\x1b[2J"));
}

#[test]
fn a_broken_suite_is_an_error() {
    let dir = Dir::with_suite(&["a"]);
    dir.write("s/a.txt", EIGHT);
    for (settings, cause) in [
        ("[cases.b]\nx = 1\ny = 2", "the suite has no case \"b\""),
        ("[cases.a]\nx = 1", "needs both x and y"),
        ("[cases.a]\nz = 1", "suite.toml, line 2, column 1: unknown field"),
        ("format = 2", "found format 2"),
    ] {
        dir.write("suite/suite.toml", settings).run("grade suite s").exits(2).notes(cause);
    }
    dir.write("suite/suite.toml", "").write("suite/b.txt", "1 1");
    dir.run("grade suite s").exits(2).notes("b.txt, line 1");
}

#[test]
fn no_input_is_overwritten() {
    let dir = Dir::with_suite(&["a"]);
    dir.write("s/a.txt", EIGHT);
    for line in [
        "grade suite s --html s/a.txt",
        "grade suite s --html suite/../suite/a.txt",
        "run suite --save suite/a.txt -- true",
        "render in.txt plan.txt --out plan.txt",
    ] {
        dir.run(line).exits(2).notes("is not overwritten");
    }
    assert_eq!(dir.read("s/a.txt").as_bytes(), EIGHT);
}
