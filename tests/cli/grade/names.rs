use encoding_rs::{BIG5, EUC_KR, GBK, IBM866, SHIFT_JIS};
use serde_json::json;

use crate::grade::packing::*;
use crate::support::{Dir, SAMPLE, each, project};

#[test]
fn names_in_a_code_page_show_as_they_were_written() {
    let dir = Dir::with_two_cases();
    let encoded = [
        (SHIFT_JIS, "ゼミ 課題 レポート 提出用 表"),
        (GBK, "作业 第一次作业 实验报告 结果"),
        (BIG5, "作業 第一次作業 實驗報告 功課"),
        (EUC_KR, "과제 제출용"),
        (IBM866, "Задание ответы Решение ДЗ"),
    ];
    let encoded = encoded.iter().flat_map(|(encoding, names)| {
        names.split(' ').map(|name| (name, encoding.encode(name).0.into_owned()))
    });
    let western: [(&str, &[u8]); 4] = [
        ("Lösung", b"L\x94sung"),
        ("Übung", b"\x9abung"),
        ("résumé", b"r\x82sum\x82"),
        ("solução", b"solu\x87\xc6o"),
    ];
    let unmarked = [("課題", "課題".as_bytes()), ("Übung", "Übung".as_bytes())];
    for (name, bytes) in
        encoded.chain(western.iter().chain(&unmarked).map(|it| (it.0, it.1.to_vec())))
    {
        let graded = dir.grade(&zipped(&[([&bytes[..], b"\\01.txt"].concat(), TWENTY)]));
        assert_eq!(graded["cases"][0]["file"], format!("{name}/01.txt"));
    }
}

#[test]
fn a_case_is_found_however_its_name_is_encoded() {
    let dir = Dir::with_suite(&["Zürich", "学院", "東京"]);
    for (name, case) in [
        (&SHIFT_JIS.encode("東京.txt").0[..], 2),
        (&BIG5.encode("東京.txt").0, 2),
        (&GBK.encode("学院.txt").0, 1),
        (b"Z\x81rich.txt", 0),
        ("Zu\u{308}rich.txt".as_bytes(), 0),
    ] {
        let graded = dir.grade(&zipped(&[(name, TWENTY)]));
        assert_eq!(graded["cases"][case]["points"], 20, "{graded}");
    }
}

#[test]
fn what_is_not_another_plan_is_set_aside() {
    let dir = Dir::with_suite(&["01"]);
    let utf16 = format!("\u{feff}{}", SAMPLE.replace('\n', "\r\n"));
    let utf16 = Vec::from_iter(utf16.encode_utf16().flat_map(u16::to_le_bytes));
    for (other, reason) in [
        (SAMPLE.as_bytes(), "a copy of the instance"),
        (&utf16, "a copy of the instance"),
        (b"step 900, best 1.43", "not a plan"),
        (b"1432\n", "not a plan"),
        (b"\n", "empty"),
        (b"1\r\n2\r\n1\r\n3\r\n", "the same plan as 01.out"),
        (b"3 1 3 2", "the same plan as 01.out"),
    ] {
        let graded = dir.grade(&zipped(&[("a/01.txt", other), ("01.out", EIGHT)]));
        assert_result(&graded, 8, "");
        assert_eq!(graded["cases"][0]["file"], "01.out");
        assert_eq!(
            graded["cases"][0]["set_aside"],
            json!([{"file": "a/01.txt", "reason": reason}])
        );
    }
    dir.run("grade suite work").prints("case 01: graded 01.out; set aside a/01.txt (the same");
}

#[test]
fn a_malformed_file_is_invalid_if_nothing_else_is_left() {
    let dir = Dir::with_suite(&["01"]);
    let files = [("01.txt", SAMPLE.as_bytes()), ("01.out", b"[1, 1, 2, 3]"), ("x/01.txt", b"")];
    for files in [&files[..], &files[1..2]] {
        let case = &dir.grade(&zipped(files))["cases"][0];
        assert_eq!([&case["fault"], &case["file"]], ["malformed", "01.out"]);
    }
}

#[test]
fn the_better_of_two_plans_is_never_picked() {
    let dir = Dir::with_two_cases();
    for other in [EIGHT, SPLIT, b"0 0 1 2", b"1 1 2"] {
        for (one, another) in
            [("01.txt", "old/01.txt"), ("old/01.txt", "01.txt"), ("01-1", "1.out")]
        {
            let graded = dir.grade(&zipped(&[(one, TWENTY), (another, other), BOTH[1]]));
            assert_result(&graded, 20, &format!("{one} (D = 1.428571)"));
            assert_result(&graded, 20, &format!("{another} ("));
        }
    }
}

