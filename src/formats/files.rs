//! Reading files up to a size limit, and writing them atomically, so that no half file is left.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use super::text::decode::{OPENING, require_text};
use crate::error::{Error, Result};

pub const MIB: u64 = 1 << 20;
pub const MAX_FILE_BYTES: u64 = 256 * MIB;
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
    bytes.map_err(|error| Error::io("read it", &error).in_file(shown(path)))
}

/// As [`read_up_to`]. Binary data ends the reading early, since [`super::decode`] will refuse it.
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

/// Replaces or creates a file in one step, and creates its folder if need be.
#[cfg(feature = "cli")]
pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    replace(path, contents.as_ref()).map_err(|error| Error::io("write it", &error).in_file(path))
}

#[cfg(feature = "cli")]
fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    // Renaming would destroy a device or a pipe, or the log that a stream is redirected to.
    let is_stream =
        ["/dev/stdout", "/dev/stderr", "/dev/fd"].iter().any(|name| path.starts_with(name));
    if is_stream || fs::metadata(path).is_ok_and(|found| !found.is_file()) {
        return File::options().append(true).open(path)?.write_all(contents);
    }
    let target = std::path::absolute(fs::canonicalize(path).as_deref().unwrap_or(path))?;
    let folder = target.parent().unwrap_or(&target);
    fs::create_dir_all(folder)?;
    // Not `tempfile()`, whose files only their owner can read.
    let mut draft = tempfile::Builder::new().make_in(folder, |name| File::create_new(name))?;
    draft.write_all(contents)?;
    if let Ok(old) = fs::metadata(&target) {
        draft.as_file().set_permissions(old.permissions())?;
        draft.as_file().sync_all()?;
    }
    draft.persist(&target).map(drop).map_err(|failure| failure.error)
}

/// For a file that a judge names and then reads: its sandbox may allow no other file beside it.
pub fn write_in_place(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    fs::write(path, contents).map_err(|error| Error::io("write it", &error).in_file(path))
}

/// Has `fill` write into a draft, whose contents then move to `folder`, which must be new or empty.
#[cfg(feature = "cli")]
pub fn write_folder(folder: &Path, fill: impl FnOnce(&Path) -> Result<()>) -> Result<()> {
    require_empty_folder(folder)?;
    let failed = |error| Error::io("write it", &error).in_file(folder);
    fs::create_dir_all(folder).map_err(failed)?;
    // Inside the folder: it may be the current one, or the only place that can be written to.
    let draft = tempfile::tempdir_in(folder).map_err(failed)?;
    fill(draft.path())?;
    let entries: Vec<_> = fs::read_dir(&draft).and_then(Iterator::collect).map_err(failed)?;
    entries
        .iter()
        .try_for_each(|entry: &fs::DirEntry| {
            fs::rename(entry.path(), folder.join(entry.file_name()))
        })
        .map_err(failed)
}

/// Refuses to write a file that is one of `inputs`, by whatever path.
pub fn require_no_input(
    output: &Path,
    inputs: impl IntoIterator<Item = impl AsRef<Path>>,
) -> Result<()> {
    let Some(target) = fs::canonicalize(output).ok().filter(|target| target.is_file()) else {
        return Ok(());
    };
    if inputs
        .into_iter()
        .any(|input| fs::canonicalize(input).is_ok_and(|input| target.starts_with(input)))
    {
        return Err(Error::new("this file is an input of the command, and is not overwritten")
            .in_file(output));
    }
    Ok(())
}

/// Refuses a folder that holds anything, so that nothing in it can be overwritten.
pub fn require_empty_folder(folder: &Path) -> Result<()> {
    match fs::read_dir(folder).map(|mut entries| entries.next()) {
        Ok(None) => Ok(()),
        Ok(Some(_)) => Err(Error::new("this folder is not empty, and nothing is overwritten")
            .with_hint("name a new folder, or remove this one first")),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        Err(error) => Err(Error::io("use it as a folder", &error)),
    }
    .map_err(|error| error.in_file(folder))
}
