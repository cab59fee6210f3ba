//! `--decisions`.

use serde_json::{Value, json};

use super::course::*;
use super::packing::*;
use crate::support::{Dir, each};

const HEADER: &str = "student,case,choose,file,set,add,percent,reason,replaces\n";

impl Dir {
    pub fn decide(&self, rows: &str) -> &Self {
        self.write("t/d.csv", format!("{HEADER}{rows}"))
    }

    #[track_caller]
    fn decided(&self) -> Value {
        self.run(&format!("{GRADE} --decisions t/d.csv --json")).exits(0).json()["submissions"]
            .take()
    }
}

#[test]
fn a_stored_table_gives_the_same_grades() {
    let folder = "cd testdata/format-1-additions/decisions";
    let line = "disparity grade suite class --class --decisions decisions.csv --json";
    let ranking = &Dir::new().shell(&format!("{folder} && {line}")).exits(0).json()["submissions"];
    assert_eq!(each(ranking, "name"), json!(["b", "c", "a"]));
    assert_eq!(each(ranking, "total_points"), json!([40, 8, 20]));
    assert_eq!(each(ranking, "final_points"), json!([32, 27.5, 20]));
    let last = json!({
        "row": 7, "case": null, "choose": null, "file": null, "add": -2.5, "reason": "no report"
    });
    assert_eq!(ranking[1]["decisions"][1], last);
}

#[test]
fn totals_change_exactly_in_the_order_of_the_rows_and_stay_in_range() {
    let dir = class_of_three();
    for (rows, wanted) in [
        ("11,,,,,0.1,,a\n11,,,,,0.2,,b", "28.3"),
        ("11,,,,,2,,a\n11,,,,,,50,b", "15"),
        ("11,,,,,,50%,a\n11,,,,,+2,,b", "16"),
        ("11,,,,,,33.333,a", "9.33324"),
        ("11,,,,,20,,a\n11,,,,,,50,b", "20"),
        ("11,,,,,-99,,a\n11,,,,,1,,b", "1"),
        ("11,,,,,,50,a\n11,02,,01.txt,,,,files come first", "20"),
        ("11,,,,999,,,a", "40"),
    ] {
        let ran = dir
            .write("t/01.txt", TWENTY)
            .decide(rows)
            .run("grade suite d.zip --decisions t/d.csv --csv");
        ran.exits(0).prints(&format!(",11,false,{wanted},"));
    }
    dir.decide("11,,,,0,,,copied");
    assert_eq!(each(&dir.decided(), "id"), json!(["12", "11"]));
    assert_eq!(dir.uploaded(), "Participant 12 20.00, Participant 11 0.00");
    dir.run("grade suite d.zip --decisions t/d.csv --min-points 8").exits(1).notes("OTest (11)");
}

#[test]
fn the_rows_in_the_notes_settle_them() {
    let dir = Dir::with_two_cases();
    let files = [
        ("A_1_assignsubmission_file/=a, b/01.txt", EIGHT),
        ("A_1_assignsubmission_file/x/y/01.txt", TWENTY),
        ("A_1_assignsubmission_file/second.txt", TWENTY),
    ];
    for download in [zipped(&files), tarred(&files)] {
        let notes = dir.write("d", download).run("grade suite d").exits(0).stdout;
        let rows = Vec::from_iter(notes.lines().filter_map(|line| line.strip_prefix("    1,")));
        assert_eq!(rows.len(), 2, "{notes}");
        dir.run("grade suite d --csv").prints("a row for --decisions: 1,02,second.txt,,,,,");
        dir.decide(&format!("1,{}\n1,{}", rows[0], rows[1]));
        let ran = dir.run("grade suite d --decisions t/d.csv").exits(0).prints("28 of 40 points");
        ran.prints("set aside x/y/01.txt (the teacher decided on another file)");
    }
}

#[test]
fn supplied_plans_replace_only_the_cases_that_they_have() {
    let dir = class_of_three();
    dir.write("t/mail/e.zip", zipped(&[("work/01.txt", SPLIT), ("02.txt", b"a log")]));
    dir.write("t/mail/one.zip", zipped(&[("mine.txt", TWENTY)])).write("t/mail/all/2.out", EIGHT);
    dir.decide("11,,,mail\\e.zip,,,,a\n12,2,,mail/one.zip,,,,b\nc,,,mail/all/,,,,c");
    let ranking = dir.decided();
    assert_eq!(each(&ranking, "id"), json!(["12", "13", "11"]));
    assert_eq!(each(&ranking[0]["cases"], "file"), json!(["01.txt", "mail/one.zip/mine.txt"]));
    assert_eq!(each(&ranking[2]["cases"], "file"), json!(["mail/e.zip/work/01.txt", "02.txt"]));
    assert_eq!(dir.uploaded(), "Participant 12 70.00, Participant 11 20.00, Participant 13 20.00");
    assert!(dir.pages_in_zip().contains(&"C_13_assignsubmission_file_feedback.html".into()));
    for output in ["t/d.csv", "t/mail/e.zip", "t/mail/all/2.out"] {
        let line = format!("grade suite d.zip --roster r.csv --decisions t/d.csv --html {output}");
        dir.run(&line).exits(2).notes("is not overwritten");
    }
}