#[test]
fn an_exact_name_wins_over_a_loose_one() {
    let dir = Dir::with_suite(&["01"]);
    for loose in ["1.out", "01 (1).txt", "01/output.txt", "01/best.txt"] {
        assert_result(&dir.grade(&zipped(&[(loose, TWENTY), ("z/01.txt", EIGHT)])), 8, "");
        assert_result(&dir.grade(&zipped(&[(loose, TWENTY), ("z/01.txt", SPLIT)])), 0, "");
        assert_result(
            &dir.grade(&zipped(&[(loose, TWENTY), ("01.txt", SAMPLE.as_bytes())])),
            20,
            "",
        );
    }
    let graded = dir.grade(&zipped(&[("01/notes.txt", &b"to do"[..]), ("01.err", b"")]));
    assert_eq!(each(&graded["cases"], "verdict"), json!(["missing"]));
    assert_eq!(graded["unmatched_files"], json!(["01/notes.txt"]));
}

#[test]
fn a_plan_counts_if_its_name_has_one_case_as_whole_words() {
    let dir = Dir::with_two_cases();
    let files = [("disparity_01.out", EIGHT), ("1.output_02.txt", TWENTY), ("log_01.txt", b"done")];
    assert_eq!(each(&dir.grade(&zipped(&files))["cases"], "points"), json!([8, 20]));
    let files = [("01_final.txt", TWENTY), ("01/best.txt", EIGHT), ("01_02.txt", TWENTY)];
    let graded = dir.grade(&zipped(&files));
    assert_eq!(each(&graded["cases"], "file"), json!(["01/best.txt", null]));
    let unused = json!([{"file": "01_02.txt", "reason": "a plan; call it 02.out"}]);
    assert_eq!(graded["unused_files"], unused);
}

#[test]
fn a_match_by_whole_words_needs_exactly_the_cases_number_of_entries() {
    let dir = Dir::with_two_cases();
    dir.write("suite/03.txt", "1 3 3 2\n1 2 3\n5\n5\n10\n1 2\n");
    let unused = |files: &[(&str, &[u8])], points| {
        let graded = dir.grade(&zipped(files));
        assert_result(&graded, points, "");
        each(&graded["unused_files"], "reason")
    };
    let (third, advice) = (&b"1 1 2"[..], json!(["a plan; call it 03.out"]));
    assert_eq!(unused(&[("output3_2026-01-17.txt", third)], 0), advice);
    assert_eq!(unused(&[("hw_02_case2.txt", TWENTY), ("hw_02_case3.txt", third)], 20), advice);
    let lack = "not a plan of case 02: line 1, column 5: found 3 numbers, expected 4";
    let reasons = unused(&[("my_02_v3.txt", third), ("x/03.txt", third)], 20);
    assert!(reasons[0].as_str().unwrap().starts_with(lack), "{reasons}");
    dir.run("grade suite work").prints(&format!("my_02_v3.txt ({lack}"));
}

#[test]
fn with_one_case_the_only_text_file_gets_the_verdict_of_check() {
    let dir = Dir::with_suite(&["towns"]);
    let faults = std::fs::read_dir(project().join("testdata/faults")).unwrap();
    let faults = faults.map(|file| std::fs::read(file.unwrap().path()).unwrap());
    let names = ["x.txt", "sol.json", "my_towns.txt", "towns.log", "towns.txt~"];
    for bytes in faults.chain([EIGHT, b"", SAMPLE.as_bytes()].map(Vec::from)) {
        for name in names {
            let checked =
                dir.write(name, &bytes).run(&format!("check suite/towns.txt {name} --json"));
            let among_others = zipped(&[(name, &bytes[..]), ("map.png", b"\x89PNG\0\0\0")]);
            for (graded, unused) in [(dir.graded(name), 0), (dir.grade(&among_others), 1)] {
                for key in ["fault", "message", "points"] {
                    assert_eq!(graded["cases"][0][key], checked.json()[key], "{name}");
                }
                assert_eq!(graded["cases"][0]["set_aside"], json!([]));
                assert_eq!(graded["unused_files"].as_array().unwrap().len(), unused);
            }
        }
    }
    let graded = dir.grade(&zipped(&[("sol.json", EIGHT), ("notes.md", b"to do")]));
    assert_eq!(graded["cases"][0]["verdict"], "missing");
    assert_eq!(graded["unused_files"][0]["reason"], "a plan; call it towns.out");
}

#[test]
fn with_one_case_and_one_plan_any_name_will_do() {
    let dir = Dir::with_suite(&["towns"]);
    assert_result(&dir.grade(&zipped(&[("mine", EIGHT), ("notes.txt", b"to do")])), 8, "");
    assert_result(&dir.grade(&zipped(&[("a.txt", EIGHT), ("b.txt", TWENTY)])), 0, "two different");
    dir.run("grade suite plan.txt").exits(0).prints("8 of 20 points");
}

