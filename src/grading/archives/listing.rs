//! One interface to folders, zips, tars and files in memory.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::code_page::{RawName, decode_all};
use super::data::Data;
use super::entry::{Entry, EntryType, Listing, Visitor};
use super::folder;
use super::limits::Budget;
use super::stream::Stream;
use super::zip::Zip;
use crate::grading::model::{Input, SharedBytes};
use crate::suite::archive_kind::{Kind, REPACK_HINT, read_head};
use crate::suite::names::kinds::archive_stem;
use crate::suite::names::matching::Matcher;
use crate::support::error::{Error, Result};

/// What marks a zip as a file of Office or LibreOffice.
const DOCUMENT_PARTS: [&str; 2] = ["[Content_Types].xml", "mimetype"];

pub struct Container {
    /// An operating system's own files are left out.
    pub entries: Vec<Entry>,
    /// Why there may be more entries than these.
    pub cut_short: Option<Error>,
    store: Store,
}

enum Store {
    Folder(Vec<PathBuf>),
    Files(Vec<SharedBytes>),
    Zip(Zip),
    Stream(Stream),
}

impl Container {
    /// The `matcher` helps to tell the code page of the names.
    pub fn open(input: &Input, budget: &mut Budget, matcher: &Matcher) -> Result<Self> {
        match input {
            Input::Path(path) => Self::at(path, budget, matcher),
            Input::Entries(folder, paths) => Ok(Self::of_paths(folder, paths, matcher)),
            Input::Archive(name, bytes) => {
                Self::of_archive(Data::Given(bytes.clone()), name, budget, matcher)
            }
            Input::Folder(_, files) => Ok(Self::of_files(files, matcher)),
        }
    }

    fn at(path: &Path, budget: &mut Budget, matcher: &Matcher) -> Result<Self> {
        let found = path.metadata().map_err(|error| Error::io("read it", error))?;
        if found.is_dir() {
            return Ok(Self::of_paths(path, &[path.into()], matcher));
        }
        if !found.is_file() {
            return Err(Error::new("this is neither a folder nor an archive"));
        }
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let is_plain = || {
            Data::open(path)
                .is_ok_and(|it| read_head(it.reader()).is_ok_and(|head| Kind::of(&head).is_none()))
        };
        match Self::of_archive(Data::open(path)?, &name, budget, matcher) {
            // With one case, one plan is a whole submission.
            Err(_) if matcher.has_one_case() && archive_stem(&name).is_none() && is_plain() => {
                Ok(Self::of_paths(path.parent().unwrap_or(path), &[path.into()], matcher))
            }
            archive => archive,
        }
    }

    /// Some of what is in the folder `base`.
    fn of_paths(base: &Path, paths: &[PathBuf], matcher: &Matcher) -> Self {
        let (found, paths) = folder::list(base, paths);
        Self::new(Store::Folder(paths), found, matcher)
    }

    /// A folder in memory. A path that ends in `/` is an empty folder.
    fn of_files(files: &[(String, SharedBytes)], matcher: &Matcher) -> Self {
        let mut listing = Listing::default();
        for (path, bytes) in files {
            let name = RawName { bytes: path.clone().into(), is_marked: true };
            listing.push(name, EntryType::File, bytes.len() as u64);
        }
        Self::new(Store::Files(files.iter().map(|file| file.1.clone()).collect()), listing, matcher)
    }

    pub fn of_archive(
        data: Data,
        name: &str,
        budget: &mut Budget,
        matcher: &Matcher,
    ) -> Result<Self> {
        let head = read_head(data.reader()).map_err(|error| Error::io("read it", error))?;
        let zip = |(zip, found)| (Store::Zip(zip), found);
        let (store, found) = match Kind::of(&head) {
            Some(Kind::Zip) => zip(Zip::list(data, false, budget)?),
            None => zip(Zip::list(data, true, budget).map_err(|error| {
                error.with_hint("a submission is a folder of plans, or a zip or tar of one")
            })?),
            Some(Kind::Unsupported(kind)) => {
                let cause = format!("this is a {kind} archive, which is not read");
                return Err(Error::new(cause).with_hint(REPACK_HINT));
            }
            Some(kind) => {
                let (stream, found) = Stream::list(data, kind, name, budget);
                (Store::Stream(stream), found)
            }
        };
        Ok(Self::new(store, found, matcher))
    }

