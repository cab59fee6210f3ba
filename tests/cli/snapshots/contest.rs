//! What a problem setter sees: `calibrate`, `export` and `judge`.

use super::assert_snapshot;
use crate::support::{Dir, SAMPLE};

#[test]
fn calibrate() {
    let dir = Dir::with_suite(&["kept"]);
    dir.write("suite/new.txt", SAMPLE).write("hopeless/empty.txt", "1 2 2 2\n1 2\n0\n7\n");
    // Each search ends at its proof, so the time only has to be long enough on a busy machine.
    let parts = [
        dir.transcript("calibrate suite --time 600 --plans reference"),
        dir.file("suite/suite.toml"),
        dir.transcript("calibrate hopeless --time 600"),
    ];
    assert_snapshot("contest/calibrate", &parts);
}

#[test]
fn export_a_handout() {
    let dir = Dir::with_suite(&["a"]);
    dir.write("suite/bare.txt", SAMPLE);
    let parts = [
        dir.transcript("export handout suite out"),
        dir.listing("out"),
        dir.file("out/suite/suite.toml"),
        dir.file("out/statement.html"),
        dir.transcript("export handout suite out"),
    ];
    assert_snapshot("contest/export_handout", &parts);
}

#[test]
fn export_a_kattis_package() {
    let dir = Dir::with_suite(&["a"]);
    let parts = [
        dir.transcript("export kattis suite package"),
        dir.listing("package"),
        dir.file("package/problem.yaml"),
        dir.file("package/data/secret/group1/testdata.yaml"),
        dir.file("package/problem_statement/problem.en.tex"),
        dir.transcript("export kattis in.txt other"),
    ];
    assert_snapshot("contest/export_kattis", &parts);
}

/// Calls a judge with a valid plan and with an invalid one in place of `PLAN`, and shows these of
/// the files that it wrote.
fn assert_judge(name: &str, arguments: &str, files: &[&str]) {
    let mut parts = Vec::new();
    for plan in ["plan.txt", "split.txt"] {
        let dir = Dir::new();
        dir.write("answer", "X=1.5 Y=3\n").write("split.txt", "1 2 3 2");
        parts.push(dir.transcript(&format!("judge {name} {}", arguments.replace("PLAN", plan))));
        let written = files.iter().filter(|file| dir.path(file).exists());
        parts.extend(written.map(|file| dir.file(file)));
    }
    assert_snapshot(&format!("contest/judge_{name}"), &parts);
}

#[test]
fn judges() {
    assert_judge("testlib", "in.txt PLAN answer report.xml -appes", &["report.xml"]);
    assert_judge("cms", "in.txt answer PLAN", &[]);
    assert_judge("kattis", "in.txt answer . < PLAN", &["score.txt", "judgemessage.txt"]);
    assert_judge("lemon", "in.txt PLAN answer 100 score message", &["score", "message"]);
    assert_judge("ahc", "in.txt PLAN", &[]);
}
