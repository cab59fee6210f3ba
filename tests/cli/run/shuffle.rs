//! `--shuffle`, and what the suite gate counts as independent results.

use serde_json::{Value, json};

use crate::support::{Dir, each};

const BASELINE: &str = "disparity solve --method baseline";

fn with_maps(count: usize) -> Dir {
    let dir = Dir::new();
    let sizes = "--height 8 --width 9 --provinces 30 --districts 4";
    dir.run(&format!("gen --count {count} --out suite {sizes}")).exits(0);
    dir
}

/// Saves a run. Each case has a digest, and for each repeat its voters over a million.
fn save(dir: &Dir, file: &str, setup: Value, cases: &[(&str, Vec<u64>)]) {
    super::gate::save(dir, file, cases.iter().map(|(_, gaps)| gaps.clone()));
    let mut run: Value = serde_json::from_str(&dir.read(file)).unwrap();
    for (index, (digest, _)) in cases.iter().enumerate() {
        run["cases"][index]["digest"] = json!(digest);
    }
    run.as_object_mut().unwrap().extend(setup.as_object().unwrap().clone());
    dir.write(file, run.to_string());
}

const DIGESTS: [&str; 8] = ["a", "b", "c", "d", "e", "f", "g", "h"];
const COMPARE: &str = "compare old.json new.json --gate suite";

fn save_both(dir: &Dir, setup: Value, digests: &[&str], gaps: impl Fn(usize) -> [Vec<u64>; 2]) {
    for (side, file) in ["old.json", "new.json"].into_iter().enumerate() {
        let cases = digests.iter().enumerate().map(|(at, &it)| (it, gaps(at)[side].clone()));
        save(dir, file, setup.clone(), &Vec::from_iter(cases));
    }
}

#[test]
fn both_solvers_get_the_same_copies_and_seeds_and_no_two_are_alike() {
    let dir = with_maps(1);
    dir.write("suite/twin.txt", dir.read("suite/0000.txt"));
    dir.write("log.sh", format!("echo $2 $(cksum < $3) >> $1; {BASELINE} $3"));
    let solver = |log| format!("sh log.sh {log} {{seed}} {{input}}");
    let (old, new) = (solver("old"), solver("new"));
    dir.run(&format!("run suite -j 1 --shuffle --repeat 3 --against '{old}' -- {new}")).exits(0);
    assert_eq!(dir.read("old"), dir.read("new"));
    for field in [1, 2] {
        dir.shell(&format!("cut -d ' ' -f {field} new | sort -u | wc -l")).prints("6\n");
    }
}

#[test]
fn plans_are_kept_and_saved_in_the_suites_own_numbers() {
    let dir = with_maps(2);
    let outputs = "--keep kept --plans best --json";
    let run = dir.run(&format!("run suite --shuffle --repeat 3 {outputs} -- {BASELINE}")).exits(0);
    for case in run.json()["cases"].as_array().unwrap() {
        let name = case["name"].as_str().unwrap();
        dir.write("saved.txt", case["plan"].as_str().unwrap());
        let checked = |plan: &str| {
            let ran = dir.run(&format!("check suite/{name}.txt {plan} --json")).exits(0);
            ran.json()["disparity"].as_f64().unwrap()
        };
        assert_eq!(checked("saved.txt"), case["disparity"]);
        assert_eq!(checked(&format!("kept/{name}.out")), case["disparity"]);
        assert!(checked(&format!("best/{name}.out")) <= checked("saved.txt"));
    }
}

#[test]
fn a_failure_is_told_and_kept_as_the_solver_saw_it() {
    let dir = with_maps(2);
    // This plan is valid, but only in the suite's own numbers.
    dir.shell(&format!("{BASELINE} suite/0000.txt > learnt.txt")).exits(0);
    let flags = "--filter 0000 --shuffle --seed 5 --keep kept --json";
    let ran = dir.run(&format!("run suite {flags} -- sh -c 'cat > seen; cat learnt.txt'")).exits(1);
    let case = &ran.json()["cases"][0];
    assert_eq!(dir.read("kept/0000.shuffled.in"), dir.read("seen"));
    let told = dir.run("check kept/0000.shuffled.in kept/0000.shuffled.log --json").exits(1).json();
    let told = told["message"].as_str().unwrap();
    assert_eq!(
        case["message"],
        format!("{told} (the shuffled copy of seed 5; 1 of 1 repeat failed)")
    );
    let graded = &dir.run("grade suite kept --json").json()["submissions"][0]["cases"][0];
    assert_eq!(graded["fault"], case["fault"]);

    dir.shell(&format!("rm seen; {}", case["reproduce"].as_str().unwrap())).exits(1).prints(told);
    assert_eq!(dir.read("kept/0000.shuffled.in"), dir.read("seen"));
}

#[test]
fn a_graph_is_refused_before_any_case() {
    let ran = Dir::new().run("run testdata/format-1-additions/graph-suite --shuffle -- ./absent");
    ran.exits(2).notes("a.json: --shuffle needs a map of blocks");
}

