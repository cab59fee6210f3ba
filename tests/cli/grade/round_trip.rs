//! From a download and a roster to the files that Moodle and Canvas import.

use serde_json::json;

use super::course::*;
use super::packing::*;
use crate::support::{Dir, each};

#[test]
fn moodle_gets_scaled_grades_comments_and_pages() {
    let dir = class_of_three();
    let grading = dir.run(&format!("{GRADE} --json")).exits(0).json();
    assert_eq!(each(&grading["submissions"], "name"), json!(["Student_A O'Test", "Étudiante B"]));
    assert_eq!(each(&grading["submissions"], "status"), json!(["Submitted", "Draft"]));
    assert_eq!(grading["absent"], json!([{"name": "C", "id": "13"}]));
    assert_eq!(
        dir.read("up.csv"),
        "\u{feff}Identifier,Grade,Last modified (grade),Feedback comments\n\
         Participant 12,20.00,-,\"<p>8 of 40 points (20.00 / 100.00)</p><ul><li>01: 8 of 20, D = 2</li>\
         <li>02: missing; no file is named after this case</li></ul><p>Check code 625941a6</p>\"\n\
         Participant 11,70.00,-,\"<p>28 of 40 points (70.00 / 100.00)</p><ul><li>01: 20 of 20, D = 1.428571</li>\
         <li>02: 8 of 20, D = 2</li></ul><p>Check code 8eb255c6</p>\"\n"
    );
    let owners = ["Student A OTest_11", "Étudiante B_12"];
    assert_eq!(
        dir.pages_in_zip(),
        owners.map(|it| format!("{it}_assignsubmission_file_feedback.html"))
    );

    let first = std::fs::read(dir.path("f.zip")).unwrap();
    dir.run(GRADE).exits(0).prints("Draft").prints("C (13), absent");
    assert_eq!(std::fs::read(dir.path("f.zip")).unwrap(), first);
    dir.run(&format!("{GRADE} --csv"))
        .prints(",late,status,final_points,decisions\n")
        .prints(",13,,No submission,,\n");
}

#[test]
fn a_worksheet_is_read_in_any_language_after_a_spreadsheet_has_saved_it() {
    let dir = class_of_three();
    let german = "sep=;\r\nID;Name;Mail;Stand;Bewertung;Bestwertung;Änderbar;Geändert (Abgabe);\
        Geändert (Bewertung);;\r\n\
        Teilnehmer/in11;Student_A O'Test;a@example.org;Abgegeben -  -;7,5;7,5;Ja;02.03.2026 09:14;-;;\r\n\
        Teilnehmer/in12;Étudiante B;b@example.org;Abgegeben -  -;7,5;7,5;Ja;02.03.2026 09:14;-;;\r\n;;\r\n";
    let utf16 = format!("\u{feff}{}", german.replace(';', "\t"));
    let utf16 = Vec::from_iter(utf16.encode_utf16().flat_map(u16::to_le_bytes));
    for bytes in [&encoding_rs::WINDOWS_1252.encode(german).0[..], &utf16] {
        dir.write("r.csv", bytes).run(GRADE).exits(0).prints("Étudiante B (12)");
        let wanted = "\u{feff}ID,Bewertung,Geändert (Bewertung)\n\
            Teilnehmer/in11,5.25,-\nTeilnehmer/in12,1.50,-\n";
        assert_eq!(dir.read("up.csv"), wanted);
    }
    let japanese = "ID,氏名,メール,状態,評点,最大評点,変更可,最終更新 (提出),最終更新 (評定)\n\
        参加者11,O'Test Student_A,a,提出済み -  - ,,10,Yes,2026年 3月 2日,-\n\
        参加者12,B ?tudiante,b,提出済み -  - ,,10,Yes,2026年 3月 2日,-\n";
    let ran = dir.write("r.csv", encoding_rs::SHIFT_JIS.encode(japanese).0).run(GRADE).exits(0);
    assert!(!ran.stderr.contains("warning"), "{}", ran.stderr);
    assert!(
        dir.read("up.csv").ends_with("ID,評点,最終更新 (評定)\n参加者11,7.00,-\n参加者12,2.00,-\n")
    );
}

#[test]
fn an_english_worksheet_may_have_its_columns_moved() {
    let dir = class_of_three();
    let moved = "Maximum grade,Last modified (grade),Grade,Status,Identifier,Full name,\
        Last modified (submission),Grade can be changed\n\
        10,-,,Draft,Participant 12,Étudiante B,2 March 2026,Yes\n";
    dir.write("r.csv", moved).run(GRADE).exits(0).notes("no grade for: Student A OTest (11)");
    assert_eq!(dir.uploaded(), "Participant 12 2.00");
}

