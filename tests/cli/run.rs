use serde_json::json;

use crate::support::{Dir, SAMPLE, each};

#[test]
fn a_solver_is_scored_and_its_plans_are_kept() {
    let dir = Dir::with_suite(&["a", "b"]);
    let run = dir.run("run suite --json --save run.json --keep plans -- disparity solve").exits(0);
    assert_eq!(run.stdout, dir.read("run.json"));
    let run = run.notes("[2/2]").json();
    assert_eq!(json!([run["format"], run["total_points"]]), json!([1, 40]));
    assert!(run["cases"][0]["seconds"].as_f64().unwrap() > 0.0);
    assert!(run["cases"][0]["peak_memory_bytes"].as_u64().unwrap() > 1 << 20);
    dir.run("grade suite plans").prints("40 of 40 points");
}

#[test]
fn a_solver_may_use_files_and_cannot_harm_the_suite() {
    let dir = Dir::with_suite(&["a"]);
    let solver = r#"sh -c 'disparity solve "$0" > "$1"; echo chatter; : > "$0"' {input} {output}"#;
    dir.run(&format!("run suite -- {solver}")).exits(0).prints("20 of 20 points");
    assert!(dir.read("suite/a.txt").starts_with(SAMPLE));
    dir.run("run suite -- true {output}").exits(1).prints("missing");
}

#[test]
fn a_solver_gets_plain_text_however_the_instance_was_saved() {
    let dir = Dir::new();
    dir.write("a.txt", format!("\u{feff}{}", SAMPLE.replace('\n', "\r\n")));
    dir.run("run a.txt -- sh -c 'cat > seen; cat plan.txt'").exits(0);
    assert_eq!(dir.read("seen"), SAMPLE);
}

#[test]
fn filter_picks_cases() {
    let dir = Dir::with_suite(&["north", "south", "west"]);
    let run = dir.run("run suite --filter th --json -- cat plan.txt").exits(0).json();
    assert_eq!(each(&run["cases"], "name"), json!(["north", "south"]));
    dir.run("run suite --filter east -- true").exits(2).notes("east");
}

#[test]
fn a_command_that_does_not_exist_is_one_error() {
    let ran = Dir::with_suite(&["a", "b", "c"]).run("run suite -- ./absent").exits(2);
    assert_eq!(ran.stderr, "error: cannot run \"./absent\": No such file or directory\n");
}

#[test]
fn a_signal_ends_the_solvers_and_spares_the_saved_run() {
    for (signal, code) in [("INT", 130), ("TERM", 143)] {
        let dir = Dir::with_suite(&["a", "b", "c"]);
        dir.write("run.json", "complete");
        let solver = "case $0 in *a.txt) cat plan.txt;; *) sleep 999 & echo $! > pid; wait;; esac";
        let child =
            dir.spawn(&format!("run suite -j 1 --save run.json -- sh -c '{solver}' {{input}}"));
        dir.wait_for("pid");
        dir.signal(child, signal).exits(code).prints("1 of 1 case ok").prints("Interrupted");
        assert!(!dir.is_alive("pid"));
        assert_eq!(dir.read("run.json"), "complete");
        assert!(dir.read("run.json.partial").contains("\"interrupted\": true"));
    }
}

#[test]
fn reports_keep_a_users_text_as_text() {
    let dir = Dir::with_suite(&["<a>|&"]);
    let solver = r#"sh -c 'printf "]]><b>\033[2J\001" >&2; exit 1'"#;
    dir.run(&format!("run suite --junit run.xml --markdown run.md -- {solver}")).exits(1);
    let xml = dir.read("run.xml");
    assert!(
        xml.contains(r#"name="&lt;a&gt;|&amp;""#) && xml.contains(r#"type="crashed""#),
        "{xml}"
    );
    assert!(!xml.contains("<b>") && !xml.contains(['\x1b', '\x01']), "{xml}");
    assert!(dir.read("run.md").contains(r"| &lt;a&gt;\|&amp; | crashed |"));
}

#[test]
fn a_report_sent_to_a_redirected_stream_keeps_the_log() {
    let dir = Dir::with_suite(&["a"]);
    dir.write("log", "earlier\n");
    dir.run("run suite --markdown /dev/stdout -- echo 1 2 1 3 >> log").exits(0);
    let log = dir.read("log");
    assert!(log.starts_with("earlier\ncase") && log.contains("## Disparity"), "{log}");
}
