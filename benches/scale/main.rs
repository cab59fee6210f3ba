//! `solve` on census-sized graphs beside `gpmetis`, as whole processes. An argument runs one part
//! alone: `cargo bench --bench scale -- metis`, `lattice`, `time` or `columns`.

mod columns;
mod maps;
#[path = "../support/mod.rs"]
mod support;

use std::fs::{self, File};
use std::process::Stdio;
use std::time::{Duration, Instant};

use maps::{Map, Shape};
use support::{Bench, row};

const CASES: [(&str, Shape, usize, usize); 6] = [
    ("lattice", Shape::Lattice, 640_000, 38),
    ("lattice", Shape::Lattice, 250_000, 150),
    ("irregular", Shape::Irregular, 640_000, 38),
    ("irregular", Shape::Irregular, 250_000, 150),
    ("irregular, all peopled", Shape::Peopled, 640_000, 38),
    ("irregular, all peopled", Shape::Peopled, 250_000, 2000),
];
const SEED: u64 = 2013;

impl Bench {
    /// D - 1 of what `solve` prints for `map.graph`, and the seconds that it took.
    fn solve(&self, map: &Map, districts: usize, seconds: f64) -> (f64, f64) {
        let line = format!("disparity solve map.graph --districts {districts} --time {seconds}");
        let started = Instant::now();
        self.capture(&mut self.command(&line), "plan");
        let took = started.elapsed().as_secs_f64();
        (map.excess(&fs::read_to_string(self.path("plan")).unwrap()), took)
    }

    fn write(&self, name: &str, text: String) {
        fs::write(self.path(name), text).unwrap();
    }
}

fn metis_line(districts: usize) -> String {
    format!("gpmetis -contig -ufactor=1 map.graph {districts}")
}

fn beside_metis(bench: &Bench) {
    println!(
        "| Map | N | K | METIS | Its D - 1 | Ours in its time | In three times that | Time used |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    for (seed, (name, shape, provinces, districts)) in (SEED..).zip(CASES) {
        let map = Map::new(shape, provinces, seed);
        bench.write("map.graph", map.metis());
        let [time] = bench.seconds(1, [&metis_line(districts)]);
        let plan = fs::read_to_string(bench.path(&format!("map.graph.part.{districts}")));
        let theirs = map.excess(&plan.unwrap());
        let [(once, took), (thrice, _)] =
            [time, 3.0 * time].map(|time| bench.solve(&map, districts, time));
        let (once, thrice, used) = (once / theirs, thrice / theirs, took / time);
        println!(
            "| {name} | {provinces} | {districts} | {time:.2} s | {theirs:.4} | {once:.4} | {thrice:.4} | {used:.2} |"
        );
    }
}

fn reading(bench: &Bench, map: &Map) {
    bench.write("map.json", map.json());
    bench.capture(&mut bench.command(&metis_line(38)), "log");
    let log = fs::read_to_string(bench.path("log")).unwrap();
    let figure = log.split("I/O:").nth(1).and_then(|rest| rest.split_whitespace().next());
    let theirs: f64 = figure.unwrap().parse().unwrap();
    // An empty plan is refused as soon as the graph is read.
    for (format, file) in
        [("METIS", "map.graph"), ("NetworkX JSON", "map.json --voters-field voters")]
    {
        let line = format!("disparity check --districts 38 {file} /dev/null");
        let once = |_| {
            let started = Instant::now();
            assert_eq!(bench.command(&line).status().unwrap().code(), Some(1));
            started.elapsed().as_secs_f64()
        };
        let ours = (0..5).map(once).fold(f64::MAX, f64::min);
        row(
            &format!("Reading {format}"),
            format!("{ours:.3} s: {:.2} times METIS's reading", ours / theirs),
        );
    }
    let line = "disparity solve map.json --voters-field voters --districts 38";
    let ([time], memory) = (bench.seconds(3, [line]), bench.megabytes(line));
    row("`solve` from NetworkX JSON", format!("{time:.2} s, {memory:.0} MB"));
}

