//! The page on a whole class, which `grade --html` writes.

use crate::grade::course::worksheet;
use crate::support::Dir;

const VALID: &str = "1 2 1 3";
const BEST: &str = "1 1 2 3";
const SPLIT: &str = "1 2 3 2";

/// The text between `from` and the next `to`, with a space for each run of tags.
fn text(page: &str, from: &str, to: &str) -> String {
    let (_, rest) = page.split_once(from).unwrap();
    let pieces = rest.split(to).next().unwrap().split('<');
    let texts = pieces.map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text).trim());
    Vec::from_iter(texts.filter(|text| !text.is_empty())).join(" ")
}

fn class_page(dir: &Dir, arguments: &str) -> String {
    dir.run(&format!("grade {arguments} --html class.html")).exits(0);
    dir.read("class.html")
}

#[test]
fn it_begins_with_everyone_whom_the_command_names() {
    let dir = Dir::with_suite(&["01", "02"]);
    let files = [
        ("Fine_1_assignsubmission_file/01.txt", VALID),
        ("Misnamed_2_assignsubmission_file/answer.txt", VALID),
        ("Twice_3_assignsubmission_file/01.txt", VALID),
        ("Twice_3_assignsubmission_file/old/01.txt", BEST),
        ("Broken_4_assignsubmission_file/work.zip", "PK junk"),
        ("Unlisted_5_assignsubmission_file/01.txt", BEST),
        ("Maiden_8_assignsubmission_file/01.txt", BEST),
        ("Frozen_9_assignsubmission_file/01.txt", BEST),
        ("Raised_10_assignsubmission_file/01.txt", BEST),
        ("Manual_11_assignsubmission_file/01.txt", BEST),
        ("Nought_12_assignsubmission_file/01.txt", SPLIT),
    ];
    dir.zip("d.zip", &files.map(|(name, plan)| (name, plan.as_bytes())));
    let roster = [
        "1|Fine|Submitted",
        "2|Misnamed|Submitted",
        "3|Twice|Submitted",
        "4|Broken|Submitted",
        "6|Lost|Submitted",
        "7|Absent|No submission",
        "8|Renamed|Submitted",
        "9|Frozen|Submitted",
        "10|Raised|Submitted",
        "11|Manual|Submitted",
        "12|Nought|Submitted",
    ];
    let as_in_moodle = |row: &str| match row.split(',').nth(1) {
        Some("Frozen") => row.replace("Yes", "No"),
        Some("Raised") => row.replace(",,100", ",1,100"),
        Some("Manual") => row.replace(",,100", ",1,100") + "see me",
        _ => row.into(),
    };
    dir.write("r.csv", Vec::from_iter(worksheet(&roster).lines().map(as_in_moodle)).join("\n"));
    let outputs = "--html class.html --grades up.csv --feedback f.zip";
    let ran = dir.run(&format!("grade suite d.zip --roster r.csv {outputs}")).exits(0);
    let (_leaderboard, notes) = ran.stdout.split_once("\n\n").unwrap();
    let page = dir.read("class.html");
    assert!(page.split_once("<h2>").unwrap().1.starts_with("Who needs attention (10)"));

    let everyone = roster.map(|row| row.split('|').nth(1).unwrap());
    let named_in = |text: &str| {
        Vec::from_iter(everyone.iter().chain(&["Unlisted"]).filter(|it| text.contains(**it)))
    };
    assert_eq!(
        named_in(&text(&page, r#"<section id="attention">"#, "</section>")),
        named_in(&format!("{notes}{}", ran.stderr))
    );
}

#[test]
fn what_is_at_stake_stands_above_the_notes_on_files() {
    let dir = Dir::new();
    dir.shell("cp -R testdata/demo/. .").exits(0);
    let grade = "disparity grade suite moodle.zip --roster worksheet-graded.csv";
    let shown = dir.shell(&format!("{grade} --grades up.csv --html c.html 2>&1")).exits(0).stdout;
    for text in [shown, dir.read("c.html")] {
        let order = ["leaves it out", "changes 2 grades", "two different plans", "Allow updating"];
        assert!(order.map(|part| text.find(part).unwrap()).is_sorted(), "{text}");
    }
}

#[test]
fn the_list_of_who_needs_attention_is_never_cut() {
    let dir = Dir::with_suite(&["01", "02"]);
    for student in 0..150 {
        dir.write(&format!("c/fine{student}/01.txt"), VALID);
        dir.write(&format!("c/misnamed{student}/answer.txt"), VALID);
    }
    dir.write("c/two/01.txt", VALID).write("c/two/old/01.txt", BEST).write("c/broken.zip", "");
    let page = class_page(&dir, "suite c --class");
    assert!(page.split_once("<h2>").unwrap().1.starts_with("Who needs attention (152)"));
    let list = text(&page, r#"<section id="attention">"#, "</section>");
    for student in 0..150 {
        assert!(list.contains(&format!("misnamed{student} matches no case: answer.txt")));
    }
    assert!(list.contains("broken broken.zip: cannot read it") && !list.contains("fine"), "{list}");
    assert!(list.contains("two case 01: two different plans") && list.contains("two,01,01.txt,"));
}

#[test]
fn the_medians_of_a_case_are_one_students() {
    for (plans, medians) in [
        (&[BEST, BEST, VALID, SPLIT, ""][..], "8 1.428571 2"),
        (&[BEST, SPLIT, SPLIT], "0 1.428571 invalid"),
    ] {
        let dir = Dir::with_suite(&["01"]);
        dir.write("suite/suite.toml", "[defaults]\nx = 1.5\ny = 3\n");
        for (student, plan) in plans.iter().enumerate() {
            let name = if plan.is_empty() { "notes.md" } else { "01.txt" };
            dir.write(&format!("c/{student}/{name}"), plan);
        }
        let row = text(&class_page(&dir, "suite c --class"), "<tbody>", "</tr>");
        assert!(row.contains(medians), "{row}");
    }
}

#[test]
fn the_leaderboard_has_final_points_and_the_whole_status_last() {
    let dir = Dir::new();
    let status = "Submitted for grading - 12 days 23 hours late - Graded - resubmitted";
    let worksheet = dir.read("testdata/demo/worksheet.csv");
    dir.write("w.csv", worksheet.replace("Submitted for grading - 2 hours late", status));
    dir.write("d.csv", "student,percent,reason\n102,50,<b>late</b>\n");
    let arguments = "testdata/demo/suite testdata/demo/moodle.zip --roster w.csv --decisions d.csv";
    let page = class_page(&dir, arguments);
    assert_eq!(
        text(&page, r#"<table class="leaderboard">"#, "</table>"),
        format!(
            "rank submission points earned ok coast farms hamlet towns valleys status \
             1 Student A (101) 100 100 5/5 20 20 20 20 20 Submitted for grading \
             2 Student C (103), late 58 58 3/5 invalid 20 20 18 missing {status} \
             3 Student B (102) 31.5 63 4/5 20 missing 20 20 3 Submitted for grading \
             4 Student D (104) 18 18 5/5 4 3 6 2 3 Submitted for grading \
             - Student E (105), absent - - - - - - - -"
        )
    );
    assert_eq!(
        text(&page, r#"<section id="decided">"#, "</section>"),
        "What was decided Student B (102) 50% of the total, from 63 to 31.5: &lt;b&gt;late&lt;/b&gt;"
    );
    assert!(page.contains("median 31.5 points, from 18 to 100"));
    dir.run(&format!("grade {arguments}")).exits(0).prints(status);
}
