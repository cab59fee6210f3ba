//! What the benchmarks share: a scratch folder, the peers and the product's own generator.

#![allow(dead_code, reason = "each benchmark uses a part")]

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Instant;

const LINKED: &str = env!("CARGO_BIN_EXE_disparity");

pub struct Bench(tempfile::TempDir);

impl Bench {
    pub fn new() -> Self {
        let bench = Self(tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap());
        // A copy, as `cargo install` makes, starts faster than the file that the linker wrote.
        fs::copy(LINKED, bench.path("disparity")).unwrap();
        bench
    }

    /// A scratch folder in which the peer of this name is compiled as `./peer`.
    pub fn with_peer(name: &str) -> Self {
        let bench = Self::new();
        let source = format!("{}/benches/peers/{name}.cpp", env!("CARGO_MANIFEST_DIR"));
        let compiled = bench.command("g++ -O2 -o peer").arg(source).status();
        assert!(compiled.expect("the benchmarks need g++").success());
        bench
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// The words of `line`, of which `disparity`, `linked` and `peer` stand for those programs.
    pub fn command(&self, line: &str) -> Command {
        let mut words = line.split_whitespace().map(|word| match word {
            "disparity" | "peer" => self.path(word),
            "linked" => LINKED.into(),
            word => word.into(),
        });
        let mut command = Command::new(words.next().unwrap());
        command.args(words).current_dir(&self.0);
        // Cargo's library path would slow down the start of every program.
        command.env_remove("LD_LIBRARY_PATH").stdout(Stdio::null()).stderr(Stdio::null());
        command
    }

    /// The median seconds of each line, over rounds that run them all in turn.
    pub fn seconds<const N: usize>(&self, rounds: usize, lines: [&str; N]) -> [f64; N] {
        let mut times = [(); N].map(|()| Vec::new());
        for _ in 0..rounds {
            for (line, times) in lines.iter().zip(&mut times) {
                let (mut command, started) = (self.command(line), Instant::now());
                assert!(command.status().unwrap().success(), "{line}");
                times.push(started.elapsed().as_secs_f64());
            }
        }
        times.map(|mut times| *times.select_nth_unstable_by(rounds / 2, f64::total_cmp).1)
    }

    pub fn megabytes(&self, line: &str) -> f64 {
        let status = self.command(&format!("time -f %M -o memory {line}")).status();
        assert!(status.expect("the benchmark needs GNU time").success(), "{line}");
        let kibibytes = fs::read_to_string(self.path("memory")).unwrap();
        kibibytes.trim().parse::<f64>().unwrap() * 1024.0 / 1e6
    }

    /// Writes what `command` prints to `file`.
    pub fn capture(&self, command: &mut Command, file: &str) {
        fs::create_dir_all(self.path(file).parent().unwrap()).unwrap();
        let status = command.stdout(File::create(self.path(file)).unwrap()).status().unwrap();
        assert!(status.success(), "{command:?}");
    }
}

/// The command that generates an instance of these sizes: H, W, N and K.
pub fn generator(family: &str, [height, width, provinces, districts]: [usize; 4]) -> String {
    format!(
        "disparity gen --family {family} --height {height} --width {width} \
         --provinces {provinces} --districts {districts} --seed 1"
    )
}

pub fn row(work: &str, figure: String) {
    println!("| {work} | {figure} |");
}
