//! Which layout a download has, and what happens when that is in doubt.

use serde_json::{Value, json};

use super::packing::*;
use crate::support::{Dir, each};

const EARLY: &str = "attempt_2026-03-02-10-11-12";
const LATER: &str = "attempt_2026-03-03-09-00-01";

/// The layout is found without the flag, and the flag changes nothing.
#[track_caller]
fn assert_layout(
    dir: &Dir,
    files: &[(impl AsRef<[u8]>, &[u8])],
    layout: &str,
    wanted: &str,
) -> Value {
    assert_eq!(dir.write("d.zip", zipped(files)).leaderboard("d.zip"), wanted);
    dir.run("grade suite d.zip").prints(&format!("Layout: {layout} ("));
    let grading = dir.run("grade suite d.zip --json").json();
    assert_eq!(grading["layout"], layout);
    let mut told = dir.run(&format!("grade suite d.zip --json --layout {layout}")).json();
    // A layout that is given ends all doubt about it.
    told["notices"] = grading["notices"].clone();
    assert_eq!(told, grading);
    grading
}

#[test]
fn one_students_numbered_names_make_no_class() {
    let dir = Dir::with_suite(&["random_100_5_1", "random_100_5_2"]);
    let files = [("random_100_5_1.out", TWENTY), ("random_100_5_2.out", TWENTY)];
    assert_layout(&dir, &files, "single", "d 40");
    let dated = [("sa_2026_12_20/01.txt", TWENTY), ("anneal_20261220_153000_out/02.txt", TWENTY)];
    assert_layout(&Dir::with_two_cases(), &dated, "single", "d 40");
    let with_log = [("run_2026_1220_a/01.txt", TWENTY), ("run_2026_1220_a.log", b"done")];
    assert_layout(&Dir::with_two_cases(), &with_log, "single", "d 20");
}

#[test]
fn a_students_own_plans_are_not_given_up_for_numbered_copies() {
    let dir = Dir::with_two_cases();
    let copies = ["sa_1_1000_01.txt", "ga_2_2000_01.txt", "ts_3_3000_01.txt"].map(|it| (it, EIGHT));
    dir.write("d.zip", zipped(&[&BOTH[..], &copies].concat()));
    dir.run("grade suite d.zip").exits(2).notes("--layout canvas or --layout single");
    assert_eq!(dir.leaderboard("d.zip --layout single"), "d 40");
}

#[test]
fn names_inside_a_submission_change_nothing() {
    let files = [
        ("A_1_assignsubmission_file/B_2_assignsubmission_file/01.txt", TWENTY),
        ("A_1_assignsubmission_file/C_3_assignsubmission_file/02.txt", TWENTY),
        ("B_2_assignsubmission_file/b_3143_207797_x/01.txt", EIGHT),
    ];
    assert_layout(&Dir::with_two_cases(), &files, "moodle", "A #1 40, B #2 8");
}

#[test]
fn the_latest_attempt_with_a_plan_for_a_case_counts() {
    let dir = Dir::with_two_cases();
    let name = |user: &str, attempt: &str, file: &str| format!("Week_2_{user}_{attempt}{file}");
    let files = [
        (name("a", EARLY, ".txt"), &b"Name: Student A"[..]),
        (name("a", EARLY, "_plans.zip"), &zipped(&BOTH)),
        (name("a", LATER, "_1.out"), EIGHT),
        (name("a", LATER, "_02.txt"), b""),
        (name("b", EARLY, "_01.txt"), TWENTY),
        (name("b", LATER, "_01.txt"), SPLIT),
    ];
    let first = &assert_layout(&dir, &files, "blackboard", "a 28, b 0")["submissions"][0];
    let earlier = format!("{EARLY}/plans.zip/01.txt");
    assert_eq!(
        first["cases"][0]["set_aside"],
        json!([{"file": earlier, "reason": "from an earlier attempt"}])
    );
    assert_eq!(each(&first["unused_files"], "reason"), json!(["the course site's receipt"]));

    let files = [
        ("index.html", &b"<html>"[..]),
        ("10001-555 - Student A - Mar 2, 2026 1011 AM/01.txt", TWENTY),
        ("10001-555 - Student A - Mar 2, 2026 105 PM/01.txt", EIGHT),
        ("10002-555 - Student A - Mar 1, 2026 959 PM - 02.txt", TWENTY),
    ];
    let wanted = "Student A #10002 20, Student A #10001 8";
    let grading = assert_layout(&dir, &files, "brightspace", wanted);
    assert_eq!(grading["ignored_files"], json!(["d.zip/index.html"]));
}

