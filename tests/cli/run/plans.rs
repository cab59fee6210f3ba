//! `--plans`.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

use crate::support::{Dir, Ran, SAMPLE};

/// D = 10/7, 2 and 17/3, which earn 20, 8 and 0 points.
const BEST: &str = "1 1 2 3";
const MIDDLE: &str = "1 2 1 3";
const WORST: &str = "1 2 3 3";

fn held(dir: &Dir, case: &str) -> String {
    dir.read(&format!("best/{case}.out")).trim_end().replace('\n', " ")
}

fn files(dir: &Dir) -> String {
    dir.shell("LC_ALL=C ls -A best").stdout.trim_end().replace('\n', " ")
}

#[test]
fn only_a_strictly_better_plan_replaces_one() {
    let dir = Dir::with_suite(&["a", "b"]);
    let run = |flags: &str, plan: &str| {
        dir.run(&format!("run suite --plans best {flags} -- echo {plan}"))
    };
    run("--filter a", MIDDLE).exits(0).prints(
        "\nBest plans: none improved, 1 new (a)\nIn best: 1 of 2 cases ok, 8 of 40 points\n",
    );
    for no_better in ["2 1 2 3", WORST, "1 1 1 1"] {
        run("--filter a", no_better).prints("\nBest plans: none improved\n");
        assert_eq!(held(&dir, "a"), MIDDLE);
    }
    run("--json", BEST).exits(0).notes(
        "\nBest plans: 1 improved (a), 1 new (b)\nIn best: 2 of 2 cases ok, 40 of 40 points\n",
    );
    run("", MIDDLE).prints("40 of 40 points, with 0.43 times this run's excess\n");
    assert_eq!(files(&dir), "a.out b.out");
}

#[test]
fn every_valid_plan_counts_but_not_that_of_a_solver_that_failed() {
    let by_seed =
        format!("case $0 in 2) echo {MIDDLE};; 3) echo {BEST}; exit 1;; *) echo {WORST};; esac");
    for (solvers, kept) in [
        (format!("--repeat 4 -- sh -c '{by_seed}' {{seed}}"), MIDDLE),
        (format!("--against 'echo {BEST}' -- echo {WORST}"), BEST),
    ] {
        let dir = Dir::with_suite(&["a"]);
        dir.run(&format!("run suite --plans best {solvers}")).exits(1);
        assert_eq!(held(&dir, "a"), kept);
    }
}

#[test]
fn a_file_that_does_not_fit_is_moved_aside_and_the_folder_is_ready_to_hand_in() {
    let dir = Dir::with_suite(&["a", "b"]);
    dir.write("best/notes.md", "mine").write("best/gone.out", "mine too");
    dir.write("best/b.out", "not run, so not touched");
    for (number, unfit) in [(1, "1 2 3"), (2, "1 1 1 1")] {
        dir.write("best/a.out", unfit);
        dir.run("run suite --filter a --plans best -- false").exits(1).notes(&format!(
            "warning: best/a.out is no valid plan of its case, and was moved to best/a.out.{number}.bak: "
        ));
    }
    assert_eq!(files(&dir), "a.out.1.bak a.out.2.bak b.out gone.out notes.md");
    assert_eq!(dir.read("best/a.out.1.bak"), "1 2 3");

    dir.write("best/a.out", BEST).write("suite/a.txt", "1 3 3 3\n1 2 3\n1\n1\n2\n2 3\n");
    let solver = "disparity solve --method baseline";
    dir.run(&format!("run suite --plans best -- {solver}")).exits(0).notes("a.out.3.bak");
    dir.run("calibrate suite --plans best").exits(0);
    dir.run("grade suite best").exits(0).prints("40 of 40 points");
    dir.run("export kattis suite package --plans best").exits(0);
}

#[test]
fn a_run_on_another_suite_by_mistake_costs_no_plan() {
    let dir = Dir::with_suite(&["a.1"]);
    dir.write("other/a.1.txt", "1 2 2 2\n1 2\n1\n1\n");
    dir.run(&format!("run suite --plans best -- echo {BEST}")).exits(0);
    dir.run("run other --plans best -- echo 1 2").exits(0);
    dir.run(&format!("run suite --plans best -- echo {WORST}")).exits(0);
    assert_eq!(held(&dir, "a.1"), BEST);
}