#[test]
fn a_students_text_breaks_neither_the_worksheet_nor_the_upload() {
    let dir = class_of_three();
    let (plain, name) = (dir.read("r.csv"), "Étudiante B_12_assignsubmission_file/01.txt");
    dir.write("d.zip", zipped(&[(name, &b"<script>\\\" 1 1"[..])]));
    let quotes = [r#""a \"b\", c""#, r#""ends in \""#, r#""ends in \"""#, r#""a\",-,b""#];
    for text in
        quotes.into_iter().chain(["\"a\\\"\nb\"", r#""saved \""again\"", x""#, "a\rb", "a\0\x01b"])
    {
        dir.write("r.csv", plain.replacen("\"text\"", text, 1))
            .run(GRADE)
            .exits(0)
            .prints("C (13)");
        let upload = dir.read("up.csv");
        assert!(upload.contains("＜script＞&#92;&quot;") && !upload.contains('\\'), "{upload}");
    }
    dir.write("r.csv", plain.replacen("\"text\"", "a,b", 1));
    dir.assert_refused("", "line 2, column 1: the cells of \"Participant 12\" do not fit");
}

#[test]
fn a_roster_has_a_size_limit() {
    let dir = class_of_three();
    let roster = dir.read("r.csv");
    dir.write("r.csv", roster.clone() + &" ".repeat(32 << 20));
    dir.assert_refused("", "r.csv: larger than the limit of 32 MiB");
    for filling in ["a\n".repeat(100_000), "a\n".repeat(9000) + &"a,".repeat(1000)] {
        dir.write("r.csv", roster.clone() + &filling);
        dir.assert_refused("", "the limit of 100000 rows or 8000000 cells");
    }
}

#[test]
fn late_work_is_known_in_four_languages() {
    let dir = class_of_three();
    for (late, overdue) in [
        (
            "Submitted for grading - 1 day 13 hours late - Graded",
            "Draft - Assignment is overdue by: 1 day",
        ),
        (
            "Zur Bewertung abgegeben - 1 Tag zu spät",
            "Entwurf - Abgabeende überschritten seit: 1 Tag",
        ),
        (
            "Remis pour évaluation - En retard de 1 jour",
            "Brouillon - Le devoir est en retard de 1 jour",
        ),
        (
            "評定のために提出済み - 1 日 遅く提出",
            "下書き (未提出) - 課題は次の時間を超過しています: 1 日",
        ),
    ] {
        let students = [format!("11|Student_A O'Test|{late}"), format!("12|Étudiante B|{overdue}")];
        let ran = dir
            .write("r.csv", worksheet(&[&students[0], &students[1]]))
            .run(&format!("{GRADE} --json"));
        assert_eq!(each(&ran.json()["submissions"], "late"), json!([true, false]), "{late}");
        assert!(!ran.stderr.contains("warning"), "{}", ran.stderr);
    }
    let unknown =
        worksheet(&["11|Student_A O'Test|Enviado - 1 día después", "12|Étudiante B|Enviado"]);
    dir.write("r.csv", unknown).run(GRADE).exits(0).notes("cannot tell who was late");
}

#[test]
fn a_class_without_any_plan_for_the_suite_gets_no_zeros() {
    let dir = class_of_three();
    dir.shell("cd suite && mv 01.txt a.txt && mv 02.txt b.txt").exits(0);
    let cause = "the wrong suite\n  hint: its cases are a, b, but the files have names like 01.txt";
    dir.assert_refused("", cause);
    dir.run("grade suite d.zip --grades up.csv").exits(2).notes(cause);
    dir.run("grade suite d.zip --feedback f.zip").exits(2).notes(cause);
    dir.run("grade suite d.zip").exits(0).notes(cause);
    dir.write("five.txt", "1 5 5 3\n1 2 3 4 5\n1 1 1 1 1\n1.5 3\n");
    dir.run("grade five.txt d.zip --grades up.csv").exits(2).notes("the wrong suite");
}

#[test]
fn canvass_groups_totals_and_anonymous_grading_are_known() {
    let dir = Dir::with_two_cases();
    let gradebook =
        GRADEBOOK.replace("Quiz (500)", "Notiz").replace("Current Score", "Summe (2026)");
    dir.write("r.csv", gradebook.replace("(read only)", "(schreibgeschützt)"));
    dir.write("d.zip", zipped(&[("astudentcstudent_3143_207797_01.txt", EIGHT)]));
    let ran = dir.run(GRADE).exits(0).notes("Complete/Incomplete");
    ran.notes("whole group\n  A, Student (3143)   astudentcstudent in the download");
    dir.write("d.zip", zipped(&[("anon_Ab3dE_207797_01.txt", EIGHT)]));
    dir.assert_refused("", "grading is still anonymous");
}

#[test]
fn each_member_gets_the_grade_of_their_group() {
    let dir = groups();
    let ran = dir.run(&format!("{GRADE} --json")).exits(0);
    let ran = ran.notes("even if they handed nothing in: Student D (4)");
    let grading = ran.notes("none for: Default group, Student D (4)").json();
    assert_eq!(each(&grading["submissions"][0]["members"], "id"), json!(["1", "3"]));
    assert_eq!(each(&grading["absent"], "name"), json!(["Student E"]));
    let wanted =
        "Participant 1 50.00, Participant 2 20.00, Participant 3 50.00, Participant 4 0.00";
    assert_eq!(dir.uploaded(), wanted);
    let owners = ["Team 2_1", "Team One_2"];
    assert_eq!(
        dir.pages_in_zip(),
        owners.map(|it| format!("{it}_assignsubmission_file_feedback.html"))
    );
}

#[test]
fn groups_that_are_called_by_numbers_are_not_the_maximum() {
    let dir = Dir::with_two_cases();
    dir.write("d.zip", zipped(&[("7_1_assignsubmission_file/01.txt", TWENTY)]));
    let roster = "Identifier,Full name,Status,Cut-off date,Group,Marker,Grade,Maximum grade,\
        Grade can be changed,Last modified (submission),Last modified (grade)\n\
        Participant 5,Student A,Submitted,,7,Marker B,,10.00,Yes,2 March 2026,-\n";
    dir.write("r.csv", roster).run(GRADE).exits(0);
    assert_eq!(dir.uploaded(), "Participant 5 5.00");
}

#[test]
fn anonymous_marking_goes_by_number() {
    let dir = Dir::with_two_cases();
    dir.write("d.zip", zipped(&[("Participant_21_assignsubmission_file/01.txt", TWENTY)]));
    let anonymous = "Identifier,Status,Grade,Maximum,Open,Changed (work),Changed (grade)\n\
        Participant 21,Submitted -  - ,,100.00,Yes,2 March 2026,-\n";
    for roster in [anonymous.into(), worksheet(&["21|Student A|Submitted"])] {
        assert!(!dir.write("r.csv", roster).run(GRADE).exits(0).stderr.contains("warning"));
        assert_eq!(dir.uploaded(), "Participant 21 50.00");
    }
    dir.write("d.zip", zipped(&[("Team_21_assignsubmission_file/01.txt", TWENTY)]));
    dir.write("r.csv", anonymous).assert_refused("", "the download is of groups");
}

#[test]
fn nothing_is_written_where_a_grade_could_go_astray() {
    let dir = class_of_three();
    let good = dir.read("r.csv");
    for (roster, cause) in [
        (good.replace("Participant 1", "Participant 3"), "another assignment"),
        (worksheet(&["11|Étudiante B|Draft", "12|Student_A O'Test|Draft"]), "number 11 is"),
        (good.replace("100.00", "Fail   Pass"), "uses a scale"),
        (good.replace("100.00", "1 2 3"), "uses a scale"),
        (good.replace("100.00", "\"1,0   1,3   1,7\""), "uses a scale"),
        (good.replace("100.00", "\"1,000\""), "found the maximum grade \"1,000\""),
        (good.replacen("100.00", "50.00", 1), "line 3, column 1: found the maximum grade"),
        (good.replace("Participant 13", "Participant 12"), "an earlier row also has the number 12"),
        (good.replacen("Submitted -  - \"", "Submitted", 1), "row 3: the quote before"),
        (good.replacen("Participant 12", "\"Participant 12", 1), "row 2: the quote before"),
        (GRADEBOOK.replace("B, Student\"", "B, Student"), "row 5: the quote before"),
        (GRADEBOOK.replace("Quiz (500)", "Notes"), "goes with a Canvas download"),
        ("name,points\na,1\n".into(), "neither Moodle's grading worksheet nor"),
    ] {
        dir.write("r.csv", roster).assert_refused("", cause);
    }
    dir.write("r.csv", &good).shell("cp d.zip e.zip").exits(0);
    dir.assert_refused("e.zip", "two submissions would both be graded as");
    dir.assert_refused("typo.zip", "there is no such submission");
    dir.write("suite/01.txt", crate::support::SAMPLE)
        .shell("rm suite/02.txt; cd suite; mv 01.txt a.txt");
    dir.assert_refused("", "grades need thresholds");

    let dir = groups();
    dir.write("r.csv", dir.read("r.csv").replace("Team 3", "Team One"));
    dir.assert_refused("", "several groups are \"Team One\"");
    dir.write("r.csv", worksheet(&["1|Student A|Submitted", "2|Student B|Submitted"]));
    dir.assert_refused("", "the download is of groups");
    dir.write("d.zip", zipped(&[("Team 2_1_assignsubmission_file/01.txt", EIGHT)]));
    dir.assert_refused("", "number 1 is \"Student A\" here but \"Team 2\" in the download");
}

#[test]
fn no_input_and_no_other_zip_is_overwritten() {
    let dir = class_of_three();
    dir.run("grade suite d.zip --roster r.csv --grades r.csv").exits(2).notes("not overwritten");
    dir.run("grade suite d.zip --feedback d.zip").exits(2).notes("not overwritten");
    dir.write("f.zip", zipped(&BOTH)).run(GRADE).exits(2).notes("no zip of feedback pages");
    assert!(!dir.path("up.csv").exists());
}

#[test]
fn what_moodle_would_skip_is_pointed_out() {
    let dir = class_of_three();
    let roster =
        dir.read("r.csv").replacen("Yes", "No", 1).replace(",-,\n", &format!(",{DATE},\n"));
    let roster = roster.replace("Yes,-", &format!("Yes,{DATE}"));
    let ran = dir.write("r.csv", roster).run(GRADE).exits(0).notes("Allow updating records");
    assert!(ran.stderr.contains("were viewed") && !ran.stderr.contains("have a grade"));
    ran.notes("so up.csv leaves it out\n  Étudiante B (12)").notes("that they handed in: C (13)");
    assert_eq!((dir.uploaded(), dir.pages_in_zip().len()), ("Participant 11 70.00".into(), 1));
}

#[test]
fn canvas_gets_one_assignment_and_only_those_who_were_graded() {
    let dir = Dir::with_two_cases();
    let files = [
        ("astudent_3143_207797_01.txt", EIGHT),
        ("bstudent_LATE_3144_207798_01.txt", TWENTY),
        ("team_7_3146_207799_01.txt", TWENTY),
        ("zstudent_3999_207800_01.txt", TWENTY),
    ];
    dir.write("d.zip", zipped(&files)).write("r.csv", GRADEBOOK);
    dir.assert_refused("", "r.csv has 2 assignments\n  Quiz (500)\n  Districts (501)\n");
    dir.assert_refused("--assignment Essay", "it has Quiz (500), Districts (501)");
    for assignment in ["districts", "'Districts (501)'", "501"] {
        let ran = dir.run(&format!("{GRADE} --assignment {assignment}")).exits(0);
        let ran =
            ran.notes("B, Student (3144)   EX in Canvas").notes("no grade for: zstudent (3999)");
        ran.notes("D, Student (3146)   team_7 in").notes("are among: C, Student (3145)");
        assert_eq!(
            dir.read("up.csv"),
            "Student,ID,Section,Districts (501)\n\"A, Student\",3143,Section 1,3.00\n\
             \"D, Student\",3146,Section 2,7.50\n"
        );
    }
    for maximum in ["", "0.00", "\"1,000\""] {
        dir.write("r.csv", GRADEBOOK.replace("15.00", maximum));
        dir.assert_refused("--assignment Districts", "found no maximum");
    }
    dir.write("r.csv", GRADEBOOK.replace("3145", "3.1E+16"));
    dir.assert_refused("--assignment Districts", "line 6, column 1: found the ID");
}

#[test]
fn without_a_roster_the_grades_are_the_table_marked_for_excel() {
    let dir = class_of_three();
    let table = dir.run("grade suite d.zip --csv --grades up.csv").exits(0).stdout;
    assert_eq!(dir.read("up.csv"), format!("\u{feff}{table}"));
}

#[test]
fn a_worksheet_among_the_submissions_gets_a_hint_and_no_rank() {
    let dir = class_of_three();
    assert_eq!(dir.leaderboard("d.zip r.csv"), dir.leaderboard("d.zip"));
    dir.run("grade suite d.zip r.csv").notes("r.csv is a list of students").notes("--roster");
    dir.write("r.csv", GRADEBOOK).run("grade suite r.csv").exits(2).notes("--roster");
}
