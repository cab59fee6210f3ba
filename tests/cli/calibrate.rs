use crate::support::{Dir, SAMPLE};

fn points(dir: &Dir, solver: &str) -> u64 {
    let run = dir.run(&format!("run suite --json -- disparity solve {solver}")).exits(0).json();
    run["cases"].as_array().unwrap().iter().map(|case| case["points"].as_u64().unwrap()).sum()
}

#[test]
fn the_points_tell_solvers_apart_and_the_reference_earns_them_all() {
    let dir = Dir::new();
    dir.run("gen --count 4 --out suite --family uniform,lattice,planted --provinces 200..300");
    let record = dir.read("suite/suite.toml");
    dir.run("calibrate suite --time 0.5 --plans reference").exits(0).prints("80 of 80");
    assert_eq!(dir.shell("grep -v '^[xy] = ' suite/suite.toml").stdout, record);
    dir.run("grade suite reference --csv").exits(0).prints("reference,80,");
    let [weak, fair] = ["--method baseline", "--iterations 3"].map(|solver| points(&dir, solver));
    assert!(weak < 25 && weak < fair, "{weak}, {fair}");
    let ran = dir.run("export kattis suite package --plans reference").exits(0);
    assert!(!ran.stderr.contains("warning"), "{}", ran.stderr);
}

#[test]
fn the_users_thresholds_stay_wherever_they_are() {
    let dir = Dir::with_suite(&["last"]);
    let own = "# mine\r\n[cases.own]\r\ny = 7 # high\r\nx = 1.10\r\n";
    dir.write("suite/own.txt", SAMPLE).write("suite/01.txt", SAMPLE).write("suite/suite.toml", own);
    let ran = dir.run("calibrate suite").exits(0).prints("own: kept").prints("last: kept");
    ran.prints("01: replaced the official").notes("1 case to");
    let written = dir.read("suite/suite.toml");
    assert!(written.strip_prefix(own).unwrap().starts_with("\r\n[cases.01]\r\nx = \"1.43\"\r\n"));
    dir.run("calibrate suite").exits(0).notes("as it is");
    assert_eq!(dir.read("suite/suite.toml"), written);

    dir.run("calibrate suite --replace").exits(0).prints("own: replaced X = 1.1, Y = 7");
    assert!(dir.read("suite/suite.toml").contains("\" # high\r\nx = \"1.43\"\r\n"));
    dir.run("check suite/last.txt plan.txt").exits(0).prints("X = 1.43");

    let defaults = "[defaults]\nx = 2\ny = 3\n";
    dir.write("suite/suite.toml", defaults).run("calibrate suite --plans plans").exits(0);
    assert_eq!(dir.read("suite/suite.toml"), defaults);
    dir.run("check suite/own.txt plans/own.out").exits(0).prints("20 of 20");
}

#[test]
fn cases_with_nothing_to_gain_get_thresholds_too() {
    let dir = Dir::new();
    dir.write("suite/whole.txt", "1 2 2 1\n1 2\n3\n4\n");
    dir.write("suite/forced.txt", "1 2 2 2\n1 2\n3\n7\n");
    let ran = dir.run("calibrate suite").exits(0);
    ran.prints("forced, whole: the baseline is already optimal").prints("whole: a plan has D = 1");
    assert_eq!(points(&dir, "--method baseline"), 40);
}

#[test]
fn a_case_without_a_finite_plan_fails_alone() {
    let dir = Dir::new();
    dir.write("suite/a.txt", SAMPLE).write("suite/empty.txt", "1 2 2 2\n1 2\n0\n7\n");
    dir.run("calibrate suite").exits(1).prints("empty: no thresholds").notes("1 case to");
}

#[test]
fn nothing_is_written_if_a_file_is_broken_or_not_ours() {
    let dir = Dir::new();
    dir.write("suite/a.txt", SAMPLE).write("plans/a.out", "notes");
    dir.run("calibrate suite --plans plans").exits(2).notes("a.out: no valid plan");
    assert_eq!(dir.read("plans/a.out"), "notes");
    dir.write("suite/b.txt", "1 1").run("calibrate suite").exits(2).notes("b.txt");
    assert!(!dir.path("suite/suite.toml").exists());
}
