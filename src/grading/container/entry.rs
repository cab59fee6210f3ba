//! One thing in a folder or an archive.

use std::io::Read;

use crate::error::{Error, Result};
use crate::grading::names::code_page::RawName;
use crate::grading::names::kinds::is_clutter;

pub enum Nature {
    File,
    /// Kept so that a student with an empty folder is still a student.
    Folder,
    Link,
    Unreadable(Error),
}

pub struct Entry {
    /// With `/` between its parts.
    pub path: String,
    pub nature: Nature,
    /// Known in an archive.
    pub(super) size: u64,
    /// The position in its store, which also counts the clutter.
    pub(super) position: usize,
}

/// An entry, by index, and its path within its submission. That path is empty if the entry is an
/// archive that holds the whole submission.
pub type File = (usize, String);

/// What a store says it holds.
#[derive(Default)]
pub struct Found {
    pub names: Vec<RawName>,
    pub facts: Vec<(Nature, u64)>,
    /// Why there may be more than this.
    pub cut_short: Option<Error>,
}

/// Is given an entry's index and its bytes.
pub type Visitor<'a> = &'a mut dyn FnMut(usize, Result<&mut dyn Read>);

impl Found {
    pub fn push(&mut self, name: RawName, nature: Nature, size: u64) {
        self.names.push(name);
        self.facts.push((nature, size));
    }
}

impl Entry {
    /// Clutter leaves only the folder that it is in. A `..` stays a name, and leads nowhere.
    pub fn new(position: usize, name: &str, (nature, size): (Nature, u64)) -> Option<Self> {
        // Windows PowerShell writes backslashes.
        let parts = name.split(['/', '\\']).filter(|part| !part.is_empty() && *part != ".");
        let kept: Vec<&str> = parts.clone().take_while(|part| !is_clutter(part)).collect();
        let is_folder = kept.len() < parts.count() || name.ends_with(['/', '\\']);
        let nature = if is_folder { Nature::Folder } else { nature };
        (!kept.is_empty()).then(|| Self { path: kept.join("/"), nature, size, position })
    }

    pub fn is_folder(&self) -> bool {
        matches!(self.nature, Nature::Folder)
    }
}
