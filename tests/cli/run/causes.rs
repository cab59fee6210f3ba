//! What the reports say about why a solver failed.

use crate::support::Dir;

/// Acts as a program built with `-fsanitize=undefined` does on an overflow.
const SANITIZED: &str = r#"
echo 's.cpp:5:9: runtime error: signed integer overflow' >&2
case $UBSAN_OPTIONS in *halt_on_error=1*) exit 1;; esac
disparity solve --method baseline"#;

#[test]
fn a_sanitizer_is_asked_to_stop_unless_the_user_has_set_its_options() {
    let dir = Dir::new();
    dir.write("solver.sh", SANITIZED);
    let cause = "exited with code 1: s.cpp:5:9: runtime error: signed integer overflow";
    for command in ["run in.txt", "stress --count 3 --out failure"] {
        let line = format!("disparity {command} -- sh solver.sh");
        // It prints the same line here, and that alone is no failure.
        dir.shell(&format!("UBSAN_OPTIONS=print_stacktrace=1 {line}")).exits(0);
        dir.shell(&format!("unset UBSAN_OPTIONS; {line}")).exits(1).prints(cause);
    }
}

#[test]
fn every_report_names_a_cause_that_is_far_from_the_end() {
    let dir = Dir::new();
    let cause = "Exception in thread \"main\" java.lang.StackOverflowError";
    let calls = "yes '\tat Solver.visit(Solver.java:9)' | head -n 1024";
    dir.write("solver.sh", format!("exec >&2; seq 20000; echo '{cause}'; {calls}; exit 1"));
    let ran = dir.run("run in.txt --junit run.xml --markdown run.md -- sh solver.sh");
    ran.exits(1).prints(&format!("  | {cause}\n  |  at Solver.visit"));
    for report in ["run.xml", "run.md"] {
        assert!(dir.read(report).contains("java.lang.StackOverflowError"), "{report}");
    }
    dir.run("stress --max-side 1 --out failure -- sh solver.sh").exits(1).prints(cause);
}

#[test]
fn a_cause_that_holds_the_sizes_does_not_stop_shrinking() {
    let dir = Dir::new();
    let script = r#"read h w n k < "$1"; [ $n -lt 5 ] || { echo "panic: index $h $w $n" >&2; exit 2; }
        disparity solve --method baseline "$1""#;
    let ran = dir.write("solver.sh", script).run("stress --out failure -- sh solver.sh {input}");
    ran.exits(1).prints("panic: index").prints(" 5 provinces, 1 district");
}

#[test]
fn a_solver_that_fails_on_a_graph_without_k_gets_a_hint() {
    let dir = Dir::new();
    dir.write("path.graph", "3 2 10\n1 2\n1 1 3\n2 2\n");
    let run = |solver| dir.run(&format!("run path.graph --districts 2 -- {solver}"));
    run("disparity solve {input}").exits(1).prints("put {districts} in the solver's command");
    run("disparity solve {input} --districts {districts}").exits(0);
    for ran in [run("false {districts}"), run("false --k=2"), dir.run("run in.txt -- false")] {
        assert!(!ran.exits(1).stdout.contains("hint"));
    }
}
