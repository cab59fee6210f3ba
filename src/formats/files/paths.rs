//! Where a path leads, and whether writing there would destroy something.

use std::collections::HashSet;
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use crate::support::error::{Error, Result};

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

/// Refuses to write one of the resolved `inputs`, or a file that is in one.
pub fn require_no_input(output: &Path, inputs: &HashSet<PathBuf>) -> Result<()> {
    let target = resolve(output);
    let is_input = match fs::metadata(&target) {
        Ok(found) => found.is_file() && target.ancestors().any(|path| inputs.contains(path)),
        Err(_) => inputs.contains(&target),
    };
    if is_input {
        let error = Error::new("this file is an input of the command, and is not overwritten");
        return Err(error.in_file(output));
    }
    Ok(())
}

/// Refuses a folder that holds anything, so that nothing in it can be overwritten.
pub fn require_empty_folder(folder: &Path) -> Result<()> {
    match fs::read_dir(resolve(folder)).map(|mut entries| entries.next()) {
        Ok(None) => Ok(()),
        Ok(Some(_)) => Err(Error::new("this folder is not empty, and nothing is overwritten")
            .with_hint("name a new folder, or remove this one first")),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        Err(error) => Err(Error::io("use it as a folder", error)),
    }
    .map_err(|error| error.in_file(folder))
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
