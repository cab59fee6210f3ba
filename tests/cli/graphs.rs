//! Instances that are graphs: METIS and NetworkX files.

use serde_json::{Value, json};

use crate::support::{Dir, SAMPLE, each};

const ADJACENCY: &str = include_str!("../../testdata/graphs/adjacency.json");
const FLAGS: &str = "--districts 2 --voters-field voters";

#[test]
fn every_format_gives_the_same_result() {
    let dir = Dir::new();
    dir.write("good.txt", "1\n1\n1\n2\n2\n2\n").write("split.txt", "1 2 1 2 2 2");
    for graph in ["ring.graph", "adjacency.json", "node_link.json"] {
        let check = |plan| dir.run(&format!("check testdata/graphs/{graph} {plan}"));
        check("good.txt").exits(0).prints("D = 1 (60 / 60)");
        check("split.txt").exits(1).prints("district 1 is in 2 pieces");
    }
}

#[test]
fn messages_name_nodes_by_their_ids() {
    let dir = Dir::new();
    for (plan, message) in [
        ("1 2 1 2 2 2", "province \"01\" cannot reach province \"03\""),
        ("01,1\n02,1\n03,1\n04,2\n05,2\n", "no row for province \"06\""),
        ("01,1\n02,1\n02,2\n04,2\n05,2\n06,2\n", "province \"02\" already has a district"),
        ("id,district\n01,1\n77,1\n03,1\n04,2\n05,2\n06,2\n", "line 3, column 1: found \"77\""),
    ] {
        dir.write("plan.txt", plan);
        dir.run("check testdata/graphs/adjacency.json plan.txt").exits(1).prints(message);
    }
}

#[test]
fn a_table_survives_a_spreadsheet() {
    let dir = Dir::new();
    dir.write("plan.csv", "\u{feff}id;district\r\n6;2\r\n5;2\r\n4;2\r\n3;1\r\n2;1\r\n1;1\r\n");
    for plan in ["testdata/graphs/plan.csv", "plan.csv"] {
        let ran = dir.run(&format!("check testdata/graphs/adjacency.json {plan}"));
        ran.exits(0).prints("(60 / 60)");
    }
}

#[test]
fn a_header_says_which_columns_matter() {
    let dir = Dir::new();
    let table = |header: &str, row: fn(usize, usize) -> String| {
        // The rows are out of order, so that taking a row number for an id splits a district.
        let rows = (1..).zip([1, 4, 2, 5, 3, 6]).map(|(number, id)| row(number, id) + "\n");
        dir.write("plan.csv", format!("{header}\n{}", rows.collect::<String>()));
        dir.run("check testdata/graphs/adjacency.json plan.csv")
    };
    table("District,GEOID", |_, id| format!("{},0{id}", id.div_ceil(3))).exits(0);
    table("id;name;assignment;", |_, id| format!("0{id};a b;{};", id.div_ceil(3))).exits(0);
    let numbered = |number, id: usize| format!("{number},{id},{}", id.div_ceil(3));
    table(",node,district", numbered).exits(0).prints("(60 / 60)");
    table("a,b,district", numbered).exits(1).prints("\"a\" and \"b\" could both be the node ids");
    table("a,b,c", numbered).exits(1).prints("could both be the node ids");
}

#[test]
fn counting_from_zero_needs_a_flag() {
    let dir = Dir::new();
    dir.write("ring.part.2", "0\n0\n0\n1\n1\n1\n");
    let check = "check testdata/graphs/ring.graph ring.part.2";
    dir.run(check).exits(1).prints("pass --zero-based");
    dir.run(&format!("{check} --zero-based")).exits(0).prints("district 0, 60 voters");
}

#[test]
fn what_a_graph_lacks_is_named() {
    let dir = Dir::new();
    dir.write("g.json", ADJACENCY);
    dir.run("solve g.json --voters-field voters").exits(2).notes("--districts");
    let ran = dir.run("solve g.json --districts 2 --voters-field pop").exits(2);
    ran.notes("node \"01\" has no field \"pop\"").notes("likely fields: \"voters\"");
    dir.write("g.json", ADJACENCY.replace("20.0", "20.5"));
    dir.run(&format!("solve g.json {FLAGS}")).exits(2).notes("the voters of node \"03\"");
    dir.write("g.json", ADJACENCY.replace("20.0", "NaN"));
    dir.run(&format!("solve g.json {FLAGS}")).exits(2).notes("found \"NaN\"");
}

#[test]
fn an_island_needs_a_district_of_its_own() {
    let dir = Dir::new();
    dir.write("g.graph", "4 2 010\n5 2\n6 1 3\n7 2\n9\n");
    dir.run("solve g.graph --districts 1").exits(2).notes("mainland: province \"4\"");
    dir.run("solve g.graph --districts 3").exits(0).notes("(11 / 7); optimal");
}

#[test]
fn a_broken_metis_file_is_located() {
    let dir = Dir::new();
    for (graph, cause) in [
        ("2 1\n2\n\n", "line 2, column 1: vertex 1 lists 2 as a neighbour, but 2 does not"),
        ("2 2\n2\n1\n", "count each edge once"),
        ("2 1\n3\n1\n", "line 2, column 1: found \"3\""),
        ("2 1 010 2\n1 1 2\n1 1 1\n", "keep one weight"),
    ] {
        dir.write("g.graph", graph).run("solve g.graph --districts 1").exits(2).notes(cause);
    }
}

