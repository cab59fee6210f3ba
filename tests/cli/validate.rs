use crate::support::{Dir, SAMPLE};

#[test]
fn only_validate_holds_an_instance_to_the_contests_limits() {
    let dir = Dir::new();
    dir.write("plan.txt", "1");
    let wide = format!("1 201 1 1\n{}\n5\n", ["1"; 201].join(" "));
    for instance in ["1 1 1 1\n1\n0\n", "1 1 1 1\n1\n100001\n", &wide] {
        dir.write("in.txt", instance);
        dir.run("validate in.txt").exits(1).prints("invalid: in.txt, line");
        dir.run("check in.txt plan.txt").exits(0);
    }
}

#[test]
fn strict_demands_the_exact_layout() {
    let dir = Dir::new();
    dir.run("validate --strict in.txt testdata/demo/suite").exits(0);
    for (instance, found) in [
        (SAMPLE.replace('\n', "\r\n"), "line 1, column 8: found a carriage return"),
        (SAMPLE.trim_end().into(), "found the end of the file, expected a line feed"),
        (SAMPLE.replace("10", "010"), "line 7, column 1"),
        (format!("\u{feff}{SAMPLE}"), "byte-order mark"),
        (format!("{SAMPLE}1.5 3\n"), "no line of thresholds"),
    ] {
        dir.write("in.txt", instance).run("validate in.txt").exits(0);
        dir.run("validate --strict in.txt").exits(1).prints(found);
    }
}

#[test]
fn every_file_is_examined() {
    Dir::new()
        .run("validate absent.txt in.txt")
        .exits(2)
        .prints("valid: in.txt")
        .notes("absent.txt");
}
