//! The folders of `src` import each other only as `docs/architecture.md` says.

use std::fs;
use std::path::Path;

use walkdir::WalkDir;

use crate::support::project;

/// From the top. A folder may import those of a later line.
const LAYERS: [&[&str]; 9] = [
    &["cli", "web"],
    &["grading", "harness", "contest"],
    &["report"],
    &["suite"],
    &["generate", "solve"],
    &["check", "score"],
    &["formats"],
    &["model"],
    &["support"],
];

#[test]
fn no_import_runs_upwards_or_sideways() {
    for (depth, layer) in LAYERS.iter().enumerate() {
        for folder in *layer {
            let files = WalkDir::new(project().join("src").join(folder)).into_iter();
            let files = files.map(|entry| entry.unwrap().into_path());
            let is_test = |path: &Path| {
                path.ends_with("tests.rs") || path.parent().unwrap().ends_with("tests")
            };
            for path in files.filter(|path| path.is_file() && !is_test(path)) {
                let text = fs::read_to_string(&path).unwrap();
                let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
                for other in LAYERS[..=depth].concat().iter().filter(|&other| other != folder) {
                    assert!(
                        !code.contains(&format!("use crate::{other}")),
                        "{path:?} uses {other}"
                    );
                }
            }
        }
    }
}