/// With so many districts that no proof ends the search early.
fn keeping_time(bench: &Bench, map: &Map) {
    const DISTRICTS: usize = 5000;
    let used = [0.5, 1.0, 2.0].map(|time| format!("{:.2} s", bench.solve(map, DISTRICTS, time).1));
    row("`--time` 0.5, 1 and 2, K = 5,000", used.join(", "));
    let answer = |tenths: u64| {
        let mut command =
            bench.command(&format!("disparity solve map.graph --districts {DISTRICTS} --time 60"));
        let plan = Stdio::from(File::create(bench.path("plan")).unwrap());
        let mut child = command.stdout(plan).spawn().unwrap();
        std::thread::sleep(Duration::from_millis(100 * tenths));
        let asked = Instant::now();
        assert!(bench.command(&format!("kill -INT {}", child.id())).status().unwrap().success());
        child.wait().unwrap();
        asked.elapsed().as_secs_f64()
    };
    row(
        "Ctrl-C, the slowest of 15 moments",
        format!("{:.2} s", (1..=15).map(answer).fold(0.0, f64::max)),
    );
}

fn growth(bench: &Bench) {
    bench.write("tenth.graph", Map::new(Shape::Lattice, 64_000, SEED).metis());
    let [small, large] = ["tenth", "map"]
        .map(|name| format!("disparity solve {name}.graph --districts 38 --iterations 1"));
    let [before, after] = bench.seconds(11, [&small, &large]);
    let (time, memory) = (after / before, bench.megabytes(&large) / bench.megabytes(&small));
    row(
        "The first plan, against a tenth of the provinces",
        format!("{time:.1} times the time, {memory:.1} times the memory"),
    );

    bench.write("path.graph", Map::empty_path(1_000_000).metis());
    let [time] = bench.seconds(3, ["disparity solve path.graph --districts 38 --method baseline"]);
    row("The baseline on a path of a million without voters", format!("{time:.2} s"));
}

/// Few provinces a district, which leaves the search little time for each. A short `--time` must
/// still give at most twice the baseline's D.
fn many_districts(bench: &Bench) {
    println!(
        "| Map | N | K | Baseline | `--time 0.1` | `--time 1` | `--time 2` | `--time 10` | Bound |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
    for (name, shape, provinces, districts) in [
        ("lattice", Shape::Lattice, 640_000, 30_000),
        ("irregular, all peopled", Shape::Peopled, 640_000, 30_000),
        ("irregular, all peopled", Shape::Peopled, 1_000_000, 300_000),
    ] {
        let map = Map::new(shape, provinces, SEED);
        bench.write("map.graph", map.metis());
        let limits = ["--method baseline", "--time 0.1", "--time 1", "--time 2", "--time 10"];
        let results = limits.map(|flags| {
            let line = format!("disparity solve map.graph --districts {districts} {flags}");
            let (log, started) = (File::create(bench.path("log")).unwrap(), Instant::now());
            bench.capture(bench.command(&line).stderr(log), "plan");
            let took = started.elapsed().as_secs_f64();
            let disparity = 1.0 + map.excess(&fs::read_to_string(bench.path("plan")).unwrap());
            format!("{disparity:.2} in {took:.1} s")
        });
        let log = fs::read_to_string(bench.path("log")).unwrap();
        let below = log.split_once("below ").and_then(|(_, rest)| rest.split(';').next());
        let bound =
            below.map_or("optimal".into(), |it| format!("{:.2}", it.parse::<f64>().unwrap()));
        println!("| {name} | {provinces} | {districts} | {} | {bound} |", results.join(" | "));
    }
}

fn one_lattice(bench: &Bench) {
    println!("| Work | Result |\n|---|---|");
    let map = Map::new(Shape::Lattice, 640_000, SEED);
    bench.write("map.graph", map.metis());
    reading(bench, &map);
    keeping_time(bench, &map);
    growth(bench);
}

fn main() {
    type Part = fn(&Bench);
    let parts: [(&str, Part); 4] = [
        ("metis", beside_metis),
        ("lattice", one_lattice),
        ("time", many_districts),
        ("columns", columns::growth),
    ];
    let (bench, wanted) =
        (Bench::new(), std::env::args().skip(1).find(|word| !word.starts_with('-')));
    for (name, part) in parts {
        if wanted.as_deref().is_none_or(|wanted| wanted == name) {
            part(&bench);
            println!();
        }
    }
}