#[test]
fn a_plan_that_still_fits_a_changed_instance_is_scored_anew() {
    let dir = Dir::with_suite(&["a"]);
    dir.run(&format!("run suite --plans best -- echo {BEST}")).exits(0);
    dir.write("suite/a.txt", "1 4 4 3\n1 2 3 4\n9\n9\n1\n1\n");
    dir.run(&format!("run suite --plans best -- echo {WORST}")).prints("1 improved (a)");
    assert_eq!(files(&dir), "a.out");
}

#[test]
fn a_graphs_plan_is_kept_with_districts_from_one() {
    let dir = Dir::new();
    dir.write("suite/path.graph", "3 2 10\n1 2\n1 1 3\n2 2\n");
    dir.run("run suite --districts 2 --zero-based --plans best -- echo 0 0 1").exits(0);
    assert_eq!(held(&dir, "path"), "1 1 2");
    dir.write("metis/path.graph.part.2", "0 0 1");
    dir.run("run suite --districts 2 --zero-based --plans metis -- echo 0 1 1")
        .exits(2)
        .notes("metis/path.graph.part.2: this plan counts districts from 0");
}

#[test]
fn runs_at_once_lose_nothing() {
    let names = ["a", "b", "c", "d", "e", "f"];
    let dir = Dir::with_suite(&names);
    let runs = [WORST, MIDDLE, BEST, MIDDLE, WORST]
        .map(|plan| dir.spawn(&format!("run suite --plans best -- echo {plan}")));
    assert!(runs.map(|run| run.wait_with_output().unwrap().status.success()) == [true; 5]);
    assert_eq!(names.map(|name| held(&dir, name)), [BEST; 6]);
    assert_eq!(files(&dir), "a.out b.out c.out d.out e.out f.out");
}

#[test]
fn ctrl_c_keeps_the_plan_of_a_case_that_is_half_done() {
    let dir = Dir::with_suite(&["a"]);
    let solver = format!("[ $0 = 1 ] && exec echo {BEST}; echo $$ > pid; exec sleep 999");
    let child =
        dir.spawn(&format!("run suite -j 1 --repeat 2 --plans best -- sh -c '{solver}' {{seed}}"));
    dir.wait_for("pid");
    dir.signal(child, "INT").exits(130).prints("In best: 1 of 1 case ok, 20 of 20 points");
    assert_eq!((files(&dir), held(&dir, "a")), ("a.out".into(), BEST.into()));
}

#[test]
fn a_folder_that_would_clash_is_refused_before_the_run() {
    let dir = Dir::with_suite(&["a"]);
    dir.write("a.out", SAMPLE);
    for (flags, cause) in [
        ("--plans in.txt -- true", "is no folder"),
        ("--plans new --keep new -- true", "two outputs"),
        ("--plans new --keep new/last -- true", "lies within"),
        ("--plans . -- cat a.out", "is an input"),
    ] {
        dir.run(&format!("run suite {flags}")).exits(2).notes(cause);
    }
}

#[test]
fn a_better_plan_takes_the_place_of_the_file_that_is_graded() {
    for cases in [&["01", "02"][..], &["02"]] {
        for name in ["02.txt", "output_02.txt", "out/02.txt", "2.ans", "my_02_v3.txt", "02/x.txt"] {
            let (dir, path) = (Dir::with_suite(cases), format!("best/{name}"));
            let run = |plan| dir.run(&format!("run suite --filter 02 --plans best -- echo {plan}"));
            dir.write(&path, MIDDLE);
            run(WORST).prints("none improved\n");
            assert_eq!(dir.read(&path), MIDDLE);
            run(BEST).prints("1 improved (02)\n");
            assert_eq!(dir.read(&path), "1\n1\n2\n3\n");
            assert_eq!(dir.shell("find best -type f").stdout.trim_end(), path);
        }
    }
}

#[test]
fn of_two_plans_the_better_stays_and_an_invalid_one_passes_on_its_name() {
    let dir = Dir::with_suite(&["01", "02"]);
    dir.write("best/01.txt", "1 1 1 1").write("best/02.txt", BEST).write("best/02.out", WORST);
    dir.run(&format!("run suite --plans best -- echo {MIDDLE}"))
        .notes(
            "best/02.out is a second plan beside best/02.txt, and was moved to best/02.out.1.bak",
        )
        .prints("In best: 2 of 2 cases ok, 28 of 40 points");
    assert_eq!(files(&dir), "01.txt 01.txt.1.bak 02.out.1.bak 02.txt");
}

