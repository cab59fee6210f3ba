//! Drafts and lock files, which must not outlast the program even if a signal ends it.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fs, io};

/// Locked while a temporary is made, moved or removed, so that it always lists them all.
fn temporaries() -> MutexGuard<'static, Vec<PathBuf>> {
    static PATHS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    PATHS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A file or folder that is removed when this is dropped.
pub struct Temporary(PathBuf);

impl Temporary {
    /// `make` creates it, and gives its path.
    pub fn new<T>(make: impl FnOnce() -> io::Result<(T, PathBuf)>) -> io::Result<(T, Self)> {
        let mut paths = temporaries();
        let (made, path) = make()?;
        paths.push(path.clone());
        Ok((made, Self(path)))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    /// Moves it, or its contents, into place. No signal ends the program halfway.
    pub fn publish(self, move_away: impl FnOnce(&Path) -> io::Result<()>) -> io::Result<()> {
        let _paths = temporaries();
        move_away(&self.0)
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        let mut paths = temporaries();
        remove(&self.0);
        if let Some(at) = paths.iter().position(|path| *path == self.0) {
            paths.swap_remove(at);
        }
    }
}

/// For a program that is about to end: from here on, every thread that would write waits forever.
pub fn remove_temporaries() {
    let paths = temporaries();
    paths.iter().for_each(|path| remove(path));
    std::mem::forget(paths);
}

fn remove(path: &Path) {
    // One that has been published is gone already.
    let _ = if path.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) };
}
