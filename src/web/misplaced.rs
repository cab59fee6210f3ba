//! Recognising a file that was given to the wrong chooser. This picks a message, and never a grade.

use std::collections::BTreeSet;

use serde_json::Value;

use super::messages::Files;
use crate::formats::decode::decode;
use crate::grading::{GradeError, Roster};
use crate::support::error::{Error, Result};
use crate::support::text::listed;

/// Whether it looks like a plan for some map.
pub fn is_plan(bytes: &[u8]) -> bool {
    let Ok(text) = decode(bytes) else { return false };
    let text = text.trim();
    if text.starts_with(['{', '[']) {
        // A graph names its nodes, and is not worth parsing.
        return !text.contains("\"nodes\"") && is_json_of_numbers(text);
    }
    let mut lines = text.lines().filter(|line| !line.trim().is_empty());
    let (Some(first), second) = (lines.next(), lines.next()) else { return false };
    match (first.split_whitespace().filter_map(number).count(), second) {
        // One column of districts, or a table that ends in one. The first line may be a title.
        (..2, Some(second)) => lines
            .chain([second])
            .all(|line| line.rsplit([',', ';']).next().and_then(number).is_some()),
        // The sizes with which an instance begins.
        (2..=4, Some(_)) => false,
        _ => counts_districts(text),
    }
}

fn number(word: &str) -> Option<usize> {
    word.trim().parse().ok()
}

fn is_json_of_numbers(text: &str) -> bool {
    match serde_json::from_str(text) {
        Ok(Value::Object(map)) => !map.is_empty() && map.values().all(Value::is_number),
        Ok(Value::Array(list)) => !list.is_empty() && list.iter().all(Value::is_number),
        _ => false,
    }
}

/// Whether it has only numbers, and each from 1 to the largest.
fn counts_districts(text: &str) -> bool {
    let numbers: Option<BTreeSet<_>> = text.split_whitespace().map(number).collect();
    numbers.is_some_and(|numbers| numbers.last() == Some(&numbers.range(1..).count()))
}

pub fn refuse_plans(paths: &[String]) -> Result<()> {
    let Some((first, others)) = paths.split_first() else { return Ok(()) };
    let cause = match others {
        [] => "this is a plan, not a map".into(),
        [other] => format!("this is a plan, not a map, and so is {other}"),
        _ => format!("this is a plan, not a map, and so are {}", listed(others)),
    };
    let hint = "choose plans under Plans, and under Suite only the maps and their suite.toml";
    Err(Error::new(cause).with_hint(hint).in_file(first))
}

/// `instead` is what belongs where these files were chosen.
pub fn refuse_roster(files: &Files, instead: &str) -> Result<()> {
    let is_roster = |(path, bytes): &&(String, Vec<u8>)| {
        !path.contains('/')
            && path.to_lowercase().ends_with(".csv")
            && !matches!(Roster::read(path, bytes, None), Err(GradeError::Failed(_)))
    };
    let Some((path, _)) = files.iter().find(is_roster) else { return Ok(()) };
    let error = Error::new("this is a list of students").in_file(path);
    Err(error.with_hint(format!("choose it under Roster, and only {instead}")))
}
