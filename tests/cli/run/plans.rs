//! `--plans`.

use crate::support::{Dir, SAMPLE};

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
        ("--plans . -- cat a.out", "is an input"),
    ] {
        dir.run(&format!("run suite {flags}")).exits(2).notes(cause);
    }
}
