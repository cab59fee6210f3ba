mod causes;
mod commits;
mod follow_up;
pub mod gate;
mod limits;
#[cfg(target_os = "linux")]
mod memory;
mod plans;
mod repeats;
mod reports;
mod shuffle;
mod signals;
mod slowdown;

use serde_json::json;

use crate::support::{Dir, SAMPLE, each};

#[test]
fn a_solver_is_scored_and_its_plans_are_kept() {
    let dir = Dir::with_suite(&["a", "b"]);
    let run = dir.run("run suite --json --save run.json --keep plans -- disparity solve").exits(0);
    assert_eq!(run.stdout, dir.read("run.json"));
    let run = run.json();
    assert_eq!(run["total_points"], 40);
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

#[test]
fn standard_error_is_kept_whole_beside_the_plans() {
    let dir = Dir::with_suite(&["a", "b.2"]);
    dir.run("run suite --keep plans -- sh -c 'seq 5000 >&2; cat plan.txt'").exits(0);
    assert_eq!(dir.read("plans/b.2.err").lines().count(), 5000);
    dir.run("grade suite plans").exits(0).prints("16 of 40 points");
}

#[test]
fn a_run_records_how_it_was_made() {
    let ran = Dir::new().run("run in.txt --json --label v2 --time-limit 2.5 -- cat plan.txt");
    let run = ran.notes("[1/1] in: ok, D = 2, ").json();
    assert_eq!(json!([run["command"], run["label"]]), json!([["cat", "plan.txt"], "v2"]));
    assert_eq!(run["limits"]["seconds"], 2.5);
    assert!(run["date"].as_str().unwrap().ends_with('Z'));
    assert_eq!(run["cases"][0]["plan"], "1 2 1 3");
}

#[test]
fn a_partial_run_never_replaces_a_fuller_one() {
    let dir = Dir::with_suite(&["a", "b", "c"]);
    let save =
        |what: &str, file: &str| dir.run(&format!("run {what} --save {file} -- cat plan.txt"));
    save("suite", "all.json").exits(0);
    let whole = dir.read("all.json");
    for part in ["suite --filter a", "suite --shard 1/2", "suite/a.txt"] {
        save(part, "all.json").exits(2).notes("all.json: this holds a run of 3 cases");
    }
    save("suite --filter a --shard 1/1", "shard.json").exits(0);
    dir.run("merge shard.json --save all.json").exits(2).notes("must not replace");
    assert_eq!(dir.read("all.json"), whole);

    for part in
        ["suite/a.txt", "suite --filter b", "suite --shard 1/2", "suite --shard 2/2", "suite"]
    {
        save(part, "other.json").exits(0);
    }
    std::fs::remove_file(dir.path("suite/c.txt")).unwrap();
    save("suite", "all.json").exits(0);
}

#[test]
fn the_last_line_explains_the_exit_code() {
    let dir = Dir::new();
    let ends = |arguments: &str, code, line: &str| {
        let ran = dir.run(&format!("{arguments} 2>&1")).exits(code);
        assert!(ran.stdout.lines().last().unwrap().starts_with(line), "{}", ran.stdout);
    };
    for json in ["", "--json"] {
        let failed = "Failed: 1 of 1 case not ok: in (crashed)";
        ends(&format!("run in.txt {json} --save ok.json -- cat plan.txt"), 0, "Passed");
        ends(&format!("run in.txt {json} --shard 1/1 --save bad.json -- false"), 1, failed);
        ends(&format!("run in.txt {json} --baseline bad.json -- false"), 1, failed);
        ends(&format!("run in.txt {json} --baseline ok.json -- false"), 1, "Regression in in");
        ends(&format!("merge bad.json {json}"), 0, "Merged");
        ends(&format!("merge bad.json {json} --baseline bad.json"), 1, failed);
        ends(&format!("compare bad.json bad.json {json}"), 1, failed);
    }
}

#[test]
fn the_page_leads_with_the_verdict_and_sets_old_maps_beside_new() {
    let dir = Dir::with_suite(&["a", "b"]);
    let new = "sh -c 'case $0 in *b.txt) cat plan.txt;; *) echo 1 1 2 3;; esac' {input}";
    dir.run("run suite --save old.json -- echo 1 1 2 3").exits(0);
    dir.write("wrong.json", dir.read("old.json").replace("1 1 2 3", "1 2 1 3"));
    for (old, maps) in
        [("--baseline old.json", 4), ("--against 'echo 1 1 2 3'", 4), ("--baseline wrong.json", 2)]
    {
        dir.run(&format!("run suite {old} --html run.html -- {new}")).exits(1);
        let page = dir.read("run.html");
        let order =
            ["Regression in b", "<td>b</td>", "<td>a</td>", "Case b: worse", "Case a: same"];
        assert!(order.map(|text| page.find(text).unwrap()).is_sorted());
        assert_eq!(page.matches("<svg").count(), maps);
    }
}
