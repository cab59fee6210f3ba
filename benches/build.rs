//! The first build from nothing, beside that of pahcer, a tool of the same kind.

use std::process::{Command, Stdio};
use std::time::Instant;

const PEER: &str = "pahcer@0.4.0";

/// The seconds that `cargo ARGUMENTS` takes in this project, with an empty build folder.
fn seconds(arguments: &str) -> f64 {
    let scratch = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(arguments.split(' ')).current_dir(env!("CARGO_MANIFEST_DIR"));
    cargo.env("CARGO_TARGET_DIR", scratch.path()).env("CARGO_INSTALL_ROOT", scratch.path());
    let started = Instant::now();
    let output = cargo.stdout(Stdio::null()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    started.elapsed().as_secs_f64()
}

fn main() {
    let install_peer = format!("install --locked {PEER}");
    // The peer's first build may include a download, so the faster of two counts.
    let before = seconds(&install_peer);
    let ours = seconds("run --release -- --version");
    let peer = before.min(seconds(&install_peer));
    println!("| The first `cargo run --release` | `cargo {install_peer}` | Ratio |\n|--:|--:|--:|");
    println!("| {ours:.0} s | {peer:.0} s | {:.2} |", ours / peer);
}
