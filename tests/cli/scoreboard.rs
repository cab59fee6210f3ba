use serde_json::json;

use crate::run::gate::save;
use crate::support::{Dir, each};

#[test]
fn runs_are_ranked_by_excess_on_their_common_cases() {
    let dir = Dir::new();
    save(&dir, "a.json", [vec![40], vec![10], vec![999]]);
    save(&dir, "b.json", [vec![5, 20], vec![20, 20]]);
    let ran = dir.run("scoreboard a.json b.json b.json --json").exits(0).notes("left out 1 case");
    let runs = &ran.json()["runs"];
    assert_eq!(each(runs, "file"), json!(["b.json", "b.json", "a.json"]));
    assert_eq!(each(runs, "rank"), json!([1, 1, 3]));
    assert_eq!(each(runs, "wins"), json!([1, 1, 1]));
    assert_eq!(each(runs, "seconds"), json!([2.0, 2.0, 2.0]));
    assert_eq!(runs[2]["excess_ratios"], json!([4.0, 1.0]));
    dir.run("scoreboard a.json b.json --csv").prints("1,b.json,,1.414214,1,0,2.000000");
}

#[test]
fn failing_where_it_is_weak_does_not_help_a_run() {
    let dir = Dir::with_suite(&["a", "b"]);
    dir.run("run suite --save weak.json -- cat plan.txt");
    dir.run(
        "run suite --save fails.json -- sh -c 'case $0 in *a.txt) echo 1 1 2 3;; esac' {input}",
    );
    let runs = &dir.run("scoreboard fails.json weak.json --json").exits(0).json()["runs"];
    assert_eq!(each(runs, "file"), json!(["weak.json", "fails.json"]));
    assert_eq!(each(runs, "failures"), json!([0, 1]));
}

#[test]
fn it_shows_sizes_and_families_and_keeps_a_label_as_text() {
    let dir = Dir::new();
    dir.run("gen --count 2 --out suite --family maze --provinces 12..18 --districts 4").exits(0);
    for (seed, name) in ["Strip-1", "strip2", "big_uniform", "uniform"].into_iter().enumerate() {
        dir.run(&format!("gen --seed {seed} --provinces 12..18 --districts 4 > suite/{name}.txt"));
    }
    dir.run("run suite --save old.json --label '=<b>' -- disparity solve --method baseline")
        .exits(0);
    dir.run("run suite --save new.json -- disparity solve --iterations 20").exits(0);
    let board = dir.run("scoreboard old.json new.json --json --html board.html").exits(0).json();
    let first = board["cases"].as_array().unwrap().iter().find(|case| case["name"] == "0000");
    assert_eq!(first.unwrap()["family"], "maze");
    let old = &board["runs"][1];
    assert_eq!(each(&old["by_family"], "name"), json!(["maze", "strip", "uniform"]));
    assert_eq!(each(&old["by_family"], "cases"), json!([2, 2, 2]));
    let sizes = each(&old["by_size"], "cases");
    assert_eq!(
        sizes.as_array().unwrap().iter().map(|count| count.as_u64().unwrap()).sum::<u64>(),
        6
    );
    let page = dir.read("board.html");
    assert!(page.contains("=&lt;b&gt;") && !page.contains("=<b>"));
    assert_eq!((page.matches("<rect").count(), page.matches("<circle").count()), (12, 2));
    dir.run("scoreboard old.json new.json --csv").prints(",'=<b>,").prints("family strip");
    dir.run("scoreboard old.json new.json").prints("\nprovinces").prints("\nfamily");
}

#[test]
fn a_run_of_the_first_release_is_ranked_but_not_beside_other_instances() {
    let dir = Dir::with_suite(&["b"]);
    let old = "testdata/format-1/run.json";
    dir.run(&format!("scoreboard {old} --html board.html")).exits(0).prints("4 common cases");
    dir.run("run suite --save new.json -- cat plan.txt");
    dir.run(&format!("scoreboard {old} new.json")).exits(2).notes("no case in common");
    dir.run("scoreboard new.json --html new.json").exits(2).notes("not overwritten");
}
