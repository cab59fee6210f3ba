//! `check` of a table, as the graph's node fields and the table's columns grow tenfold.

use crate::support::{Bench, row};

const NODES: usize = 1000;
const COUNTS: [usize; 2] = [70, 700];

/// Each field could name the nodes, and shares many values with the others, which is the worst case.
fn value(node: usize, field: usize) -> usize {
    10_000 + node + field
}

/// A path, in NetworkX's node-link form.
fn graph(fields: usize) -> String {
    let node = |node| {
        let fields = (0..fields).map(|field| format!(r#", "f{field}": {}"#, value(node, field)));
        format!(r#"{{"id": {node}, "voters": 1{}}}"#, String::from_iter(fields))
    };
    let edge = |node| format!(r#"{{"source": {}, "target": {node}}}"#, node - 1);
    let (nodes, edges) =
        (Vec::from_iter((0..NODES).map(node)), Vec::from_iter((1..NODES).map(edge)));
    format!(r#"{{"nodes": [{}], "edges": [{}]}}"#, nodes.join(", "), edges.join(", "))
}

fn table(columns: usize) -> String {
    let titles = String::from_iter((0..columns).map(|field| format!("f{field},")));
    let line = |node| {
        let cells = (0..columns).map(|field| format!("{},", value(node, field)));
        format!("{node},{}{}\n", String::from_iter(cells), 1 + 2 * node / NODES)
    };
    format!("id,{titles}CD\n{}", String::from_iter((0..NODES).map(line)))
}

pub fn growth(bench: &Bench) {
    println!("| 1,000 nodes, from 70 to 700 | Result |\n|---|---|");
    for count in [0].into_iter().chain(COUNTS) {
        bench.write(&format!("{count}.json"), graph(count));
        bench.write(&format!("{count}.csv"), table(count));
    }
    for (name, files) in
        [("Node fields", "#.json 0.csv"), ("Columns", "0.json #.csv"), ("Both", "#.json #.csv")]
    {
        let line = format!("disparity check {files} --districts 2 --voters-field voters");
        let [few, many] = COUNTS.map(|count| line.replace('#', &count.to_string()));
        let [before, after] = bench.seconds(5, [&few, &many]);
        row(name, format!("{after:.2} s: {:.1} times the time", after / before));
    }
}