#[test]
fn a_student_sees_their_own_reasons_as_text_and_no_instructions() {
    let dir = class_of_three();
    dir.decide("11,,,,,,80,\"<b>late</b> & \\\n\x1b[2J\"\n12,,,,,1,,=secret");
    let flags = "--roster r.csv --decisions t/d.csv --grades up.csv --feedback pages --html c.html";
    let ran = dir.run(&format!("grade suite d.zip {flags}")).exits(0);
    assert!(
        !ran.prints("(11): 80% of the total, from 28 to 22.4: <b>late").stdout.contains('\x1b')
    );
    let page = dir.read("pages/Student_A O_Test_11.html");
    assert!(page.contains("22.4 of 40 points, which is 56.00 / 100.00"), "{page}");
    assert!(page.contains("&lt;b&gt;late&lt;/b&gt; &amp;") && !page.contains("secret"));
    let upload = dir.read("up.csv");
    let row = upload.lines().find(|row| row.starts_with("Participant 11")).unwrap();
    assert!(row.contains("＜b＞late＜/b＞ &amp; &#92;") && !row.contains("secret"));

    let files = [("01.txt", EIGHT), ("a/01.txt", TWENTY), ("b.zip", b"Rar!\x1a\x07\x01\0")];
    dir.write("c/a.zip", zipped(&files)).run("grade suite c --class --feedback pages").exits(0);
    let page = dir.read("pages/a.html");
    assert!(
        ["decisions", "grade again", "grade the"].iter().all(|it| !page.contains(it)),
        "{page}"
    );
}

#[test]
fn the_table_is_read_however_a_spreadsheet_saves_it() {
    let dir = class_of_three();
    let german = "Entscheidungen;;\r\n;;\r\nReason;ADD; Student ;case;choose\r\n\
        Einspruch für;2,5;étudiante  b;1;01.txt\r\n;;\r\n\"zu\r\nspät\";-1;11,0;;\r\n";
    let utf16 = format!("\u{feff}{}", german.replace(';', "\t"));
    let utf16 = Vec::from_iter(utf16.encode_utf16().flat_map(u16::to_le_bytes));
    for bytes in [german.as_bytes(), &encoding_rs::WINDOWS_1252.encode(german).0, &utf16] {
        let ranking = dir.write("t/d.csv", bytes).decided();
        assert_eq!(each(&ranking, "final_points"), json!([27, 10.5]));
        assert_eq!(ranking[0]["decisions"][0]["reason"], "zu spät");
    }
    let ran = dir
        .write("t/d.csv", "student,add,reason,by\n11,1,a,me")
        .run("grade suite d.zip --decisions t/d.csv");
    ran.exits(0).notes("t/d.csv: the column \"by\" is not read");
}

#[test]
fn a_row_in_doubt_stops_everything() {
    let dir = class_of_three();
    dir.write("r.csv", dir.read("r.csv").replace(",C,", ",Étudiante B,"));
    dir.write("t/notes.txt", "to do").write("t/cut.zip", "PK\x03\x04");
    for (rows, cause) in [
        ("14,,,,1,,,a", "found no student \"14\""),
        ("11.000,,,,1,,,a", "found no student"),
        ("Student,,,,1,,,a", "found no student"),
        (
            "Étudiante B,,,,1,,,a",
            "\"Étudiante B\" could be any of Étudiante B (12), Étudiante B (13)",
        ),
        ("13,,,,,,,excused", "Étudiante B (13) has handed nothing in"),
        ("11,,,,1,,,", "found no reason"),
        ("11,03,01.txt,,,,,a", "found no case \"03\""),
        ("11,,01.txt,,,,,a", "found no case, which choose needs"),
        ("11,01,,,5,,,a", "found a case, but nothing under choose or file"),
        (
            "11,01,a.txt,,,,,a",
            "the student has no file a.txt that can be graded\n  hint: they have 01.txt, 02.txt; if they have handed in again, delete this row",
        ),
        ("11,,,none.zip,,,,a", "cannot read t/none.zip"),
        ("11,,,cut.zip,,,,a", "cut.zip: cannot read it as a zip"),
        ("11,,,notes.txt,,,,a", "found no plan that is named after a case in notes.txt"),
        ("11,,,,1,1,,a", "found both set and add"),
        ("11,,,,-1,,,a", "found \"-1\" under set, expected 0 or more"),
        ("11,,,,,five,,a", "found \"five\" under add, expected a number"),
        ("11,,,,,5%,,a", "found \"5%\" under add, expected a number"),
        ("11,,,,,\"1,000\",,a", "found \"1,000\" under add, whose mark may stand for decimals"),
        ("11,,,,,,0.8,a", "found \"0.8\" under percent, which may be a share"),
        ("11,,,,,,2,5,1,a", "found \"a\" to the right of the last column"),
        ("11,,,,,,2,5,a", "found \"a\" under replaces, expected a grade or none"),
        ("11,,,,+5,,,a", "found \"+5\" under set, which takes no sign\n  hint: to give 5"),
        ("11,,,,,,+10%,a", "found \"+10%\" under percent, which takes no sign"),
        ("11,,,,,5,,\"appeal\n12,,,,,-5,,copied", "the quote before \"appeal\" is not closed"),
        ("11,,,,,5,,\"appeal\n12,,,,,-5,,\"copied\"", "the quote before \"appeal\" is not closed"),
        ("11,,,,,5,,\"appeal\n12,,,,,-5,,copied\"", "a quote is not closed, and takes in the row"),
        ("12,1,01.txt,,,,,a", "row 2 is about the same student and case"),
    ] {
        dir.decide(&format!("12,01,01.txt,,,,,\"two\nlines\"\n\n{rows}"));
        dir.assert_refused("--decisions t/d.csv", &format!("t/d.csv: row 4: {cause}"));
    }
    for (table, cause) in [
        ("student,add\n11,1", "found no header with the columns student and reason"),
        (
            "student,precent,reason\n11,80,a",
            "row 2: found \"80\" under \"precent\", and no decision",
        ),
        ("student,reason\n11,a,19.50", "add the column replaces to the header"),
        ("student,add,Add,reason", "row 1: two columns are called Add"),
    ] {
        dir.write("t/d.csv", table).assert_refused("--decisions t/d.csv", cause);
    }
}

