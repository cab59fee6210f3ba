//! Telling a user's instances and plans from the earlier output of a command, which may be replaced.

use std::path::Path;

use crate::formats::decode::decode;
use crate::formats::files;
use crate::formats::instance::ReadOptions;
use crate::formats::instance_file::load_instance;

const OPENING: u64 = 64 << 10;

/// Whether the file begins as an instance or a plan does, and so as none of our reports.
pub fn is_instance_or_plan(path: &Path) -> bool {
    let text = opening(path);
    let is_numbers =
        |line: &str| line.contains(char::is_numeric) && !line.contains(char::is_alphabetic);
    // One number alone is a judge's score. A plan's first line may be a heading.
    let has_numbers = text.trim().parse::<f64>().is_err() && lines(&text).take(2).any(is_numbers);
    has_numbers || is_json_graph(&text)
}

/// A plan may begin as an instance does, so here the whole file decides.
pub fn is_instance(path: &Path) -> bool {
    let text = opening(path);
    let has_header = lines(&text).next().is_some_and(|line| line.split_whitespace().count() > 1);
    let options = ReadOptions { default_districts: Some(1), ..ReadOptions::default() };
    is_json_graph(&text) || has_header && load_instance(path, &options).is_ok()
}

fn is_json_graph(text: &str) -> bool {
    let has_key = |key: &str| text.contains(&format!("\"{key}\""));
    let is_foreign_json = text.trim_start().starts_with('{') && !has_key("format");
    is_foreign_json && ["directed", "nodes", "adjacency"].into_iter().any(has_key)
}

/// Empty if there is no such file, or it is no text.
fn opening(path: &Path) -> String {
    let bytes = files::read_up_to(path, OPENING).unwrap_or_default();
    decode(&bytes).unwrap_or_default().into_owned()
}

/// Those that are neither blank nor a METIS comment.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('%'))
}
