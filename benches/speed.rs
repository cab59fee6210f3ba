//! Whole processes, each timed in turn with its peer. Memory is measured by GNU time.

mod support;

use std::fs;

use support::{Bench, generator, row};

const LARGEST: [usize; 4] = [200, 200, 10_000, 300];
const TENFOLD: [usize; 4] = [500, 800, 100_000, 3000];
const HUGE: [usize; 4] = [2000, 2000, 1_000_000, 30_000];
const MANY: usize = 1000;

impl Bench {
    /// Makes the suite `name` of one case, and `copies` submissions. Returns the `grade` line.
    fn class(&self, name: &str, sizes: [usize; 4], copies: usize) -> String {
        let (input, plan) = (format!("{name}/a.txt"), format!("{name}.out"));
        self.capture(&mut self.command(&generator("uniform", sizes)), &input);
        self.capture(&mut self.command(&format!("disparity solve {input} --time 0.5")), &plan);
        (0..copies).fold(format!("disparity grade {name} --case 01"), |line, copy| {
            let folder = format!("{name}-{copy}");
            fs::create_dir(self.path(&folder)).unwrap();
            fs::copy(self.path(&plan), self.path(&folder).join("a.txt")).unwrap();
            format!("{line} {folder}")
        })
    }
}

fn check(name: &str) -> String {
    format!("disparity check {name}/a.txt {name}.out --case 01")
}

fn milliseconds(seconds: f64) -> String {
    format!("{:.2} ms", 1000.0 * seconds)
}

fn against_the_peer(bench: &Bench) {
    let grade = bench.class("class", LARGEST, MANY);
    let (installed, files) = (check("class"), "class/a.txt class.out");
    let linked = installed.replace("disparity", "linked");
    let lines = [&*installed, &linked, &format!("peer {files}"), &format!("/bin/cat {files}")];
    let [installed, linked, peer, floor] = bench.seconds(1001, lines);
    for (work, ours) in [("`check`", installed), ("`check`, run from `target/`", linked)] {
        let (time, faster, slower) = (milliseconds(ours), peer / ours, ours / floor);
        row(
            work,
            format!("{time}: {faster:.1} times faster than the peer, {slower:.1} times `cat`"),
        );
    }
    let [all] = bench.seconds(9, [&grade]);
    let (time, faster) = (milliseconds(all), MANY as f64 * peer / all);
    row("`grade`, 1,000 submissions", format!("{time}: {faster:.0} times faster than the peer"));
}

fn at_ten_times_the_size(bench: &Bench) {
    let [small, large] = [("small", LARGEST), ("large", TENFOLD)].map(|(name, sizes)| {
        let baseline = format!("disparity solve {name}/a.txt --method baseline");
        [check(name), bench.class(name, sizes, 100), generator("uniform", sizes), baseline]
    });
    let names = ["`check`", "`grade` of 100", "`gen`", "Baseline"];
    for ((name, small), large) in names.iter().zip(&small).zip(&large) {
        let [before, after] = bench.seconds(31, [small, large]);
        let (time, memory) = (after / before, bench.megabytes(large) / bench.megabytes(small));
        let before = milliseconds(before);
        let figure = format!("{time:.1} times the {before}, {memory:.1} times the memory");
        row(&format!("{name}, ten times the size"), figure);
    }
}

fn memory(bench: &Bench) {
    bench.class("huge", HUGE, 0);
    let (ours, peer) =
        (bench.megabytes(&check("huge")), bench.megabytes("peer huge/a.txt huge.out"));
    row("`check`, 2,000 x 2,000", format!("{ours:.0} MB, {:.1} times the peer", ours / peer));
    let solve = "disparity solve class/a.txt --time 2";
    let (memory, [seconds]) = (bench.megabytes(solve), bench.seconds(1, [solve]));
    row("`solve --time 2`", format!("{seconds:.3} s, {memory:.0} MB"));
}

fn harness(bench: &Bench) {
    let make = format!("disparity gen --count {MANY} --out tiny --provinces 1");
    assert!(bench.command(&make).status().unwrap().success());
    let [run] = bench.seconds(3, ["disparity run tiny --jobs 1 -- /bin/echo 1"]);
    let [alone] = bench.seconds(MANY, ["/bin/echo 1"]);
    let (each, added) = (run / MANY as f64, milliseconds(run / MANY as f64 - alone));
    row(
        "`run`, 1,000 cases",
        format!("adds {added} a case: {:.1} times `echo` alone", each / alone),
    );

    fs::write(bench.path("padded"), "1".to_owned() + &" ".repeat(1 << 20)).unwrap();
    let [tenth, all] = ["--shard 1/10", ""]
        .map(|part| bench.megabytes(&format!("disparity run tiny {part} -- cat padded")));
    row("`run`, outputs of 1 MiB", format!("{tenth:.0} MB for 100 cases, {all:.0} MB for 1,000"));
}

fn main() {
    let bench = Bench::with_peer("plain_checker");
    println!("| Work | Result |\n|---|---|");
    against_the_peer(&bench);
    at_ten_times_the_size(&bench);
    memory(&bench);
    harness(&bench);
}
