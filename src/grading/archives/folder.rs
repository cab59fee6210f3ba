//! Listing a folder.

use std::io;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::code_page::RawName;
use super::entry::{EntryType, Listing};
use crate::suite::names::kinds::{is_hidden, is_system_file};
use crate::support::error::Error;

/// Everything at or below `roots`, named from `base`, and where each lies. Only a link that is one
/// of `roots` is followed.
pub fn list(base: &Path, roots: &[PathBuf]) -> (Listing, Vec<PathBuf>) {
    let (mut found, mut paths) = (Listing::default(), Vec::new());
    for root in roots {
        let mut entries = WalkDir::new(root).sort_by_file_name().into_iter();
        while let Some(entry) = entries.next() {
            let (path, entry_type) = match entry {
                Ok(entry) => {
                    let name = entry.file_name().to_string_lossy();
                    let is_inner_folder = entry.depth() > 0 && entry.file_type().is_dir();
                    if is_inner_folder && (is_system_file(&name) || is_hidden(&name)) {
                        entries.skip_current_dir();
                    }
                    let entry_type = match entry.file_type() {
                        kind if kind.is_dir() => EntryType::Folder,
                        kind if kind.is_file() => EntryType::File,
                        _ if entry.depth() == 0 && root.is_file() => EntryType::File,
                        _ if entry.depth() == 0 => EntryType::Folder,
                        kind if kind.is_symlink() => EntryType::Link,
                        // Pipes and devices are left out: opening one can wait for ever.
                        _ => continue,
                    };
                    (entry.into_path(), entry_type)
                }
                Err(error) => {
                    let path = error.path().unwrap_or(root).to_owned();
                    let cause = error.into_io_error().unwrap_or(io::ErrorKind::Other.into());
                    let error = Error::io("read the folder", cause);
                    if path == base {
                        found.cut_short = Some(error);
                        continue;
                    }
                    (path, EntryType::Unreadable(error))
                }
            };
            let within = path.strip_prefix(base).unwrap_or(&path);
            let bytes = within.as_os_str().as_encoded_bytes().to_vec();
            found.push(RawName { bytes, is_marked: false }, entry_type, 0);
            paths.push(path);
        }
    }
    (found, paths)
}
