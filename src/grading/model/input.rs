//! What is given to be graded: paths, or named bytes where there is no disk.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::formats::files;

pub type SharedBytes = Arc<Vec<u8>>;

/// What files that are given without a folder around them are called.
pub const LOOSE_FILES: &str = "plans";

/// One download, or one student's work.
#[derive(Clone)]
pub enum Input {
    /// A folder or an archive.
    Path(PathBuf),
    /// Some of the entries of a folder, as a shell lists them for `download/*`.
    Entries(PathBuf, Vec<PathBuf>),
    Archive(String, SharedBytes),
    Folder(String, Vec<(String, SharedBytes)>),
}

impl Input {
    pub fn path(&self) -> &Path {
        match self {
            Self::Entries(folder, _) if folder == Path::new("") => Path::new("."),
            Self::Path(path) | Self::Entries(path, _) => path,
            Self::Archive(name, _) | Self::Folder(name, _) => Path::new(name),
        }
    }

    /// The start of its bytes, if it is one file.
    pub fn first_bytes(&self, count: u64) -> Option<Vec<u8>> {
        let first = |bytes: &SharedBytes| bytes[..bytes.len().min(count as usize)].to_vec();
        match self {
            Self::Path(path) if path.is_file() => files::read_up_to(path, count).ok(),
            Self::Folder(name, files) if name == LOOSE_FILES && files.len() == 1 => {
                Some(first(&files[0].1))
            }
            _ => None,
        }
    }
}
