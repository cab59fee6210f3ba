//! Listing a folder.

use std::io;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::entry::{Found, Nature};
use crate::error::Error;
use crate::grading::names::code_page::RawName;
use crate::grading::names::kinds::is_clutter;

/// Everything at or below `roots`, named from `base`, and where each lies. Only a link that is one
/// of `roots` is followed.
pub fn list(base: &Path, roots: &[&Path]) -> (Found, Vec<PathBuf>) {
    let (mut found, mut paths) = (Found::default(), Vec::new());
    for root in roots {
        let entries = WalkDir::new(root).sort_by_file_name().into_iter();
        let is_wanted = |entry: &walkdir::DirEntry| {
            entry.depth() == 0 || !is_clutter(&entry.file_name().to_string_lossy())
        };
        for entry in entries.filter_entry(is_wanted) {
            let (path, nature) = match entry {
                Ok(entry) => {
                    let nature = match entry.file_type() {
                        kind if kind.is_dir() => Nature::Folder,
                        kind if kind.is_file() => Nature::File,
                        _ if entry.depth() == 0 && root.is_file() => Nature::File,
                        _ if entry.depth() == 0 => Nature::Folder,
                        kind if kind.is_symlink() => Nature::Link,
                        // Pipes and devices are left out: opening one can wait for ever.
                        _ => continue,
                    };
                    (entry.into_path(), nature)
                }
                Err(error) => {
                    let path = error.path().unwrap_or(root).to_owned();
                    let cause = error.into_io_error().unwrap_or(io::ErrorKind::Other.into());
                    let error = Error::io("read the folder", &cause);
                    if path == base {
                        found.cut_short = Some(error);
                        continue;
                    }
                    (path, Nature::Unreadable(error))
                }
            };
            let within = path.strip_prefix(base).unwrap_or(&path);
            let bytes = within.as_os_str().as_encoded_bytes().to_vec();
            found.push(RawName { bytes, is_marked: false }, nature, 0);
            paths.push(path);
        }
    }
    (found, paths)
}