#[test]
fn calibrate_and_export_find_the_plans_that_grade_finds() {
    let dir = Dir::with_suite(&["01", "02"]);
    dir.write("best/out/01.txt", MIDDLE).write("best/02.txt", BEST).write("best/02.out", WORST);
    dir.run("export kattis suite package --plans best").exits(0);
    assert_eq!(dir.shell("cat package/data/secret/group2/*.ans").stdout, "1\n1\n2\n3\n");
    dir.run("calibrate suite --replace --plans best").exits(0).notes("02.out.1.bak");
    assert_eq!(files(&dir), "02.out.1.bak 02.txt out");
    dir.run("grade suite best").prints("40 of 40 points");
}

#[test]
fn a_table_is_backed_up_before_a_list_takes_its_name() {
    for (name, table) in [
        ("ring.csv", "id,district\n01,1\n02,2\n03,2\n04,2\n05,2\n06,2\n"),
        ("ring.json", r#"{"01": 1, "02": 2, "03": 2, "04": 2, "05": 2, "06": 2}"#),
    ] {
        let dir = Dir::new();
        dir.shell("mkdir suite && cp testdata/graphs/adjacency.json suite/ring.json").exits(0);
        dir.write(&format!("best/{name}"), table);
        let flags = "--districts 2 --voters-field voters --x 1 --y 2";
        dir.run(&format!("run suite {flags} --plans best -- echo 1 1 1 2 2 2")).notes(".1.bak");
        assert_eq!(files(&dir), format!("{name} {name}.1.bak"));
        assert_eq!(dir.read(&format!("best/{name}.1.bak")), table);
        dir.run(&format!("grade suite best {flags}")).prints("20 of 20 points");
    }
}

#[test]
fn a_run_of_one_instance_leaves_the_plans_of_other_cases_alone() {
    for (name, is_own) in [("a-1.txt", false), ("gone.out", false), ("mine.txt", true)] {
        let (dir, path) = (Dir::with_suite(&["a", "a-1"]), format!("best/{name}"));
        dir.write(&path, MIDDLE).run(&format!("run suite/a.txt --plans best -- echo {BEST}"));
        assert_eq!(dir.read(&path) != MIDDLE, is_own, "{name}");
        assert_eq!(dir.path("best/a.out").exists(), !is_own, "{name}");
    }
}

#[test]
fn an_archive_in_the_folder_is_named_and_left_alone() {
    let dir = Dir::with_suite(&["a"]);
    dir.write("best/a.out", MIDDLE).zip("best/old", &[("a.txt", MIDDLE.as_bytes())]);
    for command in ["run suite --plans best -- cat plan.txt", "calibrate suite --plans best"] {
        dir.run(command).exits(0).notes("warning: best/old: plans in an archive are not replaced");
    }
    assert_eq!(files(&dir), "a.out old");
}

#[test]
fn a_run_finishes_although_its_keep_folder_is_lost() {
    let dir = Dir::with_suite(&["a", "b"]);
    let solver = "sh -c 'rm -rf kept; : > kept; cat plan.txt'";
    let ran = dir.run(&format!("run suite -j 1 --keep kept --save run.json -- {solver}")).exits(2);
    ran.prints("2 of 2 cases ok").notes("error: kept/a.out: cannot write it");
    dir.run("compare run.json run.json").exits(0);
}

#[test]
fn a_read_only_plan_is_refused_before_the_run_under_any_name() {
    let dir = Dir::with_suite(&["a", "b"]);
    dir.write("best/a.txt", SAMPLE).write("best/out/b.txt", MIDDLE);
    dir.shell("chmod 444 best/a.txt best/out/b.txt").exits(0);
    dir.run("run suite --plans best -- touch ran").exits(2).notes("b.txt: this file is read-only");
    assert!(!dir.path("ran").exists());
}

#[test]
fn a_plan_that_is_added_during_a_run_is_not_contradicted() {
    let dir = Dir::with_suite(&["a", "b"]);
    let solver = format!("echo {BEST} > best/a.txt; echo {WORST}");
    dir.run(&format!("run suite --filter a --plans best -- sh -c '{solver}'")).exits(0);
    dir.run("grade suite best").prints("20 of 40 points");
}

#[test]
fn a_plan_that_cannot_be_kept_does_not_cost_the_run() {
    let dir = Dir::with_suite(&["a", "b", "c"]);
    let solver = format!("mkdir -p best/a.out/x; echo {BEST}");
    dir.run(&format!("run suite -j 1 --plans best --save run.json -- sh -c '{solver}'"))
        .exits(2)
        .prints("Total: 3 of 3 cases ok")
        .notes("error: could not keep the plan of a: best/a.out: cannot ");
    assert!(dir.path("run.json").exists());
    assert_eq!([held(&dir, "b"), held(&dir, "c")], [BEST; 2]);
}

/// `#` stands for the case.
const NAMES: [&str; 14] = [
    "#.out",
    "#.txt",
    "output_#.txt",
    "out/#.txt",
    "# (1).txt",
    "#/best.txt",
    "my_#_v2.txt",
    "my_#_v3.txt",
    "#.log",
    "#.json",
    "#.out.1.bak",
    "#.txt.1.bak",
    "mine.txt",
    ".old/#.txt",
];
const CONTENTS: [&str; 10] =
    [BEST, MIDDLE, MIDDLE, "2 1 2 3", WORST, "1 2 3 2", "1 2 3", SAMPLE, "done", ""];

/// Each case's points and D.
fn graded(dir: &Dir) -> Vec<(u64, f64)> {
    let grading = dir.run("grade suite best --json").exits(0).json();
    let result = |case: &Value| {
        (case["points"].as_u64().unwrap(), case["disparity"].as_f64().unwrap_or(f64::INFINITY))
    };
    grading["submissions"][0]["cases"].as_array().unwrap().iter().map(result).collect()
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        cases: 64,
        ..Config::default()
    })]

    #[test]
    fn no_run_lowers_a_folders_grade_or_loses_a_file(
        cases in select(vec![&["01", "02"][..], &["02"]]),
        files in prop::collection::btree_map(
            (select(&NAMES[..]), select(vec!["01", "02", "02"]))
                .prop_map(|(name, case)| format!("best/{}", name.replace('#', case))),
            select(&CONTENTS[..]),
            1..7,
        ),
        plans in prop::collection::vec(select(vec![BEST, MIDDLE, WORST, "none"]), 1..=2),
        part in select(vec!["", "--filter 02", "--shard 1/2"]),
    ) {
        // An instance under the name of an output is refused before the run.
        prop_assume!(!files.iter().any(|(path, &it)| path.ends_with(".out") && it == SAMPLE));
        let dir = Dir::with_suite(cases);
        files.iter().for_each(|(path, contents)| _ = dir.write(path, contents));
        let before = graded(&dir);
        let part = if cases.len() == 1 { "" } else { part };
        let start = |plan| dir.spawn(&format!("run suite {part} --plans best -- echo {plan}"));
        let runs = Vec::from_iter(plans.iter().map(start));
        let runs = Vec::from_iter(runs.into_iter().map(|run| Ran::from(run.wait_with_output().unwrap())));
        prop_assert!(runs.iter().all(|run| run.code < Some(2)), "{:?}", runs);

        let after = graded(&dir);
        prop_assert!(before.iter().zip(&after).all(|(old, new)| new.1 <= old.1), "{:?}", after);
        if part.is_empty() && plans.contains(&BEST) {
            prop_assert!(after.iter().all(|case| case.0 == 20), "{:?}", after);
        }
        if let [run] = &runs[..] {
            let ok = after.iter().filter(|case| case.1.is_finite()).count();
            let points: u64 = after.iter().map(|case| case.0).sum();
            let summary = run.stdout.lines().find(|line| line.starts_with("In best: ")).unwrap();
            prop_assert!(summary.contains(&format!(": {ok} of ")), "{}", summary);
            prop_assert!(summary.contains(&format!(" ok, {points} of ")), "{}", summary);
        }
        for (path, contents) in &files {
            let holds = |path: &str| std::fs::read(dir.path(path)).is_ok_and(|it| it == contents.as_bytes());
            let is_announced = |backup: String| holds(&backup) && runs.iter().any(|run| run.stderr.contains(&backup));
            let is_moved = (1..=2).any(|number| is_announced(format!("{path}.{number}.bak")));
            let disparity = |plan: &[u8]| {
                let instance = disparity::read_instance(SAMPLE.as_bytes(), &Default::default());
                disparity::check_output(&instance.unwrap(), plan).ok()
            };
            let now = std::fs::read(dir.path(path)).ok().and_then(|plan| disparity(&plan));
            let is_improved = now.zip(disparity(contents.as_bytes())).is_some_and(|(new, old)| new < old);
            prop_assert!(holds(path) || is_moved || is_improved, "{} is lost: {:?}", path, runs);
        }
    }
}
