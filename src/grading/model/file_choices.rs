//! What a teacher has decided about one student's files, as the marking needs it.

use std::path::Path;
use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

use super::input::{Input, SharedBytes};
use crate::suite::names::kinds::last_part;
use crate::support::error::{Error, Result};
use crate::support::text::printable;

#[derive(Default)]
pub struct FileChoices {
    pub chosen: Vec<Chosen>,
    /// Of two that have a plan for one case, the later counts.
    pub supplied: Vec<Supplied>,
}

/// One of the student's own files.
pub struct Chosen {
    pub row: usize,
    pub case: usize,
    pub path: String,
}

pub struct Supplied {
    pub row: usize,
    /// The only case that it is for.
    pub case: Option<usize>,
    pub file: SuppliedFile,
}

/// A file, a folder or an archive from outside the download.
pub struct SuppliedFile {
    /// As the row has it.
    pub name: String,
    /// A folder, whose entries are shown below `prefix`.
    pub entries: Input,
    pub prefix: String,
    /// Its path in a browser, if that is only the end of `name`.
    pub found_as: Option<String>,
}

impl FileChoices {
    pub fn is_empty(&self) -> bool {
        self.chosen.is_empty() && self.supplied.is_empty()
    }

    /// The case that the file at this path was chosen for.
    pub fn case_of(&self, path: &str) -> Option<usize> {
        self.chosen.iter().find(|chosen| chosen.path == as_in_notes(path)).map(|it| it.case)
    }
}

impl Chosen {
    pub fn new(row: usize, case: usize, path: &str) -> Self {
        // An apostrophe keeps a spreadsheet from taking a name for a formula.
        let guarded = path.strip_prefix('\'').filter(|it| it.starts_with(['=', '+', '-', '@']));
        Self { row, case, path: as_in_notes(&with_slashes(guarded.unwrap_or(path))) }
    }
}

pub fn as_in_notes(path: &str) -> String {
    printable(path.trim()).nfc().collect()
}

/// A table that was written on Windows gives the same grades everywhere.
pub fn with_slashes(path: &str) -> String {
    path.replace('\\', "/").trim_start_matches("./").trim_end_matches('/').into()
}

impl SuppliedFile {
    /// `entries` holds the entries of the folder `name`, or else only the file `name`.
    fn new(name: &str, entries: Input, is_folder: bool) -> Self {
        let prefix = if is_folder { name } else { name.rsplit_once('/').map_or("", |it| it.0) };
        Self { name: name.into(), entries, prefix: prefix.into(), found_as: None }
    }

    pub fn on_disk(folder: &Path, name: &str) -> Result<Self> {
        let name = with_slashes(name);
        let path = folder.join(&name);
        let cannot = |error| Error::io(&format!("read {}", path.display()), error);
        let is_folder = path.metadata().map_err(cannot)?.is_dir();
        let base = path.parent().filter(|_| !is_folder).unwrap_or(&path).to_owned();
        Ok(Self::new(&name, Input::Entries(base, vec![path]), is_folder))
    }

    pub fn path(&self) -> Option<&Path> {
        if let Input::Entries(_, paths) = &self.entries { Some(paths.first()?) } else { None }
    }

    /// The file or the folder at `place`, which is then called `name`.
    pub fn among(files: &[(String, SharedBytes)], place: &str, name: &str) -> Option<Self> {
        let is_folder = files.iter().all(|(path, _)| path != place);
        let entry = |(path, bytes): &(String, _)| {
            let entry = match path.strip_prefix(place)? {
                "" => last_part(name),
                below => below.strip_prefix('/')?,
            };
            Some((entry.to_owned(), Arc::clone(bytes)))
        };
        let entries = Vec::from_iter(files.iter().filter_map(entry));
        (!entries.is_empty())
            .then(|| Self::new(name, Input::Folder(name.into(), entries), is_folder))
    }
}
