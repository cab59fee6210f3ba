//! Choosing the reader for an instance.

use std::borrow::Cow;
use std::path::Path;

use super::contest::strict::require_exact_layout;
use super::contest::{self, streamed};
use super::files;
use super::graph::{metis, networkx};
pub use super::options::{Format, ReadOptions};
use super::text::decode::{decode, decode_owned};
use crate::error::{Error, Result};
use crate::model::{Instance, Limits};

/// Reads an instance from a file's bytes, in any common encoding.
///
/// # Errors
///
/// If the bytes are no instance, or one that has no valid plan. The error names the place.
pub fn read_instance(bytes: &[u8], options: &ReadOptions) -> Result<Instance> {
    read_within(decode(bytes)?, options, &Limits::PRODUCT)
}

/// Holds an instance to the contest's limits and, if `strict`, to its exact layout.
pub fn validate(bytes: &[u8], options: &ReadOptions, strict: bool) -> Result<Instance> {
    let instance = read_within(decode(bytes)?, options, &Limits::CONTEST)?;
    if strict {
        require_exact_layout(bytes, &instance)?;
    }
    Ok(instance)
}

fn read_within(text: Cow<str>, options: &ReadOptions, limits: &Limits) -> Result<Instance> {
    match options.format.unwrap_or_else(|| recognise(&text, options)) {
        Format::Metis => metis::read(&text, options, limits),
        Format::NetworkX => networkx::read(text, options, limits),
        Format::Contest => {
            let instance = contest::read(&text, limits)?;
            match options.districts {
                Some(asked) if asked != instance.districts() => Err(Error::new(format!(
                    "it has K = {}, but {asked} districts were asked for",
                    instance.districts()
                ))
                .with_hint("only a graph file takes its number of districts from outside")),
                _ => Ok(instance),
            }
        }
    }
}

fn recognise(text: &str, options: &ReadOptions) -> Format {
    let text = text.trim_start();
    let has_short_header = || {
        let first_line = text.split(['\n', '\r']).next().unwrap_or_default();
        (2..=3).contains(&first_line.split_whitespace().take(4).count())
    };
    match text.as_bytes().first() {
        Some(b'{') if !text.starts_with("{\\rtf") => Format::NetworkX,
        Some(b'%') => Format::Metis,
        _ if options.graph_districts().is_ok() && has_short_header() => Format::Metis,
        _ => Format::Contest,
    }
}

pub fn load_instance(path: &Path, options: &ReadOptions) -> Result<Instance> {
    let is_contest =
        matches!(options.for_file(path), ReadOptions { format: None, districts: None, .. });
    if let Some(instance) = is_contest.then(|| streamed::load(path)).flatten() {
        return Ok(instance);
    }
    decode_owned(files::read(path)?)
        .and_then(|text| read_within(text.into(), &options.for_file(path), &Limits::PRODUCT))
        .map_err(|error| error.in_file(files::shown(path)))
}

/// As [`load_instance`], for bytes that are already read.
pub fn parse_file(bytes: &[u8], path: &Path, options: &ReadOptions) -> Result<Instance> {
    read_instance(bytes, &options.for_file(path)).map_err(|error| error.in_file(files::shown(path)))
}
