//! Locks and permissions on Windows.

use std::fs::{File, Metadata};

use crate::support::error::{Error, Result};

/// Windows cannot tell whether a lock file was removed, so one that stays serves every path.
pub fn lock(_target: &std::path::Path) -> Result<impl Sized + use<>> {
    let path = std::env::temp_dir().join("disparity.lock");
    let file = File::options().create(true).write(true).truncate(false).open(&path);
    let locked = file.and_then(|file| file.lock().map(|()| file));
    locked.map_err(|error| Error::io("lock it", error).in_file(&path))
}

pub fn is_read_only(file: &Metadata) -> bool {
    file.permissions().readonly()
}

pub fn is_reserved_for_its_owner(_file: &Metadata, _folder: &Metadata) -> bool {
    false
}

/// A new file gets its permissions from its folder.
pub fn copy_permissions(_old: &Metadata, _new: &File) {}
