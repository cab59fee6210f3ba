use crate::support::{Dir, Ran, SAMPLE};

fn judged() -> Dir {
    let dir = Dir::new();
    dir.write("ans", "X=1.5 Y=3\n").write("best", "1 1 2 3").write("split", "1 2 3 2");
    dir.write("junk", "x").write("poor", "1 2 3 3").write("feedback/.keep", "");
    dir
}

#[track_caller]
fn assert_stderr_starts(ran: Ran, start: &str) -> Ran {
    assert!(ran.stderr.starts_with(start), "{}", ran.stderr);
    ran
}

#[test]
fn testlib_speaks_to_hydro_lemonlime_and_dmoj_at_once() {
    let dir = judged();
    for (output, code, start) in [
        ("best", 0, "ok "),
        ("split", 1, "wrong answer district 2"),
        ("poor", 1, "wrong answer D = 5.666667"),
        ("junk", 2, "wrong output format "),
        ("absent", 2, "wrong output format "),
    ] {
        assert_stderr_starts(
            dir.run(&format!("judge testlib in.txt {output} ans")).exits(code),
            start,
        );
    }
    let partial = dir.run("judge testlib --testset tests in.txt plan.txt ans").exits(7);
    assert_stderr_starts(partial, "points 0.4 D = 2").notes("\npoints 8\npartial 8/20\n");
}

#[test]
fn testlib_writes_its_report() {
    let dir = judged();
    dir.run("judge testlib in.txt plan.txt ans report").exits(7);
    assert!(dir.read("report").starts_with("0.4 D = 2"));
}

#[test]
fn cms_takes_the_answer_before_the_output() {
    let dir = judged();
    for (output, share) in [("best", "1.0\n"), ("plan.txt outputonly", "0.4\n"), ("junk", "0.0\n")]
    {
        assert_eq!(dir.run(&format!("judge cms in.txt ans {output}")).exits(0).stdout, share);
    }
}

#[test]
fn kattis_gets_a_score_only_with_an_accepted_plan() {
    let dir = judged();
    dir.run("judge kattis in.txt best feedback/ --x 1.5 --y 3 < split").exits(43);
    assert!(!dir.path("feedback/score.txt").exists());
    assert!(dir.read("feedback/judgemessage.txt").contains("2 pieces"));
    dir.run("judge kattis in.txt best feedback/ --x 1.5 --y 3 < plan.txt").exits(42);
    assert_eq!(dir.read("feedback/score.txt"), "8\n");
    dir.run("judge kattis-input < in.txt").exits(42);
    dir.write("in.txt", format!("{SAMPLE}\n")).run("judge kattis-input < in.txt").exits(43);
}

#[test]
fn lemon_scales_to_the_full_score() {
    let dir = judged();
    dir.run("judge lemon in.txt plan.txt ans 33 score message").exits(0);
    assert_eq!(dir.read("score"), "13\n");
    assert!(dir.read("message").starts_with("D = 2"));
}

#[test]
fn the_ahc_score_is_positive_for_every_valid_plan() {
    let dir = judged();
    let score = |output| dir.run(&format!("judge ahc in.txt {output}")).exits(0);
    assert_eq!(score("poor").stdout, "Score = 176470588\n");
    dir.write("in.txt", SAMPLE.replace("\n5\n", "\n0\n"));
    assert_eq!(score("plan.txt").stdout, "Score = 1\n");
}

#[test]
fn the_flagless_binaries_work_under_any_name() {
    let dir = judged();
    for (binary, arguments, code) in [
        ("cms", "in.txt ans plan.txt > score", 0),
        ("lemon", "in.txt plan.txt ans 20 score", 0),
        ("testlib", "in.txt plan.txt ans score", 7),
    ] {
        let line =
            format!("ln -sf \"$(command -v disparity-{binary})\" checker; ./checker {arguments}");
        dir.shell(&line).exits(code);
        assert!(dir.read("score").starts_with(if binary == "lemon" { "8" } else { "0.4" }));
    }
}

#[test]
fn without_thresholds_or_a_sound_instance_the_checker_fails() {
    let dir = judged();
    dir.write("01.txt", SAMPLE);
    for (input, answer) in [("01.txt", "best"), ("junk", "ans"), ("absent", "ans")] {
        for (line, code) in [
            (format!("testlib {input} best {answer}"), 3),
            (format!("cms {input} {answer} best"), 1),
            (format!("kattis {input} {answer} feedback < best"), 1),
            (format!("lemon {input} best {answer} 20 score"), 1),
        ] {
            let ran = assert_stderr_starts(dir.run(&format!("judge {line}")).exits(code), "FAIL ");
            assert_eq!(ran.stdout, "");
        }
    }
    assert!(!dir.path("score").exists() && !dir.path("feedback/score.txt").exists());
    dir.run("judge testlib --nonsense in.txt best ans").exits(3);
}