#[test]
fn a_tables_warning_is_shown_and_a_blank_district_is_no_reason_to_grade_an_older_plan() {
    let dir = Dir::new();
    dir.shell("mkdir suite && cp testdata/graphs/adjacency.json suite/ring.json").exits(0);
    let rows = "01,1,1\n02,1,1\n03,1,2\n04,2,2\n05,2,2\n06,2,2\n";
    dir.write("s/ring.csv", format!("id,district,new_plan\n{rows}"));
    let grade = "grade suite s --districts 2 --voters-field voters --x 1 --y 2";
    dir.run(&format!("{grade} --feedback pages")).exits(0).prints("case ring: warning: ");
    dir.run(&format!("{grade} --csv")).prints("case ring: warning: ");
    let page = dir.read("pages/s.html");
    assert!(page.contains("ask your teacher to use") && !page.contains("--district-field"));

    let table = dir.read("testdata/graphs/plan.csv");
    dir.write("s/old/ring.csv", &table)
        .write("s/ring.csv", "id,district\n01,1\n02,\n03,1\n04,2\n05,2\n06,2\n");
    dir.run(grade).exits(0).prints("0 of 20 points").prints("two different plans");
}

#[test]
fn a_graphs_plan_may_be_a_table_beside_the_graph() {
    let dir = Dir::new();
    let copy = "mkdir suite s && cp testdata/graphs/adjacency.json suite/ring.json && cp suite/* s";
    dir.shell(copy).exits(0);
    let arguments = "s --districts 2 --voters-field voters --x 1 --y 2";
    assert_eq!(dir.graded(arguments)["cases"][0]["verdict"], "invalid");
    dir.shell("cp testdata/graphs/plan.csv s/ring.csv").exits(0);
    assert_result(&dir.graded(arguments), 20, "");
    let object = r#"{"01": 1, "02": 1, "03": 1, "04": 2, "05": 2, "06": 2}"#;
    dir.write("s/out/ring.json", object).shell("rm s/ring.csv").exits(0);
    assert_result(&dir.graded(arguments), 20, "");
    dir.shell("cp testdata/graphs/plan.csv s/ring.csv").exits(0);
    assert_eq!(dir.graded(arguments)["cases"][0]["set_aside"][0]["file"], "out/ring.json");
}

#[test]
fn a_file_of_another_kind_is_named_as_that() {
    let dir = Dir::with_two_cases();
    let document = zipped(&[("[Content_Types].xml", &b""[..])]);
    let files = [("01.docx", &document[..]), ("02.txt~", TWENTY), (".git/01.txt", TWENTY)];
    let graded = dir.grade(&zipped(&files));
    assert_eq!(
        each(&graded["cases"], "message"),
        json!(["01.docx is a document, not a plan", "02.txt~ is an editor's backup, not a plan"])
    );
    assert_eq!(graded["cases"][1]["set_aside"][0]["file"], "02.txt~");
    assert_eq!(graded["unmatched_files"], json!(["01.docx"]));
    assert_eq!(each(&graded["unused_files"], "file"), json!([".git", "01.docx"]));
    dir.run("grade suite work").prints("case 01: missing: 01.docx is a document, not a plan");

    let old = zipped(&[("01.txt", EIGHT)]);
    let files = [("a~/01.txt", TWENTY), ("a~/01.txt~", EIGHT), ("a.zip~", &old)];
    assert_result(&dir.grade(&zipped(&files)), 20, "");
}

#[test]
fn a_plan_is_found_under_the_name_that_gpmetis_gives_it() {
    let dir = Dir::new();
    dir.shell("mkdir suite s && cp testdata/graphs/ring.graph suite && cp suite/* s").exits(0);
    dir.write("s/ring.graph.part.2", "0\n0\n0\n1\n1\n1\n");
    let case = &dir.graded("s --districts 2 --zero-based")["cases"][0];
    assert_eq!([&case["file"], &case["verdict"]], ["ring.graph.part.2", "ok"]);
}

#[test]
fn an_old_code_page_never_garbles_another_students_name() {
    let legacy = ["作业", "结果", "实验报告"].map(|name| GBK.encode(name).0.into_owned());
    let names = [&legacy[0][..], &legacy[1], &legacy[2], "Équipe".as_bytes(), "Группа".as_bytes()];
    let files = names.map(|name| ([name, b"/01.txt"].concat(), TWENTY));
    let leaderboard = Dir::with_two_cases().write("c", zipped(&files)).leaderboard("c --class");
    assert_eq!(leaderboard, "Équipe 20, Группа 20, 作业 20, 实验报告 20, 结果 20");
}
