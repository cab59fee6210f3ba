//! What `export handout` gives the students, and what it keeps from them.

use serde_json::{Value, json};

use crate::support::{Dir, SAMPLE, each};

fn points(dir: &Dir, suite: &str) -> Value {
    let graded = dir.run(&format!("grade {suite} plans --json")).exits(0).json();
    each(&graded["submissions"][0]["cases"], "points")
}

#[test]
fn a_generated_suite_loses_its_seed_families_and_plans() {
    let dir = Dir::new();
    dir.run(
        "gen --count 2 --out suite --family planted --provinces 30 --seed 48151623 --plan plans",
    );
    dir.shell(
        "cp plans/* suite && mkdir suite/more && echo seed | tee suite/README.txt suite/more/a.txt",
    );
    dir.run("export handout suite out --x 1.02 --y 2").exits(0).notes("wrote 2 cases to out");

    let files =
        "out/statement.html\nout/suite/0000.txt\nout/suite/0001.txt\nout/suite/suite.toml\n";
    assert_eq!(dir.shell("find out -type f | sort").stdout, files);
    assert_eq!(dir.read("out/suite/0001.txt"), dir.read("suite/0001.txt"));
    let settings =
        "[cases.0000]\nx = \"1.02\"\ny = \"2\"\n\n[cases.0001]\nx = \"1.02\"\ny = \"2\"\n";
    assert_eq!(dir.read("out/suite/suite.toml"), settings);
    dir.shell("grep -rEi '48151623|planted|seed' out").exits(1);
    assert_eq!(points(&dir, "out/suite"), json!([20, 20]));
}

#[test]
fn thresholds_from_every_source_give_the_same_points() {
    let dir = Dir::with_suite(&["last line", "overruled"]);
    dir.write("suite/03.in", SAMPLE).write("suite/bare", SAMPLE).write("suite/01.txt", SAMPLE);
    dir.write("suite/suite.toml", "[cases]\noverruled = { x = 2, y = 3 }\n01 = { x = 1, y = 9 }\n");
    for case in ["01", "03", "bare", "last line", "overruled"] {
        dir.write(&format!("plans/{case}.out"), "1 2 1 3");
    }
    let ran = dir.run("export handout suite out").exits(0);
    ran.notes("warning: bare: no thresholds").notes("warning: 03: Y is assumed");
    assert_eq!(points(&dir, "suite"), json!([15, 2, null, 8, 20]));
    assert_eq!(points(&dir, "out/suite"), points(&dir, "suite"));
    assert_eq!(dir.read("out/suite/overruled.txt"), SAMPLE);
    dir.run("check out/suite/03.in plan.txt").prints("Y is assumed");
}

#[test]
fn a_graph_keeps_only_what_scoring_and_drawing_need() {
    let dir = Dir::new();
    dir.write("suite/a.txt", "% plan: 1 1 2\n3 2 11\n1.5 2 7\n2 1 7 3 9\n5 2 9\n");
    dir.write(
        "suite/b.json",
        r#"{"graph": {"seed": 7}, "plan": [1, 1, 2], "nodes": [
            {"id": 0, "GEOID": "01", "pop": 1.5, "x": 0.5, "y": 1, "CD": 1, "best": "A", "note": NaN},
            {"id": 1, "GEOID": "02", "pop": 2, "x": 1.5, "y": 1, "CD": 1, "best": "A"},
            {"id": 2, "GEOID": "03", "pop": "5", "x": 2.5, "y": 1, "CD": 2, "best": "B"}
        ], "edges": [{"source": 0, "target": 1}, {"source": 1, "target": 2, "cut": true}]}"#,
    );
    let defaults =
        "districts = 2\nvoters_field = 'pop'\ndistrict_field = 'CD'\nround_voters = true";
    dir.write("suite/suite.toml", format!("[defaults]\n{defaults}\nx = 1.1\ny = 2\n"));
    dir.write("plans/a.out", "1 1 2")
        .write("plans/b.csv", "GEOID,old,CD\n03,1,2\n02,1,1\n01,2,1\n");
    dir.run("export handout suite out").exits(0);

    assert_eq!(dir.read("out/suite/a.graph"), "3 2 010\n2 2\n2 1 3\n5 2\n");
    let copy: Value = serde_json::from_str(&dir.read("out/suite/b.json")).unwrap();
    let wanted = json!({"directed": false, "multigraph": false, "graph": {}, "nodes": [
        {"id": 0, "GEOID": "01", "pop": 1.5, "x": 0.5, "y": 1},
        {"id": 1, "GEOID": "02", "pop": 2, "x": 1.5, "y": 1},
        {"id": 2, "GEOID": "03", "pop": "5", "x": 2.5, "y": 1},
    ], "edges": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]});
    assert_eq!(copy, wanted);
    assert_eq!(points(&dir, "suite"), json!([13, 13]));
    assert_eq!(points(&dir, "out/suite"), json!([13, 13]));
}

#[test]
fn every_form_of_graph_stays_the_same_instance() {
    let dir = Dir::new();
    dir.run("export handout testdata/graphs out").exits(0);
    let digests =
        |suite| each(&dir.run(&format!("run {suite} --json -- true")).json()["cases"], "digest");
    assert_eq!(digests("out/suite"), digests("testdata/graphs"));
}

#[test]
fn the_statement_lists_each_case_and_shares_its_text_with_the_kattis_package() {
    let dir = Dir::with_suite(&["<b>"]);
    dir.run("export handout suite out").exits(0);
    dir.run("export kattis suite package").exits(0);
    let page = dir.read("out/statement.html");
    let row = "<tr><td><code>&lt;b&gt;.txt</code></td><td class=\"number\">4</td>\
        <td class=\"number\">3</td><td class=\"number\">1.5</td><td class=\"number\">3</td>\
        <td><code>&lt;b&gt;.out</code></td></tr>";
    assert!(page.contains(row), "{page}");
    let latex = dir.read("package/problem_statement/problem.en.tex");
    let sentence = "A shared corner is not enough.";
    assert!(page.contains(sentence) && latex.contains(sentence) && latex.is_ascii(), "{latex}");
}

#[test]
fn a_broken_case_or_a_flag_for_kattis_writes_nothing() {
    let dir = Dir::with_suite(&["a"]);
    dir.run("export handout suite out --time-limit 3").exits(2).notes("`export kattis` only");
    dir.write("suite/b.txt", "2 x").run("export handout suite out").exits(2).notes("b.txt, line 1");
    assert!(!dir.path("out").exists());
}