#[test]
fn runs_on_other_copies_are_never_paired() {
    let dir = with_maps(2);
    let run = |flags: &str| dir.run(&format!("run suite {flags} -- {BASELINE}"));
    run("--shuffle --repeat 2 --save old.json").exits(0);
    run("--shuffle --repeat 2 --shard 1/2 --save 1.json --baseline old.json").exits(0);
    for other in ["--repeat 2", "--shuffle", "--shuffle --repeat 2 --seed 2"] {
        let said = "with --shuffle --seed 1 --repeat 2";
        run(&format!("{other} --baseline old.json")).exits(2).notes(said);
        run(&format!("{other} --shard 2/2 --save 2.json")).exits(0);
        dir.run("compare old.json 2.json").exits(2).notes(said);
        dir.run("merge 1.json 2.json").exits(2).notes(said);
        dir.run("scoreboard old.json 2.json").exits(0).notes(said);
    }
}

#[test]
fn luck_that_both_solvers_share_on_a_copy_cancels() {
    let dir = Dir::new();
    let gaps = |_| [vec![100, 1000, 10_000], vec![110, 1100, 11_000]];
    save_both(&dir, json!({"shuffle": true}), &DIGESTS[..3], gaps);
    dir.run(COMPARE).exits(1).prints("1.10 times the old over 3 cases");
    save_both(&dir, json!({}), &DIGESTS[..3], gaps);
    dir.run(COMPARE).exits(0);
}

#[test]
fn equal_pairs_count_once() {
    let dir = Dir::new();
    let luck = |case| [vec![100; 5], vec![if case < 6 { 200 } else { 50 }; 5]];
    save_both(&dir, json!({"shuffle": true}), &DIGESTS, luck);
    dir.run(COMPARE).exits(0);
    save_both(&dir, json!({"shuffle": true}), &DIGESTS[..6], luck);
    dir.run(COMPARE).exits(2).notes("it has 6 different pairs to compare, and needs 7");
}

#[test]
fn repeats_without_a_seed_count_once_and_those_with_one_are_trusted_openly() {
    let dir = Dir::new();
    // One seed's luck on each case, and a little noise from a clock.
    let luck = |case| [100, if case < 6 { 200 } else { 50 }].map(|gap| vec![gap, gap + 1, gap + 2]);
    let trusting = "rests on trusting {seed}";
    save_both(&dir, json!({"command": ["./solver"]}), &DIGESTS, luck);
    dir.run(COMPARE).exits(0).prints("Counted once: each solver has no {seed} in its command");
    save_both(&dir, json!({"command": ["./solver"]}), &DIGESTS[..3], luck);
    dir.run(COMPARE).exits(1).prints(trusting);
    let seeded = json!({"command": ["./solver", "--seed={seed}"]});
    save_both(&dir, seeded.clone(), &DIGESTS, luck);
    dir.run(COMPARE).exits(1).prints(trusting).prints("--shuffle");

    // Every case shares its seeds, and the third is good for the new solver and bad for the old.
    save_both(&dir, seeded.clone(), &DIGESTS, |_| [vec![100, 101, 400], vec![401, 402, 102]]);
    dir.run(COMPARE).exits(1).prints(trusting);
    save_both(&dir, seeded, &DIGESTS, |_| luck(0));
    dir.run(COMPARE).exits(1).prints("beyond chance (p < 0.001)\n");
}

#[test]
fn equal_instances_are_one_case() {
    let dir = Dir::new();
    save_both(&dir, json!({}), &["a"; 12], |_| [vec![100, 110, 130], vec![120, 140, 150]]);
    dir.run(COMPARE)
        .exits(2)
        .notes("it has 1 case to compare")
        .notes("equal instances count as one");
    let digests = [&DIGESTS[..], &["a"; 12]].concat();
    let luck = |case| [vec![100], vec![if (1..4).contains(&case) { 50 } else { 200 }]];
    save_both(&dir, json!({}), &digests, luck);
    dir.run(COMPARE).exits(0).prints("over 8 cases").prints("these repeat an earlier one: c8, c9");

    let sizes = "--height 4 --width 4 --provinces 16 --districts 2";
    let ran =
        dir.run(&format!("gen --count 12 --out equal --family lattice --voters rising {sizes}"));
    ran.exits(0).notes("warning: some files are equal, so the gate counts only 1 case");
    assert!(!dir.run(&format!("gen --count 12 --out other {sizes}")).stderr.contains("warning"));
}

#[test]
fn a_shuffled_run_records_the_seeds_of_its_copies() {
    let run = with_maps(1).run(&format!("run suite --shuffle --repeat 2 --json -- {BASELINE}"));
    let run = run.exits(0).json();
    assert_eq!((&run["shuffle"], &run["counted_once"]), (&json!(true), &json!(null)));
    assert_eq!(each(&run["cases"][0]["repeats"], "seed"), json!([1, 2]));
}