#[test]
fn attempts_that_cannot_be_put_in_order_are_not_chosen_between() {
    let files = [
        ("10001-555 - A - 02-03-2026 1011/01.txt", TWENTY),
        ("10001-555 - A - 03-02-2026 1011/01.txt", EIGHT),
    ];
    assert_layout(&Dir::with_two_cases(), &files, "brightspace", "A #10001 0!");
}

#[test]
fn two_layouts_with_different_grades_are_both_named() {
    let dir = Dir::with_two_cases();
    let (one, other) = (zipped(&BOTH[..1]), zipped(&BOTH[1..]));
    dir.write(
        "d.zip",
        zipped(&[("cs_1_20231001_a.zip", &one[..]), ("cs_1_20231002_b.zip", &other)]),
    );
    let ran = dir.run("grade suite d.zip --html page.html").exits(2);
    assert!(ran.stdout.is_empty() && !dir.path("page.html").exists());
    ran.notes("d.zip could be a Canvas download (1 student) or one folder or archive for each")
        .notes("\n  cs_1_20231002_b.zip\n  hint: pass --layout canvas or --layout folders\n");
    assert_eq!(dir.leaderboard("d.zip --layout canvas"), "cs #1 40");
    for flag in ["--layout folders", "--class"] {
        let wanted = "cs_1_20231001_a 20, cs_1_20231002_b 20";
        assert_eq!(dir.leaderboard(&format!("d.zip {flag}")), wanted);
    }
    let ordinary = [
        ("a_3143_207797_one.zip", &one[..]),
        ("a_3143_207798_other.zip", &other),
        ("b_3144_207799_one.zip", &one),
    ];
    assert_layout(&dir, &ordinary, "canvas", "a #3143 40, b #3144 20");
}

#[test]
fn a_layout_that_does_not_fit_is_an_error() {
    let dir = Dir::with_two_cases();
    let (plan, archive) = (format!("W_2_101_{EARLY}_01.txt"), format!("W_2_102_{EARLY}_a.zip"));
    dir.write("d.zip", zipped(&[(plan, TWENTY), (archive, &zipped(&BOTH))]));
    dir.write("s.zip", zipped(&[BOTH[0], ("run_1_500_log.txt", b"")]));
    for layout in ["moodle", "canvas", "brightspace", "folders"] {
        dir.run(&format!("grade suite d.zip --layout {layout}")).exits(2).notes("d.zip: this is");
        dir.run(&format!("grade suite s.zip --layout {layout}")).exits(2).notes("s.zip: ");
    }
    dir.run("grade suite d.zip --layout single --class").exits(2);
}

#[test]
fn inputs_of_different_layouts_have_none_in_common() {
    let dir = Dir::with_two_cases();
    dir.write("d/A_1_assignsubmission_file/01.txt", TWENTY).write("s/01.txt", EIGHT);
    let grading = dir.run("grade suite d s --json").exits(0).json();
    assert_eq!(grading["layout"], Value::Null);
    assert_eq!(
        [&grading["absent"], &grading["ignored_files"], &grading["same_plans"]],
        [&json!([]); 3]
    );
    dir.run("grade suite d s").prints("Layouts: moodle, single");
}

#[test]
fn every_entry_of_a_class_is_a_student_or_is_listed() {
    let dir = Dir::with_two_cases();
    let files =
        [("a~/01.txt", TWENTY), ("b/01.txt", EIGHT), (".c/01.txt", EIGHT), ("01.txt", EIGHT)];
    assert_eq!(dir.write("c", zipped(&files)).leaderboard("c --class"), "a~ 20, b 8");
    let ignored = &dir.run("grade suite c --class --json").json()["ignored_files"];
    assert_eq!(*ignored, json!(["c/.c", "c/01.txt"]));
}
