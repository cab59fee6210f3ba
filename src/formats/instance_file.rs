//! Reading an instance from a file, whose name may say its format and goes into every error.

use std::path::Path;

use super::contest::streamed;
use super::files;
use super::instance::{ReadOptions, read_instance, read_within};
use super::text::decode::decode_owned;
use crate::model::{Instance, Limits};
use crate::support::error::Result;

pub fn load_instance(path: &Path, options: &ReadOptions) -> Result<Instance> {
    let may_be_contest =
        matches!(options.for_file(path), ReadOptions { format: None, districts: None, .. });
    if let Some(instance) = may_be_contest.then(|| streamed::load(path)).flatten() {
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
