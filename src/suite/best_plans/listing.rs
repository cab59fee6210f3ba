//! The files that `grade` would look at in a folder.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use crate::suite::archive_kind::{Kind, read_head};
use crate::suite::names::kinds::{
    FileKind, archive_stem, is_backup, is_hidden, is_system_file, non_plan_kind,
};
use crate::support::error::{Error, Result};
use crate::support::message::Message;

/// Each file's name from the folder on, with `/`, and its path. A missing folder has none.
pub fn files_in(folder: &Path) -> Result<Vec<(String, PathBuf)>> {
    match folder.read_dir() {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Vec::new()),
        listed => listed.map_err(|error| Error::io("read it", error).in_file(folder))?,
    };
    let is_seen = |entry: &DirEntry| {
        let name = entry.file_name().to_string_lossy();
        !is_hidden(&name) && !is_system_file(&name)
    };
    // A subfolder that cannot be read gives `grade` no plan either.
    let entries = WalkDir::new(folder).min_depth(1).sort_by_file_name().into_iter();
    let paths = entries.filter_entry(is_seen).flatten().map(DirEntry::into_path);
    let named = |path: PathBuf| {
        let name = path.strip_prefix(folder).unwrap_or(&path).to_string_lossy().replace('\\', "/");
        (name, path)
    };
    Ok(paths.filter(|path| path.is_file()).map(named).collect())
}

/// `grade` also takes the plans in an archive, which a better plan cannot replace.
pub fn archive_warning(folder: &Path) -> Option<Message> {
    let is_archive = |(name, path): &(String, PathBuf)| {
        let is_packed =
            || File::open(path).and_then(read_head).is_ok_and(|it| Kind::of(&it).is_some());
        let is_searched = non_plan_kind(name) != Some(FileKind::Document)
            && !name.ends_with(".jar")
            && !is_backup(name);
        archive_stem(name).is_some() || is_searched && is_packed()
    };
    let (_, archive) = files_in(folder).ok()?.into_iter().find(is_archive)?;
    let warning = Error::new("plans in an archive are not replaced, but `grade` counts them too")
        .with_hint("move it out of the folder; to keep its plans, unpack it there first");
    Some(warning.in_file(archive).message())
}