#[test]
fn all_bad_rows_are_named_in_one_run() {
    let dir = class_of_three();
    dir.write("t/notes.txt", "to do").decide(
        "11,01,a.txt,,,,,a\n14,,,,1,,,b\n11,,,,x,,,c\n12,,,,,1,,fine\n11,,,none.zip,,,,d\n\
         11,02,b.txt,,,,,e\n12,,,notes.txt,,,,f",
    );
    let errors = dir.run(&format!("{GRADE} --decisions t/d.csv")).exits(2).stderr;
    let rows = errors.lines().filter_map(|line| line.strip_prefix("t/d.csv: row ")?.get(..1));
    assert_eq!(String::from_iter(rows), "234678", "{errors}");
}

#[test]
fn a_student_is_found_by_what_the_teacher_sees() {
    let dir = class_of_three();
    dir.write("r.csv", dir.read("r.csv").replacen("x@", "b@", 1)).decide(
        "Participant 12,,,,,1,,a\nB@example.org,,,,,1,,\"two lines:\n12, as you know, is a lot\"\n\
         \"Étudiante B (12), late\",,,,,1,,c\n\"C (13), absent\",,,,1,,,d",
    );
    assert_eq!(each(&dir.decided(), "final_points"), json!([28, 11, 1]));
}

#[test]
fn a_student_learns_nothing_of_the_supplied_files() {
    let dir = class_of_three();
    dir.write("t/secret/a.zip", zipped(&[("01.txt", TWENTY), ("02.txt", b"1 1 1 x")]));
    dir.write(
        "t/secret/b.zip",
        zipped(&[("01.txt", SPLIT), ("02.docx", b"ill"), ("c.txt", EIGHT)]),
    );
    let flags = "--roster r.csv --decisions t/d.csv --grades up.csv --feedback pages";
    for rows in ["12,,,secret,,,,sent", "12,,,secret,,,,sent\n12,01,secret/a.zip/01.txt,,,,,yours"]
    {
        let ran = dir.decide(rows).run(&format!("grade suite d.zip {flags}")).exits(0);
        ran.prints("secret/b.zip").notes("handed in another\n  Étudiante B (12)   case 01\n");
        for seen in [dir.read("pages/Étudiante B_12.html"), dir.read("up.csv")] {
            assert!(seen.contains("supplied plans are graded: sent"), "{seen}");
            assert!(
                ["secret", ".zip", "disconnected"].iter().all(|it| !seen.contains(it)),
                "{seen}"
            );
        }
    }
    dir.write("t/01.txt", EIGHT).decide("12,,,01.txt,,,,the same plan");
    assert!(!dir.run(&format!("grade suite d.zip {flags}")).exits(0).stderr.contains("warning"));
}

#[test]
fn a_group_is_decided_as_one_and_no_page_reaches_a_stranger() {
    let dir = groups();
    let ran =
        dir.decide("2,,,,,1,,a\nStudent E,,,,4,,,b").run(&format!("{GRADE} --decisions t/d.csv"));
    let ran = ran.exits(0).notes("the group Team_One (2), and not Student B (2)");
    ran.notes("none for: Student E (5), Default group");
    let wanted = "Participant 1 52.50, Participant 2 20.00, Participant 3 52.50, \
        Participant 4 0.00, Participant 5 10.00";
    assert_eq!((dir.uploaded(), dir.pages_in_zip().len()), (wanted.into(), 2));
    dir.decide("Student C,,,,,1,,a");
    dir.assert_refused("--decisions t/d.csv", "Student C (3) is in the group Team_One (2)");
}