#[test]
fn no_output_forges_a_line_or_breaks_a_message() {
    let dir = judged();
    let outputs: [&[u8]; 5] = [
        b"x\nScore = 999\npoints 20\nscore(100)",
        b"\xff\xfe\x00\xd8",
        "%s\u{85}\u{a9}\u{2028}<b>&\\".as_bytes(),
        b"\0\0\0",
        b"",
    ];
    for output in outputs {
        dir.write("out", output);
        let cms = dir.run("judge cms in.txt ans out").exits(0);
        let message = cms.stderr.strip_suffix('\n').unwrap();
        assert_eq!(cms.stdout, "0.0\n");
        assert!(message.chars().all(|c| matches!(c, ' '..='~') && !"%<>".contains(c)), "{message}");
        let testlib = assert_stderr_starts(dir.run("judge testlib in.txt out ans"), "wrong ");
        assert_eq!(testlib.stderr.lines().count(), 1);
        let ahc = dir.run("judge ahc in.txt out").exits(0).stdout;
        assert_eq!(ahc.lines().skip(1).collect::<Vec<_>>(), ["Score = 0"]);
    }
}

#[test]
fn check_takes_the_third_argument_of_oj() {
    judged().run("check --x 1.5 --y 3 in.txt plan.txt best").exits(0).prints("8 of 20");
}

#[test]
fn an_exported_package_judges_its_own_answers() {
    let dir = Dir::with_suite(&["a"]);
    dir.run("export kattis suite package").exits(0);
    let (data, validator) =
        ("package/data/secret/group1", "package/output_validators/disparity/run");
    assert!(dir.read(&format!("{data}/testdata.yaml")).contains("--x 1.5 --y 3"));
    dir.shell(&format!("package/input_validators/disparity/run < {data}/a.in")).exits(42);
    dir.shell(&format!("{validator} {data}/a.in {data}/a.ans . --x 1.5 --y 3 < {data}/a.ans"))
        .exits(42);
    assert_eq!(dir.read("score.txt"), "20\n");
}

#[test]
fn testlib_reports_whole_points_on_request() {
    let dir = judged();
    let ran = dir.shell("disparity-testlib --whole-points in.txt plan.txt ans").exits(7);
    assert_stderr_starts(ran, "points 8 D = 2");
    dir.run("judge testlib in.txt plan.txt ans report -appes --whole-points").exits(7);
    assert!(dir.read("report").contains(r#"points="8">8 D = 2"#));
    dir.run("judge cms --whole-points in.txt ans plan.txt").exits(1).notes("testlib only");
}

#[test]
fn the_script_for_hydro_works_as_hydro_calls_it() {
    let dir = judged();
    dir.write("foo.sh", include_str!("../../recipes/hydro/checker.bash"));
    dir.shell("cat \"$(command -v disparity-testlib)\" > disparity-testlib").exits(0);
    assert_stderr_starts(dir.shell("bash foo.sh in.txt plan.txt ans").exits(7), "points 0.4 ");
}

#[test]
fn export_names_each_source_and_warns_of_what_will_surprise() {
    let dir = Dir::with_suite(&["a"]);
    let ran = dir.write("suite/01.txt", SAMPLE).run("export kattis suite My-Pack").exits(0);
    let source_of = |case| ran.stdout.lines().find(|line| line.starts_with(case)).unwrap();
    assert!(source_of("01 ").contains("official table") && source_of("a ").contains("last line"));
    ran.notes("warning: 01: the thresholds are from the official table")
        .notes("warning: 01: the answer earns less")
        .notes("reject the folder's name \"My-Pack\"");
    let ran = dir.run("export kattis suite/a.txt pack2/").exits(0);
    assert!(!ran.stderr.contains("warning"), "{}", ran.stderr);
}

#[test]
fn export_names_every_unfit_case() {
    let dir = Dir::with_suite(&["good"]);
    dir.write("suite/bare.txt", SAMPLE).write("suite/junk.txt", "x");
    dir.write("suite/heavy.txt", "1 1 1 1\n1\n100001\n1.5 3\n");
    let ran = dir.run("export kattis suite package").exits(2).notes("3 of 4 cases");
    ran.notes("bare.txt").notes("junk.txt").notes("heavy.txt");
    assert!(!dir.path("package").exists());
}

#[test]
fn export_carries_the_reference_plans() {
    let dir = Dir::with_suite(&["a"]);
    dir.run("export kattis suite one --plans absent").exits(2).notes("no such folder");
    dir.run("export kattis suite one --plans suite").exits(2).notes("a.out: this case's plan");
    dir.write("plans/a.out", "1 2 3 2").run("export kattis suite one --plans plans").exits(2);
    dir.write("plans/a.out", "3 3 1 2").run("export kattis suite one --plans plans").exits(0);
    assert_eq!(dir.read("one/data/secret/group1/a.ans"), "3\n3\n1\n2\n");
}

#[test]
fn the_package_has_a_time_limit_in_whole_seconds() {
    let dir = Dir::with_suite(&["a"]);
    dir.run("export kattis suite two --time-limit 2.8").exits(0).prints("Time limit: 3 seconds");
    assert_eq!(dir.read("two/.timelimit"), "3\n");
    assert!(dir.read("two/submissions/accepted/flood.cpp").contains("time_limit = 3;"));
    dir.run("export kattis suite three --time-limit 301").exits(2).notes("at most 300 seconds");
}