    fn new(store: Store, Listing { names, facts, cut_short }: Listing, matcher: &Matcher) -> Self {
        let entries = decode_all(&names, matcher).into_iter().zip(facts).enumerate();
        let entries = entries.filter_map(|(at, (name, facts))| Entry::new(at, &name, facts));
        let mut entries: Vec<Entry> = entries.collect();
        let is_hidden = |entry: &Entry| matches!(entry.entry_type, EntryType::Hidden);
        entries.dedup_by(|a, b| is_hidden(a) && is_hidden(b) && a.path == b.path);
        Self { entries, cut_short, store }
    }

    pub fn is_document(&self) -> bool {
        matches!(self.store, Store::Zip(_))
            && self.entries.iter().any(|entry| DOCUMENT_PARTS.contains(&&*entry.path))
    }

    /// Whether each call of [`Self::visit`] reads it from the start.
    pub fn is_sequential(&self) -> bool {
        matches!(self.store, Store::Stream(_))
    }

    /// The memory that it takes while it is visited.
    pub fn held(&self) -> u64 {
        match &self.store {
            Store::Folder(_) | Store::Files(_) => 0,
            Store::Zip(zip) => zip.held(),
            Store::Stream(stream) => stream.held(),
        }
    }

    /// The bytes that an entry is charged when it is read. A stream was charged as it was listed.
    pub fn cost(&self, index: usize) -> u64 {
        match &self.store {
            Store::Zip(zip) => zip.cost(self.entries[index].position),
            _ => 0,
        }
    }

    pub fn size(&self, index: usize) -> u64 {
        let on_disk = self.on_disk(index).and_then(|path| path.metadata().ok());
        on_disk.map_or(self.entries[index].size, |found| found.len())
    }

    pub fn on_disk(&self, index: usize) -> Option<&Path> {
        match &self.store {
            Store::Folder(paths) => Some(&paths[self.entries[index].position]),
            _ => None,
        }
    }

    /// The data of the archive that is entry `index`, given its `content` and the memory to spare.
    pub fn inner_data(&self, index: usize, content: impl Read, room: u64) -> Result<Data> {
        let Entry { position, size, .. } = self.entries[index];
        match &self.store {
            Store::Folder(paths) => Data::open(&paths[position]),
            Store::Files(files) => Ok(Data::Given(files[position].clone())),
            Store::Zip(_) | Store::Stream(_) => Data::hold(content, size, room),
        }
    }

    /// Opens these entries in turn or, if it is sequential, in the order in which they are stored.
    pub fn visit(&self, indices: impl Iterator<Item = usize>, visitor: Visitor) {
        let wanted = indices.map(|index| (index, self.entries[index].position));
        let mut give = |index, content: std::io::Result<Box<dyn Read + '_>>| match content {
            Ok(mut content) => visitor(index, Ok(&mut content)),
            Err(error) => visitor(index, Err(Error::io("read it", error))),
        };
        match &self.store {
            Store::Folder(paths) => wanted.for_each(|(index, at)| {
                give(index, File::open(&paths[at]).map(|it| Box::new(it) as _))
            }),
            Store::Files(files) => {
                wanted.for_each(|(index, at)| give(index, Ok(Box::new(&files[at][..]))))
            }
            Store::Zip(zip) => {
                wanted.for_each(|(index, at)| give(index, zip.read(at).map(|it| Box::new(it) as _)))
            }
            Store::Stream(stream) => {
                let mut wanted: Vec<_> = wanted.collect();
                wanted.sort_unstable();
                stream.visit(&wanted, visitor);
            }
        }
    }
}
