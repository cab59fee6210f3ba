//! What is given to be graded: paths, or named bytes where there is no disk.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::container::{Container, Data, SharedBytes};
use super::layout::{Hints, Layout, site_of_name};
use super::limits::Budget;
use super::names::kinds::{archive_stem, non_plan_kind};
use super::names::matching::Matcher;
use crate::error::Result;
use crate::formats::files;

/// What files that are given without a folder around them are called.
pub(super) const LOOSE_FILES: &str = "plans";

/// One download, or one student's work.
#[derive(Clone)]
#[cfg_attr(not(target_family = "wasm"), allow(dead_code, reason = "only the web page has no disk"))]
pub enum Input {
    /// A folder or an archive.
    Path(PathBuf),
    /// Some of the entries of a folder, as a shell lists them for `download/*`.
    Entries(PathBuf, Vec<PathBuf>),
    Archive(String, SharedBytes),
    Folder(String, Vec<(String, SharedBytes)>),
}

impl Input {
    pub(super) fn path(&self) -> &Path {
        match self {
            Self::Entries(folder, _) if folder == Path::new("") => Path::new("."),
            Self::Path(path) | Self::Entries(path, _) => path,
            Self::Archive(name, _) | Self::Folder(name, _) => Path::new(name),
        }
    }

    pub(super) fn open(&self, budget: &mut Budget, matcher: &Matcher) -> Result<Container> {
        match self {
            Self::Path(path) => Container::open(path, budget, matcher),
            Self::Entries(folder, paths) => Ok(Container::of_paths(folder, paths, matcher)),
            Self::Archive(name, bytes) => {
                Container::of_archive(Data::Given(bytes.clone()), name, budget, matcher)
            }
            Self::Folder(_, files) => Ok(Container::of_files(files, matcher)),
        }
    }

    /// The start of its bytes, if it is one file.
    pub(super) fn first_bytes(&self, count: u64) -> Option<Vec<u8>> {
        let first = |bytes: &SharedBytes| bytes[..bytes.len().min(count as usize)].to_vec();
        match self {
            Self::Path(path) if path.is_file() => files::read_up_to(path, count).ok(),
            Self::Folder(name, files) if name == LOOSE_FILES && files.len() == 1 => {
                Some(first(&files[0].1))
            }
            _ => None,
        }
    }

    /// Puts the entries of an unpacked download together again, where a shell has listed them.
    ///
    /// Folders and archives that only have Canvas's loose pattern stay inputs of their own, unless
    /// the user `expects_canvas`.
    pub(super) fn regroup(inputs: &[Self], expects_canvas: bool, hints: Hints) -> Vec<Self> {
        let name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().to_string();
        let site = |path: &Path| site_of_name(&name(path), hints);
        let (mut by_folder, mut others) = (BTreeMap::<&Path, Vec<PathBuf>>::new(), Vec::new());
        for input in inputs {
            match (input, input.path().parent()) {
                (Self::Path(path), Some(folder))
                    if path.exists() && (site(path).is_some() || is_document(path)) =>
                {
                    by_folder.entry(folder).or_default().push(path.clone());
                }
                _ => others.push(input.clone()),
            }
        }
        for (folder, paths) in by_folder {
            let is_certain = |path: &PathBuf| match site(path) {
                Some(Layout::Canvas) if expects_canvas && paths.len() > 1 => true,
                Some(Layout::Canvas) => path.is_file() && archive_stem(&name(path)).is_none(),
                site => site.is_some(),
            };
            match paths.iter().any(is_certain) {
                true => others.push(Self::Entries(folder.into(), paths)),
                false => others.extend(paths.into_iter().map(Self::Path)),
            }
        }
        others
    }
}

/// Such as the `index.html` of Brightspace.
fn is_document(path: &Path) -> bool {
    path.is_file() && non_plan_kind(&path.to_string_lossy()).is_some()
}
