//! One thing in a folder or an archive.

use std::io::Read;

use super::code_page::RawName;
use crate::suite::names::kinds::{is_hidden, is_system_file};
use crate::support::error::{Error, Result};

pub enum EntryType {
    File,
    /// Kept so that a student with an empty folder is still a student.
    Folder,
    Link,
    /// A hidden file or folder, which is listed but never read.
    Hidden,
    Unreadable(Error),
}

pub struct Entry {
    /// With `/` between its parts.
    pub path: String,
    pub entry_type: EntryType,
    /// Known in an archive.
    pub(super) size: u64,
    /// The position in its store, which also counts what is left out.
    pub(super) position: usize,
}

/// An entry as part of a submission.
pub struct SubmittedFile {
    /// The entry's index in its container.
    pub index: usize,
    /// It is empty if the entry is an archive that holds the whole submission.
    pub path: String,
    /// How many times its owner handed in again afterwards.
    pub later_attempts: usize,
}

/// What a store says it holds.
#[derive(Default)]
pub struct Listing {
    pub names: Vec<RawName>,
    pub facts: Vec<(EntryType, u64)>,
    /// Why there may be more than this.
    pub cut_short: Option<Error>,
}

/// Is given an entry's index and its bytes.
pub type Visitor<'a> = &'a mut dyn FnMut(usize, Result<&mut dyn Read>);

impl Listing {
    pub fn push(&mut self, name: RawName, entry_type: EntryType, size: u64) {
        self.names.push(name);
        self.facts.push((entry_type, size));
    }
}

impl Entry {
    /// A system's own file leaves only the folder that it is in, and whatever is in a hidden folder
    /// leaves only that folder. A `..` stays a name, and leads nowhere.
    pub fn new(position: usize, name: &str, (entry_type, size): (EntryType, u64)) -> Option<Self> {
        // Windows PowerShell writes backslashes.
        let parts = name.split(['/', '\\']).filter(|part| !part.is_empty() && *part != ".");
        let parts: Vec<&str> = parts.collect();
        let (kept, entry_type) =
            match parts.iter().position(|it| is_system_file(it) || is_hidden(it)) {
                Some(at) if is_system_file(parts[at]) => (&parts[..at], EntryType::Folder),
                Some(at) => (&parts[..=at], EntryType::Hidden),
                None if name.ends_with(['/', '\\']) => (&parts[..], EntryType::Folder),
                None => (&parts[..], entry_type),
            };
        (!kept.is_empty()).then(|| Self { path: kept.join("/"), entry_type, size, position })
    }
}
