//! The reports of `grade`.

use super::assert_snapshot;
use crate::grade::course::{GRADEBOOK, worksheet};
use crate::grade::packing::{EIGHT, SPLIT, TWENTY, zipped};
use crate::support::Dir;

const GRADE_CLASS: &str = "grade suite moodle.zip --roster worksheet.csv";

/// Student A has two valid plans. B is late, with an invalid plan and a misnamed one. C has two
/// plans for one case, and D is absent.
fn class() -> Dir {
    let dir = Dir::with_two_cases();
    let files = [
        ("Student A_101_assignsubmission_file/01.txt", TWENTY),
        ("Student A_101_assignsubmission_file/02.txt", EIGHT),
        ("Student B_102_assignsubmission_file/01.txt", SPLIT),
        ("Student B_102_assignsubmission_file/answer.txt", EIGHT),
        ("Student C_103_assignsubmission_file/01.txt", TWENTY),
        ("Student C_103_assignsubmission_file/old/01.txt", EIGHT),
        ("Student C_103_assignsubmission_file/02.txt", TWENTY),
    ];
    let students = [
        "101|Student A|Submitted for grading",
        "102|Student B|Submitted for grading - 2 hours late",
        "103|Student C|Submitted for grading",
        "104|Student D|No submission",
    ];
    dir.write("moodle.zip", zipped(&files)).write("worksheet.csv", worksheet(&students));
    dir.write("decisions.csv", "student,percent,reason\n103,50,handed in on paper\n");
    dir
}

#[test]
fn one_submission() {
    let dir = Dir::with_two_cases();
    dir.write("good/01.txt", TWENTY).write("good/02.txt", EIGHT);
    dir.write("bad/01.txt", SPLIT).write("bad/answer.txt", EIGHT);
    for (name, submission) in [("passing", "good"), ("failing", "bad")] {
        let grade = |format| format!("grade suite {submission} --min-points 28{format}");
        let mut parts = Vec::from(
            [" --html page.html", " --csv", " --json"].map(|format| dir.transcript(&grade(format))),
        );
        parts.push(dir.file("page.html"));
        assert_snapshot(&format!("grading/one_{name}"), &parts);
    }
}

#[test]
fn a_class_in_each_format() {
    let dir = class();
    for (name, format) in [("terminal", ""), ("csv", " --csv"), ("json", " --json")] {
        let ran = dir.transcript(&format!("{GRADE_CLASS} --decisions decisions.csv{format}"));
        assert_snapshot(&format!("grading/class_{name}"), &[ran]);
    }
}

#[test]
fn the_class_page() {
    let dir = class();
    dir.run(&format!("{GRADE_CLASS} --decisions decisions.csv --html class.html")).exits(0);
    assert_snapshot("grading/class_page", &[dir.file("class.html")]);
}

#[test]
fn feedback_pages() {
    let dir = class();
    dir.run(&format!("{GRADE_CLASS} --decisions decisions.csv --feedback pages")).exits(0);
    let page = |student| dir.file(&format!("pages/Student {student}.html"));
    let parts = [dir.listing("pages"), page("A_101"), page("B_102"), page("C_103")];
    assert_snapshot("grading/feedback_pages", &parts);
}

#[test]
fn an_upload_to_moodle() {
    let dir = class();
    let outputs = "--grades upload.csv --feedback feedback.zip";
    let ran = dir.transcript(&format!("{GRADE_CLASS} --decisions decisions.csv {outputs}"));
    assert_snapshot("grading/upload_moodle", &[ran, dir.file("upload.csv")]);
}

#[test]
fn an_upload_to_canvas() {
    let dir = Dir::with_two_cases();
    let files = [("astudent_3143_1_01.txt", TWENTY), ("cstudent_LATE_3145_2_01.txt", EIGHT)];
    dir.write("canvas.zip", zipped(&files)).write("gradebook.csv", GRADEBOOK);
    let grade = "grade suite canvas.zip --roster gradebook.csv --grades upload.csv";
    let parts = [
        dir.transcript(grade),
        dir.transcript(&format!("{grade} --assignment Districts")),
        dir.file("upload.csv"),
    ];
    assert_snapshot("grading/upload_canvas", &parts);
}

/// A person has changed the first student's grade, and the decisions behind the others are gone.
#[test]
fn a_regrade() {
    let dir = Dir::new();
    dir.shell("cp -R testdata/demo/. .").exits(0);
    let grade = "grade suite moodle.zip --roster worksheet-graded.csv";
    let ran = dir.transcript(&format!("{grade} --grades upload.csv --feedback feedback.zip"));
    assert_snapshot("grading/regrade", &[ran, dir.file("upload.csv")]);
}
