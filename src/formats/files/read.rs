//! Reading files up to a size limit.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::{MAX_FILE_BYTES, MIB};
use crate::formats::text::decode::{OPENING, require_text};
use crate::support::error::{Error, Result};

/// A state's census blocks with all their fields take several KiB each.
const MAX_JSON_BYTES: u64 = 4096 * MIB;

/// The path that stands for standard input.
pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// The path as a message shows it.
pub fn shown(path: &Path) -> &Path {
    if is_stdin(path) { Path::new("standard input") } else { path }
}

/// Reads a whole file of at most [`MAX_FILE_BYTES`] bytes, or [`MAX_JSON_BYTES`] if it is JSON.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    let bytes = read_capped(path, size_limit)?;
    require_within_limit(path, &bytes)?;
    Ok(bytes)
}

/// Holds a file that is already in memory to the limits of [`read`].
pub fn require_within_limit(path: &Path, bytes: &[u8]) -> Result<()> {
    let limit = size_limit(&bytes[..bytes.len().min(OPENING)]);
    if bytes.len() as u64 > limit {
        let cause = format!("longer than the limit of {} MiB", limit / MIB);
        return Err(Error::new(cause).in_file(shown(path)));
    }
    Ok(())
}

fn size_limit(opening: &[u8]) -> u64 {
    match opening.iter().find(|byte| byte.is_ascii_graphic()) {
        Some(b'{') => MAX_JSON_BYTES,
        _ => MAX_FILE_BYTES,
    }
}

/// Reads at most `cap + 1` bytes, so that the caller can tell that there were too many.
pub fn read_up_to(path: &Path, cap: u64) -> Result<Vec<u8>> {
    read_capped(path, |_| cap)
}

fn read_capped(path: &Path, cap: impl Fn(&[u8]) -> u64) -> Result<Vec<u8>> {
    let bytes = if is_stdin(path) {
        read_rest(io::stdin().lock(), 0, cap)
    } else {
        File::open(path).and_then(|file| read_rest(&file, file.metadata()?.len(), cap))
    };
    bytes.map_err(|error| Error::io("read it", error).in_file(shown(path)))
}

/// As [`read_up_to`]. Binary data ends the reading early, since decoding will refuse it.
pub fn read_stream(stream: impl Read, expected_size: u64, cap: u64) -> io::Result<Vec<u8>> {
    read_rest(stream, expected_size, |_| cap)
}

/// `cap` is given the opening, or nothing for a small file, which is read in one step.
fn read_rest(
    mut stream: impl Read,
    expected_size: u64,
    cap: impl Fn(&[u8]) -> u64,
) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if !(1..=MIB).contains(&expected_size) {
        stream.by_ref().take((OPENING as u64).min(cap(&[]) + 1)).read_to_end(&mut bytes)?;
        if require_text(&bytes).is_err() {
            return Ok(bytes);
        }
    }
    let left = cap(&bytes) + 1 - bytes.len() as u64;
    bytes.try_reserve_exact(usize::try_from(expected_size.min(left) + 1).unwrap_or(usize::MAX))?;
    stream.take(left).read_to_end(&mut bytes)?;
    Ok(bytes)
}
