//! Making an input of the files that a browser gives.

use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use super::archives::limits::Budget;
use super::archives::{Container, EntryType, Kind};
use super::layout::Hints;
use super::marking::sources;
use super::model::{GradeError, Input, LOOSE_FILES, Rubric, SharedBytes};
use crate::suite::names::kinds::{archive_stem, non_plan_kind};
use crate::suite::names::matching::Matcher;
use crate::support::error::{Error, Result};

/// A file's path and its bytes.
type NamedBytes = (String, Vec<u8>);

impl Input {
    /// One archive, or else a folder of these files. Their paths are relative, with `/`.
    pub fn from_files(files: Vec<NamedBytes>) -> Self {
        let mut files = Vec::from_iter(files.into_iter().map(|(path, it)| (path, Arc::new(it))));
        // The order in which a folder on disk is listed.
        files.sort_by(|a, b| Path::new(&a.0).cmp(Path::new(&b.0)));
        if let [(name, bytes)] = &files[..]
            && !name.contains('/')
            && is_archive(name, bytes)
        {
            return Self::Archive(name.clone(), bytes.clone());
        }
        let folder = files.first().and_then(|(path, _)| Some(path.split_once('/')?.0.to_owned()));
        let inside = |folder: &str| {
            let strip = |(path, bytes): &(String, SharedBytes)| {
                Some((path.strip_prefix(folder)?.strip_prefix('/')?.into(), bytes.clone()))
            };
            Some(Self::Folder(folder.into(), files.iter().map(strip).collect::<Option<_>>()?))
        };
        folder.as_deref().and_then(inside).unwrap_or(Self::Folder(LOOSE_FILES.into(), files))
    }

    /// Whether this input alone holds several students' work.
    pub fn is_a_class(&self, rubric: &Rubric) -> bool {
        match sources::list(rubric, vec![self.clone()], Hints::none(&rubric.matcher), &drop) {
            Ok(it) => it.looks_like_a_class || it.graded.iter().any(|it| it.layout.is_site()),
            Err(error) => matches!(error, GradeError::InDoubt(_)),
        }
    }
}

pub fn is_archive(name: &str, bytes: &[u8]) -> bool {
    archive_stem(name).is_some() || Kind::of(bytes).is_some() && non_plan_kind(name).is_none()
}

/// Each file in an archive, or `None` if these bytes are no archive. The limits are those of one
/// submission.
pub fn unpack(name: &str, bytes: Vec<u8>) -> Result<Option<Vec<NamedBytes>>> {
    if !is_archive(name, &bytes) {
        return Ok(None);
    }
    let mut budget = Budget::SUBMISSION;
    let input = Input::Archive(name.into(), Arc::new(bytes));
    let container =
        Container::open(&input, &mut budget, &Matcher::default()).map_err(|it| it.in_file(name))?;
    let (mut files, mut wanted) = (Vec::new(), Vec::new());
    for (index, entry) in container.entries.iter().enumerate() {
        match &entry.entry_type {
            EntryType::File => wanted.push(index),
            EntryType::Unreadable(error) => return Err(error.clone().in_file(name)),
            _ => {}
        }
    }
    container.visit(wanted.into_iter(), &mut |index, content| {
        let read = |content: &mut dyn Read| {
            budget.spend_bytes(container.cost(index))?;
            let mut bytes = Vec::new();
            content.read_to_end(&mut bytes).map_err(|error| Error::io("read it", error))?;
            Ok((container.entries[index].path.clone(), bytes))
        };
        files.push(content.and_then(read));
    });
    files.extend(container.cut_short.clone().map(Err));
    files.into_iter().collect::<Result<_>>().map(Some).map_err(|error| error.in_file(name))
}
