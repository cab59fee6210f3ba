//! What users stored with any release opens, whole, in this one.

use serde_json::{Value, json};

use crate::support::{Dir, each};

/// Every stored key has its value. Keys may have been added.
pub fn assert_has_all_of(opened: &Value, stored: &Value) {
    match (opened, stored) {
        (Value::Object(opened), Value::Object(stored)) => {
            stored.iter().for_each(|(key, value)| assert_has_all_of(&opened[key], value));
        }
        (Value::Array(opened), Value::Array(stored)) if opened.len() == stored.len() => {
            opened
                .iter()
                .zip(stored)
                .for_each(|(opened, stored)| assert_has_all_of(opened, stored));
        }
        _ => assert_eq!(opened, stored),
    }
}

#[test]
fn a_format_1_run_opens_whole() {
    let dir = Dir::new();
    let stored: Value = serde_json::from_str(&dir.read("testdata/format-1/run.json")).unwrap();
    let opened = dir.run("merge testdata/format-1/run.json --json").exits(0).json();
    assert_has_all_of(&opened["cases"], &stored["cases"]);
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

#[test]
fn every_key_that_format_1_has_gained_opens_whole() {
    let dir = Dir::new();
    let file = "testdata/format-1-additions/run.json";
    let mut stored: Value = serde_json::from_str(&dir.read(file)).unwrap();
    stored.as_object_mut().unwrap().remove("shard");
    assert_has_all_of(&dir.run(&format!("merge {file} --json")).json(), &stored);
    let first = &stored["cases"][0];
    for key in ["command", "limits", "date", "label", "filter", "against"] {
        assert!(!stored[key].is_null(), "{key}");
    }
    for key in ["cpu_seconds", "provinces", "family", "excess_ratio", "repeats", "plan"] {
        assert!(!first[key].is_null(), "{key}");
    }
}

#[test]
fn a_shuffled_run_with_its_follow_up_opens_whole_and_keeps_its_verdict() {
    let dir = Dir::new();
    let file = "testdata/format-1-additions/run-shuffled.json";
    let mut stored: Value = serde_json::from_str(&dir.read(file)).unwrap();
    stored.as_object_mut().unwrap().remove("shard");
    let ran = dir.run(&format!("merge {file} --gate suite --json")).exits(1);
    assert_has_all_of(&ran.notes("worse on each of 11 copies").json(), &stored);
}

#[test]
fn a_repeat_that_contradicts_its_case_is_refused() {
    let dir = Dir::new();
    let stored = dir.read("testdata/format-1-additions/run.json");
    for place in ["/cases/0/repeats/1/min_voters", "/against/cases/0/repeats/0/max_voters"] {
        let mut run: Value = serde_json::from_str(&stored).unwrap();
        run.pointer_mut(place).unwrap().take();
        dir.write("run.json", run.to_string());
        dir.run("compare run.json run.json").exits(2).notes("min_voters in every repeat");
    }
}
