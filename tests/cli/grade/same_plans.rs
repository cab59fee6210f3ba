//! Which submissions are reported as having the same plan.

use serde_json::{Value, json};

use super::packing::EIGHT;
use crate::support::Dir;

const PROVINCES: usize = 60;

/// Two districts on a line of provinces, the first of which has `length` of them.
fn cut_at(length: usize, [first, second]: [&str; 2]) -> String {
    first.repeat(length) + &second.repeat(PROVINCES - length)
}

/// The cases `a` and `b` are lines of provinces. Student `i` cuts both after `lengths[i]`.
fn class(lengths: &[usize]) -> Dir {
    let dir = Dir::with_suite(&["small"]);
    let numbers = Vec::from_iter((1..=PROVINCES).map(|number| number.to_string()));
    let line =
        format!("1 {PROVINCES} {PROVINCES} 2\n{}\n{}\n", numbers.join(" "), numbers.join("\n"));
    dir.write("suite/a.txt", &line).write("suite/b.txt", &line);
    for (student, &length) in lengths.iter().enumerate() {
        let districts = if student % 2 == 0 { ["1\n", "2\n"] } else { ["2 ", "1 "] };
        for case in ["a", "b"] {
            dir.write(&format!("c/s{student}/{case}.txt"), cut_at(length, districts));
        }
        dir.write(&format!("c/s{student}/small.txt"), EIGHT);
    }
    dir
}

fn same_plans(dir: &Dir) -> Value {
    dir.run("grade suite c --class --json").exits(0).json()["same_plans"].clone()
}

#[test]
fn equal_plans_are_named_to_the_teacher_however_they_are_numbered() {
    let dir = class(&[5, 5, 6, 7]);
    let pair = json!([{"name": "s0", "id": null}, {"name": "s1", "id": null}]);
    assert_eq!(same_plans(&dir), json!([{"submissions": pair, "cases": ["a", "b"]}]));
    let sentence = "s0 and s1 have the same plan for cases a, b";
    dir.run("grade suite c --class --html class.html --feedback pages").exits(0).prints(sentence);
    assert!(dir.read("class.html").contains(sentence));
    assert!(!dir.read("pages/s0.html").contains("same plan"));
}

#[test]
fn plans_that_prove_nothing_are_left_out() {
    assert_eq!(same_plans(&class(&[5, 6])), json!([]), "the small case");
    assert_eq!(same_plans(&class(&[5, 5, 5, 5, 6, 7])), json!([]), "most of the class");
    let dir = class(&[5, 6, 7, 8]);
    let baseline = dir.run("solve suite/a.txt --method baseline").exits(0).stdout;
    dir.write("c/s0/a.txt", &baseline).write("c/s1/a.txt", &baseline);
    assert_eq!(same_plans(&dir), json!([]), "the baseline");
}
