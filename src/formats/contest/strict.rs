//! The byte-exact layout that problem setters hold their inputs to.

use super::layout::write_without_thresholds;
use crate::formats::instance::{ReadOptions, read_within};
use crate::formats::text::decode::decode;
use crate::model::{Instance, Limits};
use crate::support::error::{Error, Place, Result};

/// Holds an instance to the contest's limits and, if `strict`, to its exact layout.
pub fn validate(bytes: &[u8], options: &ReadOptions, strict: bool) -> Result<Instance> {
    let instance = read_within(decode(bytes)?, options, &Limits::CONTEST)?;
    if strict {
        require_exact_layout(bytes, &instance)?;
    }
    Ok(instance)
}

/// Requires `bytes` to be just what the contest would have written for `instance`.
fn require_exact_layout(bytes: &[u8], instance: &Instance) -> Result<()> {
    let Some(exact) = write_without_thresholds(instance) else {
        return Err(Error::new("a graph file has no contest layout to be held to"));
    };
    if bytes == exact.as_bytes() {
        return Ok(());
    }
    let at = bytes.iter().zip(exact.as_bytes()).take_while(|(a, b)| a == b).count();
    let (found, expected) = (describe(&bytes[at..]), describe(&exact.as_bytes()[at..]));
    let hint = if at == exact.len() && instance.thresholds().is_some() {
        "the contest layout has no line of thresholds"
    } else {
        "the contest layout is ASCII with single spaces, LF after every line and no leading zeros"
    };
    let error = Error::new(format!("found {found}, expected {expected}"));
    Err(error.at(Place::of(&exact, at)).with_hint(hint))
}

fn describe(rest: &[u8]) -> String {
    match rest {
        [] => "the end of the file".into(),
        [0xef, 0xbb, 0xbf, ..] | [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => "a byte-order mark".into(),
        [b' ', ..] => "a space".into(),
        [b'\t', ..] => "a tab".into(),
        [b'\r', ..] => "a carriage return".into(),
        [b'\n', ..] => "a line feed".into(),
        [byte, ..] if byte.is_ascii_graphic() => format!("\"{}\"", char::from(*byte)),
        [byte, ..] => format!("the byte {byte:#04x}"),
    }
}