#[test]
fn a_suite_of_graphs_can_be_run_and_graded() {
    let dir = Dir::new();
    let solver = "disparity solve {input} --districts {districts} --voters-field voters";
    dir.run(&format!("run testdata/graphs --keep plans -- {solver}")).exits(0);
    let grading = dir.run("grade testdata/graphs plans --json").exits(0).json();
    assert_eq!(each(&grading["submissions"][0]["cases"], "max_voters"), json!([60, 60, 60]));
}

#[test]
fn defaults_fill_in_each_key_that_a_case_lacks() {
    let dir = Dir::new();
    dir.write("suite/a.json", ADJACENCY).write("suite/b.json", ADJACENCY);
    dir.write("suite/c.txt", SAMPLE).write("plans/c.txt", "1 2 1 3");
    dir.write("plans/a.txt", "1 1 1 2 2 2").write("plans/b.txt", "1 1 1 1 1 1");
    let defaults = "[defaults]\ndistricts = 2\nvoters_field = 'voters'\ny = 3\n";
    let cases = "[cases.b]\ndistricts = 1\nx = 1\ny = 2\n[cases.c]\nx = 1.5\n";
    dir.write("suite/suite.toml", format!("{defaults}x = 1.1\n{cases}"));
    let grading = dir.run("grade suite plans --json").exits(0).json();
    let cases_graded = &grading["submissions"][0]["cases"];
    // The contest file keeps its own K = 3.
    assert_eq!(each(cases_graded, "max_voters"), json!([60, 120, 10]));
    assert_eq!(each(&each(cases_graded, "thresholds"), "x"), json!(["1.1", "1", "1.5"]));
    assert_eq!(each(&each(cases_graded, "thresholds"), "y"), json!(["3", "2", "3"]));

    dir.write("suite/suite.toml", format!("{defaults}{cases}"));
    let ran = dir.run("grade suite plans").exits(2);
    ran.notes("suite.toml, line 4, column 5: case \"a\" needs both x and y");
    dir.write("suite/suite.toml", format!("{defaults}{cases}districts = 2"));
    dir.run("check suite/c.txt plans/c.txt").exits(2).notes("it has K = 3");
}

#[test]
fn check_names_the_islands() {
    let dir = Dir::new();
    dir.write("g.graph", "5 2 010\n5 2\n6 1\n7\n1 5\n1 4\n").write("plan", "1 1 2 3 3");
    let ran = dir.run("check g.graph plan --districts 3").exits(0);
    ran.prints("province \"4\" with 1 other (2 voters), province \"3\" (7 voters) are islands");
    let ran = dir.write("plan", "1 2 2 3 3").run("check g.graph plan --districts 3").exits(1);
    ran.prints("district 2 is in 2 pieces").prints("(7 voters) are islands");
    assert!(
        !dir.run("check testdata/graphs/ring.graph testdata/graphs/plan.csv")
            .exits(0)
            .stdout
            .contains("island")
    );
}

#[test]
fn numbers_are_a_contest_file_if_they_can_be_and_otherwise_metis() {
    let dir = Dir::new();
    dir.write("plan", "1 1 2");
    for header in ["3 2 010 1", "3 2 10 1", "3 2 10"] {
        dir.write("g", format!("{header}\n5 2\n6 1 3\n7 2\n"));
        dir.run("check - plan --districts 2 < g").exits(0).prints("(11 / 7)");
        dir.run("check g plan").exits(2).notes("pass --districts");
        dir.write("g", format!("{header}\n5 2\n6 1 3\n7 1\n"));
        dir.run("check g plan --districts 2").exits(2).notes("3 does not list 2");
    }
    dir.write("suite.toml", "[defaults]\ndistricts = 2\n");
    // A semicolon keeps the fast reader away.
    for header in ["2 3\n4 3", "2;3\n4 3"] {
        dir.write("in.txt", SAMPLE.replacen("2 3 4 3", header, 1));
        dir.run("check in.txt plan.txt").exits(0).prints("(10 / 5)");
        dir.run("validate in.txt").exits(0);
    }
}

#[test]
fn links_that_may_be_positions_are_refused() {
    let dir = Dir::new();
    let check = |ids: [usize; 4], key: &str, edges: [[usize; 2]; 3], attributes: Value| {
        let nodes = [0, 1, 2, 3].map(|at| json!({"id": ids[at], "voters": 1 << at}));
        let edges = edges.map(|[source, target]| json!({"source": source, "target": target}));
        dir.write("g.json", json!({"graph": attributes, "nodes": nodes, key: edges}).to_string());
        dir.write("plan", "1 1 2 2").run(&format!("check g.json plan {FLAGS}"))
    };
    let (shuffled, by_position, by_id) =
        ([2, 0, 3, 1], [[0, 1], [1, 2], [2, 3]], [[2, 0], [0, 3], [3, 1]]);
    check(shuffled, "links", by_position, json!({}))
        .exits(2)
        .notes("ids or positions")
        .notes("1.x");
    check(shuffled, "links", [[2, 3], [0, 1], [1, 2]], json!([])).exits(2).notes("1.x");
    check([1, 2, 3, 4], "links", by_position, json!({})).exits(2).notes("1.x");
    check(shuffled, "links", by_id, json!({})).exits(0).prints("(12 / 3)");
    check(shuffled, "edges", by_position, json!({})).exits(1).prints("in 2 pieces");
    for ids in [[0, 1, 2, 3], [3, 2, 1, 0]] {
        check(ids, "links", by_position, json!([])).exits(0).prints("(12 / 3)");
    }
}
