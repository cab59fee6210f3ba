//! Choosing the reader for an instance.

use std::borrow::Cow;

use super::contest;
use super::graph::{metis, networkx};
pub use super::options::{Format, ReadOptions};
use super::text::decode::decode;
use crate::model::{Instance, Limits};
use crate::support::error::{Error, Result};

/// Reads an instance from a file's bytes, in any common encoding.
///
/// # Errors
///
/// If the bytes are no instance, or one that has no valid plan. The error names the place.
pub fn read_instance(bytes: &[u8], options: &ReadOptions) -> Result<Instance> {
    read_within(decode(bytes)?, options, &Limits::PRODUCT)
}

pub(super) fn read_within(
    text: Cow<str>,
    options: &ReadOptions,
    limits: &Limits,
) -> Result<Instance> {
    let read_metis = |text: &str| metis::read(text, options, limits);
    match options.format.or_else(|| format_by_first_character(&text)) {
        Some(Format::NetworkX) => networkx::read(text, options, limits),
        Some(Format::Metis) => read_metis(&text)?.into_instance(options),
        Some(Format::Contest) => require_districts(contest::read(&text, limits)?, options),
        // Both formats are lists of numbers, and no header tells them apart. The contest's comes
        // first, as it does in `load_instance`.
        None => match contest::read(&text, limits) {
            Ok(instance) => require_districts(instance, options),
            Err(as_contest) => match read_metis(&text) {
                Ok(graph) => graph.into_instance(options),
                Err(as_metis) if options.graph_districts().is_ok() && metis::is_likely(&text) => {
                    Err(as_metis)
                }
                Err(_) => Err(as_contest),
            },
        },
    }
}

fn format_by_first_character(text: &str) -> Option<Format> {
    let text = text.trim_start();
    match text.as_bytes().first()? {
        b'{' if !text.starts_with("{\\rtf") => Some(Format::NetworkX),
        b'%' => Some(Format::Metis),
        _ => None,
    }
}

/// A contest file has its own K, which must be the one that was asked for, if any.
fn require_districts(instance: Instance, options: &ReadOptions) -> Result<Instance> {
    match options.districts {
        Some(asked) if asked != instance.districts() => Err(Error::new(format!(
            "it has K = {}, but {asked} districts were asked for",
            instance.districts()
        ))
        .with_hint("only a graph file takes its number of districts from outside")),
        _ => Ok(instance),
    }
}
