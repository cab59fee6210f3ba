//! Grading again, with a worksheet that has the first grades.

use serde_json::json;

use super::course::*;
use super::packing::*;
use crate::support::Dir;

const GRADE_COLUMN: &str = "Grade";
const COMMENT_COLUMN: &str = "Feedback comments";
const DECIDED: &str = "--decisions t/d.csv";
const BOTH_UPLOADED: &str = "Participant 12 20.00, Participant 11 70.00";

fn read_rows(text: &str) -> Vec<Vec<String>> {
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes());
    reader.records().map(|row| row.unwrap().iter().map(String::from).collect()).collect()
}

/// As Moodle's worksheet has a comment.
fn without_html(html: &str) -> String {
    let html = html.replace("</p>", "   ");
    decoded(&String::from_iter(html.split('<').map(|it| it.rsplit('>').next().unwrap())))
}

fn decoded(text: &str) -> String {
    let entities =
        [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&#92;", "\\"), ("&amp;", "&")];
    entities.iter().fold(text.into(), |text, (entity, character)| text.replace(entity, character))
}

impl Dir {
    /// Changes a cell of the worksheet.
    fn edit(&self, id: &str, title: &str, change: impl Fn(&str) -> String) -> &Self {
        let mut rows = read_rows(&self.read("r.csv"));
        let column = rows[0].iter().position(|it| it == title).unwrap();
        let row = rows.iter_mut().find(|row| row[0] == format!("Participant {id}")).unwrap();
        row[column] = change(&row[column]);
        let mut writer = csv::Writer::from_writer(Vec::new());
        rows.iter().for_each(|row| writer.write_record(row).unwrap());
        self.write("r.csv", writer.into_inner().unwrap())
    }

    fn enter(&self, id: &str, grade: &str, comment: &str) -> &Self {
        self.edit(id, GRADE_COLUMN, |_| grade.into()).edit(id, COMMENT_COLUMN, |_| comment.into())
    }

    /// Grades, and gives the worksheet what Moodle would have after the upload.
    #[track_caller]
    fn upload(&self, flags: &str) -> &Self {
        self.run(&format!("{GRADE} {flags}")).exits(0);
        for row in &read_rows(&self.read("up.csv"))[1..] {
            self.enter(row[0].trim_start_matches("Participant "), &row[1], &without_html(&row[3]));
        }
        self
    }

    /// The ids that a regrade leaves out.
    #[track_caller]
    fn left_out(&self) -> Vec<String> {
        let grading = self.run(&format!("{GRADE} --json")).exits(0).json();
        let changes = grading["grade_changes"].as_array().unwrap().iter();
        let left_out = changes.filter(|change| change["left_out"] == true);
        left_out.map(|change| change["id"].as_str().unwrap().into()).collect()
    }

    #[track_caller]
    fn regraded(&self) -> String {
        self.run(GRADE).exits(0);
        self.uploaded()
    }
}

#[test]
fn every_change_is_listed_and_a_persons_grade_is_left_alone() {
    let dir = class_of_three();
    dir.upload("").edit("12", GRADE_COLUMN, |_| "5.00".into());
    let ran = dir.run(&format!("{GRADE} --x 2 --y 3 --json")).exits(0).notes(
        "warning: 1 grade was changed in Moodle, so up.csv leaves it out\n  \
         Étudiante B (12)   5.00 in Moodle, 50.00 here\n  \
         hint: to replace one, give its row in --decisions the grade that Moodle has, under `replaces`\n\
         warning: up.csv changes 1 grade in Moodle\n  \
         Student_A O'Test (11)   70.00 in Moodle, 100.00 here\n",
    );
    let change =
        json!({"name": "Étudiante B", "id": "12", "old": "5.00", "new": "50.00", "left_out": true});
    assert_eq!(ran.json()["grade_changes"][0], change);
    assert_eq!((dir.uploaded(), dir.pages_in_zip().len()), ("Participant 11 100.00".into(), 1));

    let ran = dir.decide("12,,,,,,,graded again").run(&format!("{GRADE} --decisions t/d.csv"));
    ran.exits(0).notes("and up.csv replaces it\n  Étudiante B (12)   5.00 in Moodle, 20.00 here");
    assert_eq!((dir.uploaded(), dir.pages_in_zip().len()), ("Participant 12 20.00".into(), 2));
}

#[test]
fn our_own_comment_is_known_through_any_number_of_regrades() {
    let dir = class_of_three();
    dir.decide("12,,,,,,33.3,\"<i>&lt; \\\"\" 遅い Result: Check code 1\"");
    for flags in ["", "--decisions t/d.csv", "--x 2 --y 3", "--decisions t/d.csv"] {
        assert!(dir.upload(flags).left_out().is_empty(), "{flags}");
        dir.run(&format!("{GRADE} {flags}")).notes("up.csv changes nothing in Moodle");
        assert_eq!(dir.uploaded(), "");
    }
    for shown in ["6.7", "6,660", "7"] {
        let maximum = format!("100{}", shown[1..].replace(char::is_numeric, "0"));
        for id in ["11", "12", "13"] {
            dir.edit(id, "Maximum grade", |_| maximum.clone());
        }
        dir.edit("11", GRADE_COLUMN, |_| "70".into()).edit("12", GRADE_COLUMN, |_| shown.into());
        assert_eq!(dir.regraded(), "Participant 12 20.00", "{shown}");
    }
    let html = read_rows(&dir.read("up.csv"))[1][3].clone();
    assert!(dir.enter("12", "20", &html).left_out().is_empty());
}

#[test]
fn a_new_maximum_is_no_change_by_hand() {
    let dir = class_of_three();
    dir.upload("").write("r.csv", dir.read("r.csv").replace(",100.00,", ",200.00,"));
    dir.edit("12", GRADE_COLUMN, |_| "40.00".into());
    assert_eq!(dir.regraded(), "Participant 12 40.00, Participant 11 140.00");
}

#[test]
fn a_word_from_a_person_makes_it_their_comment() {
    let dir = class_of_three();
    let uploaded = dir.upload("").read("r.csv");
    let old = "8 of 40 points   01: 8 of 20, D = 202: missing; no file is named after this case";
    for worksheet in [uploaded, dir.enter("12", "20.00", old).read("r.csv")] {
        assert!(dir.write("r.csv", &worksheet).left_out().is_empty());
        let changes: [fn(&str) -> String; 5] = [
            |ours| format!("{ours}Come and see me"),
            |ours| format!("Good. {ours}"),
            |ours| ours.replace("01:", "See my mail. 01:"),
            |ours| ours.replace("8 of 20", "9 of 20"),
            |_| "See my mail".into(),
        ];
        for change in changes {
            dir.write("r.csv", &worksheet).edit("12", COMMENT_COLUMN, change);
            assert_eq!(dir.left_out(), ["12"], "{}", dir.read("r.csv"));
        }
        dir.run(GRADE).notes("20.00 in Moodle, 20.00 here, but the comment differs");
        for grade in ["19.99", ""] {
            dir.write("r.csv", &worksheet).edit("12", GRADE_COLUMN, |_| grade.into());
            assert_eq!(dir.left_out(), ["12"], "{grade}");
        }
    }
}

/// Moodle keeps them, so they must be known in every later release.
#[test]
fn stored_comments_are_known_whatever_the_student_has_handed_in_since() {
    let dir = class_of_three();
    for (grade, comment) in [
        ("50.00", "20 of 40 points   a: 0 of 20, D = infiniteb: 20 of 20, D = 1.05"),
        (
            "0.00",
            "0 of 40 points   01: invalid; 01.txt, line 1: found \"D\"02: invalid; district 1 is in 2 pieces",
        ),
        ("", "0 of 20 points   01: missing; no file is named after this case"),
        (
            "70.00",
            "28 of 40 points (70.00 / 100.00)   01: 20 of 20, D = 1.42857102: 8 of 20, D = 2Check code 8eb255c6   ",
        ),
    ] {
        assert_eq!(dir.enter("12", grade, comment).regraded(), BOTH_UPLOADED, "{comment}");
        assert!(!dir.read("up.csv").contains("Result:"));
    }
}

#[test]
fn a_grade_without_a_comment_is_replaced_and_a_comment_without_a_grade_is_kept() {
    let dir = class_of_three();
    dir.enter("11", "1.00", "").enter("12", "", "Result: see <me> at 9");
    dir.run(GRADE).exits(0).notes("(11)   1.00 in Moodle, 70.00 here");
    for (flags, points) in [("", 8), ("--x 2 --y 3", 20), ("", 8)] {
        let upload = dir.upload(flags).read("up.csv");
        let start = format!(",\"<p>Result: see ＜me＞ at 9</p><p>Result: {points} of 40 points");
        assert!(upload.contains(&start), "{upload}");
    }
}

#[test]
fn one_members_grade_keeps_the_groups_page_back() {
    let dir = groups();
    let ran = dir.upload("").enter("3", "1.00", "did nothing").run(GRADE).exits(0);
    ran.notes("Student C (3)   1.00 in Moodle, 50.00 here; in the group Team_One");
    assert_eq!(dir.uploaded(), "");
    assert_eq!(dir.pages_in_zip(), ["Team 2_1_assignsubmission_file_feedback.html"]);
}

#[test]
fn only_a_row_that_names_the_grade_takes_a_student_back() {
    let dir = class_of_three();
    dir.decide("12,,,,,,50,late\n11,01,01.txt,,,,,chosen").upload(DECIDED);
    dir.edit("11", COMMENT_COLUMN, |ours| format!("Hello. {ours} See me."));
    dir.edit("12", GRADE_COLUMN, |_| "20.00".into());
    dir.edit("12", COMMENT_COLUMN, |ours| ours.replace("02:", " Waived. 02:"));
    let rows = "12,,,,,,50,late\n11,01,01.txt,,,,,chosen\n12,,,,,,,Waived,19.99";
    let grading = dir.decide(rows).run(&format!("{GRADE} {DECIDED} --json")).exits(0).json();
    assert_eq!(dir.uploaded(), "");

    let suggested = grading["notices"][0]["rows"].as_array().unwrap();
    assert_eq!(suggested[0], "Étudiante B (12),,,,,,,graded again,20.00");
    let suggested = Vec::from_iter(suggested.iter().map(|row| row.as_str().unwrap())).join("\n");
    dir.decide(&format!("{rows}\n{suggested}"));
    for thresholds in ["--x 2 --y 3", ""] {
        let upload = dir.upload(&format!("{DECIDED} {thresholds}")).read("up.csv");
        assert!(upload.contains("\"<p>Hello. See me.</p><p>Result: "), "{upload}");
        assert!(upload.contains("\"<p>Waived.</p><p>Result: "), "{upload}");
    }
    assert_eq!(dir.upload(DECIDED).uploaded(), "");
    assert_eq!(dir.edit("12", GRADE_COLUMN, |_| "1".into()).upload(DECIDED).uploaded(), "");
}

#[test]
fn a_removed_grade_and_a_grade_without_our_comment_are_a_persons() {
    let dir = class_of_three();
    dir.upload("").enter("11", "0.00", "").edit("12", GRADE_COLUMN, |_| String::new());
    assert_eq!(dir.left_out(), ["12", "11"]);
    dir.decide("11,,,,,,,a,0\n12,,,,,,,b,None").upload(DECIDED);
    assert_eq!(dir.uploaded(), BOTH_UPLOADED);
}

#[test]
fn a_members_row_takes_back_only_that_member() {
    let dir = groups();
    dir.decide("Team_One,,,,,,90,late").upload(DECIDED);
    dir.enter("1", "5.00", "").enter("3", "5.00", "did nothing");
    assert_eq!(dir.upload(DECIDED).uploaded(), "");
    dir.decide("Team_One,,,,,,90,late\nParticipant 3,,,,,,,was ill,5");
    dir.upload(DECIDED);
    assert_eq!(dir.uploaded(), "Participant 3 45.00");
    assert!(dir.read("up.csv").contains("was ill"));
    dir.run(&format!("grade suite d.zip --roster r.csv {DECIDED} --feedback pages")).exits(0);
    let page = dir.read("pages/Team_One_2.html");
    assert!(
        page.contains("late") && !page.contains("was ill") && !page.contains("45.00"),
        "{page}"
    );
}

#[test]
fn work_that_is_not_in_the_download_is_not_changed() {
    let dir = class_of_three();
    dir.edit("13", "Last modified (submission)", |_| "2 March 2026".into());
    for row in ["13,,,,,1,,a", "13,,,,,,80,a", "13,01,01.txt,,,,,a"] {
        let ran = dir.decide(row).run(&format!("{GRADE} {DECIDED}")).exits(0);
        ran.notes("that they handed in: C (13)");
        assert_eq!((dir.uploaded(), dir.pages_in_zip().len()), (BOTH_UPLOADED.into(), 2));
    }
    let ran = dir.decide("13,,,,10,,,a\n13,,,,,,80,b").run(&format!("{GRADE} {DECIDED}"));
    ran.exits(0).notes("lacks what they handed in: C (13)");
    assert!(dir.uploaded().ends_with("Participant 13 20.00"));

    let dir = groups();
    dir.edit("5", "Last modified (submission)", |_| "2 March 2026".into());
    dir.decide("Team 3,,,,,,80,a\nTeam 3 (7),,,,,1,,b");
    dir.run(&format!("{GRADE} {DECIDED}")).exits(0).notes("that they handed in: Student E (5)");
    assert!(!dir.uploaded().contains("Participant 5"));
}

#[test]
fn a_zero_is_a_warning_until_it_has_arrived() {
    let dir = class_of_three();
    let grade = format!("{GRADE} {DECIDED}");
    let ran = dir.decide("12,,,,0,,,copied").run(&grade).notes("check these: Étudiante B (12)");
    ran.notes("and get 0\n  Étudiante B (12)   a new total, from 8 to 0: copied");
    assert!(!dir.upload(DECIDED).run(&grade).notes("keep their 0").stderr.contains("warning"));
    let ran = dir.edit("12", GRADE_COLUMN, |_| String::new()).run(&grade);
    ran.notes("but not the grade of 0, for: Étudiante B (12)");
    assert_eq!(dir.uploaded(), "");
}

#[test]
fn a_comment_is_the_same_after_one_more_decoding() {
    let dir = class_of_three();
    dir.decide("12,,,,,1,,D<X <b> ?a=1&copy=2 &#233; &lt; & \\").upload(DECIDED);
    let html = read_rows(&dir.read("up.csv"))[1][3].clone();
    assert!(html.contains("D＜X ＜b＞ ?a=1＆copy=2 ＆#233; ＆lt; &amp; &#92;"), "{html}");
    assert_eq!(without_html(&decoded(&html)), without_html(&html));
}

#[test]
fn a_stored_worksheet_and_its_decisions_give_the_same_upload() {
    let dir = Dir::new();
    dir.shell("cp -R testdata/format-1-additions/regrade/. .").exits(0);
    dir.run(
        "grade suite download --roster worksheet.csv --decisions decisions.csv --grades up.csv",
    )
    .exits(0)
    .notes("leaves it out\n  Student D (4)   3.00 in Moodle");
    assert_eq!(dir.uploaded(), "Participant 2 4.00, Participant 3 10.00");
    assert!(dir.read("up.csv").contains("\"<p>See me.</p><p>Result: 8 of 20 points"));
}

#[test]
fn the_comment_keeps_a_faults_hint() {
    let dir = class_of_three();
    dir.write("d.zip", zipped(&[("Étudiante B_12_assignsubmission_file/01.txt", &b"0 0 1 2"[..])]));
    dir.run(GRADE).exits(0);
    assert!(dir.read("up.csv").contains("; hint: districts are numbered from 1, not from 0</li>"));
}
