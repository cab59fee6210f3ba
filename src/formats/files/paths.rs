//! Where a path leads, and whether it can be written.

use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use super::system;
use crate::support::error::{Error, Result};
use crate::support::text::quoted;

/// How the name of a draft begins.
pub(super) const DRAFT: &str = ".tmp";

/// As on Linux. A longer chain is taken for a circle.
const MAX_LINKS: usize = 40;

/// The absolute path without links or `..`, as it will be once its missing folders are made.
pub fn resolve(path: &Path) -> PathBuf {
    let mut links_left = MAX_LINKS;
    follow(std::path::absolute(path).as_deref().unwrap_or(path), &mut links_left)
}

fn follow(path: &Path, links_left: &mut usize) -> PathBuf {
    if let Ok(existing) = path.canonicalize() {
        return existing;
    }
    let Some((parent, last)) = path.parent().zip(path.components().next_back()) else {
        return path.into();
    };
    let folder = follow(parent, links_left);
    if last == Component::ParentDir {
        return folder.parent().unwrap_or(&folder).into();
    }
    let path = folder.join(last);
    match fs::read_link(&path) {
        Ok(target) if *links_left > 0 => {
            *links_left -= 1;
            follow(&folder.join(target), links_left)
        }
        _ => path.canonicalize().unwrap_or(path),
    }
}

/// A device, a pipe, or the log that a stream is redirected to. It is added to, and never replaced.
pub fn is_stream(path: &Path) -> bool {
    ["/dev", "/dev/fd"].iter().any(|folder| path.parent() == Some(Path::new(folder)))
        || fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// Refuses a name that no file can have, and a file that is protected.
pub fn require_replaceable(target: &Path) -> Result<()> {
    let file = match fs::metadata(target) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(()),
        found => found.map_err(|error| Error::io("write it", error))?,
    };
    if system::is_read_only(&file) {
        return Err(Error::new("this file is read-only, and is not overwritten"));
    }
    let folder = target.parent().and_then(|folder| folder.metadata().ok());
    if folder.is_some_and(|folder| system::is_reserved_for_its_owner(&file, &folder)) {
        return Err(Error::new("cannot write it: in this folder, only its owner may replace it"));
    }
    Ok(())
}

/// Tries to make a file in a resolved folder, or else the first folder that is missing. Nothing stays.
pub fn require_writable_folder(folder: &Path) -> Result<()> {
    let existing = folder.ancestors().find(|it| it.exists()).unwrap_or(folder);
    let tried = if existing == folder {
        tempfile::tempfile_in(folder).map(drop)
    } else {
        tempfile::tempdir_in(existing).map(drop)
    };
    tried.map_err(|error| Error::io(&format!("write in {}", existing.display()), error))
}

/// Refuses a folder that holds anything, so that nothing in it can be overwritten.
pub fn require_empty_folder(folder: &Path) -> Result<()> {
    let entries = match fs::read_dir(resolve(folder)) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(()),
        found => found.map_err(|error| Error::io("use it as a folder", error).in_file(folder))?,
    };
    let names = entries.flatten().map(|entry| entry.file_name().to_string_lossy().into_owned());
    let Some(name) = names.min_by_key(|name| (name.starts_with(DRAFT), name.clone())) else {
        return Ok(());
    };
    let hint = if name.starts_with(DRAFT) {
        "a command that was killed can leave such a draft; remove it"
    } else {
        "name a new folder, or remove this one first"
    };
    let cause =
        format!("this folder is not empty, and nothing is overwritten: it holds {}", quoted(&name));
    Err(Error::new(cause).with_hint(hint).in_file(folder))
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::symlink;

    use super::*;

    #[test]
    fn a_path_resolves_before_it_exists() {
        let top = tempfile::tempdir().unwrap();
        let top = top.path().canonicalize().unwrap();
        fs::create_dir_all(top.join("a/b")).unwrap();
        symlink("a/b", top.join("deep")).unwrap();
        symlink("later", top.join("dangling")).unwrap();
        symlink("circle", top.join("circle")).unwrap();
        for (path, resolved) in [
            ("new/../x", "x"),
            ("new/./newer/../../a/x", "a/x"),
            ("deep/../x", "a/x"),
            ("new/../deep/x", "a/b/x"),
            ("dangling/x", "later/x"),
            ("dangling", "later"),
            ("circle/x", "circle/x"),
        ] {
            assert_eq!(resolve(&top.join(path)), top.join(resolved), "{path}");
        }
    }
}
