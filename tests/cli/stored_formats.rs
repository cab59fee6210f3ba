//! What users stored with any release opens, whole, in this one.

use serde_json::{Value, json};

use crate::support::{Dir, each};

#[test]
fn a_format_1_run_opens_whole() {
    let dir = Dir::new();
    let stored: Value = serde_json::from_str(&dir.read("testdata/format-1/run.json")).unwrap();
    let opened = dir.run("merge testdata/format-1/run.json --json").exits(0).json();
    for (index, stored) in stored["cases"].as_array().unwrap().iter().enumerate() {
        for (key, value) in stored.as_object().unwrap() {
            assert_eq!(&opened["cases"][index][key], value, "{key}");
        }
    }
}

#[test]
fn a_format_1_suite_still_matches_its_run_and_best_file() {
    let dir = Dir::new();
    dir.write("best.json", dir.read("testdata/format-1/best.json"));
    let ran = dir.run(
        "run testdata/format-1/suite --baseline testdata/format-1/run.json --best best.json \
         --json -- echo 1 2 3 3",
    );
    let cases = &ran.exits(1).notes("Regression in a, d").json()["cases"];
    assert_eq!(each(cases, "relative_score"), json!([352_941, 0, 0, 0]));
    assert_eq!(each(&each(cases, "thresholds"), "x"), json!(["1.5", "1.02", null, null]));
}

#[test]
fn a_newer_or_broken_run_is_refused() {
    let dir = Dir::new();
    dir.write("new.json", r#"{"format": 2, "runs": []}"#);
    dir.run("compare new.json new.json").exits(2).notes("new.json: found format 2");
    dir.write("cut.json", &dir.read("testdata/format-1/run.json")[..300]);
    dir.run("compare cut.json cut.json").exits(2).notes("cut.json, line");
}
