//! Taking turns at a file with other threads, processes and machines.
//!
//! The file itself cannot hold the lock, because it is replaced. Nor can its folder, since a
//! network file system does not share the lock of a folder among machines.

use std::fs::File;
use std::io;
use std::path::Path;

/// Waits for the turn at a resolved path, which lasts until the result is dropped.
#[cfg(unix)]
pub fn lock(target: &Path) -> io::Result<impl Sized + use<>> {
    use std::os::unix::fs::MetadataExt;

    use super::temporary::Temporary;

    let mut name = std::ffi::OsString::from(".");
    name.extend([target.file_name().unwrap_or_default(), ".lock".as_ref()]);
    let path = target.with_file_name(name);
    loop {
        let file = File::options().create(true).append(true).open(&path)?;
        file.lock()?;
        // The last holder removed the lock file, so this one may be a file that nobody else sees.
        let locked = file.metadata()?.ino();
        if path.metadata().is_ok_and(|current| current.ino() == locked) {
            let ((), lock_file) = Temporary::new(|| Ok(((), path)))?;
            // They are dropped in this order: the file is removed while it is still locked.
            return Ok((lock_file, file));
        }
    }
}

/// Windows cannot tell whether a lock file was removed, so one that stays serves every path.
#[cfg(windows)]
pub fn lock(_target: &Path) -> io::Result<impl Sized + use<>> {
    let path = std::env::temp_dir().join("disparity.lock");
    let file = File::options().create(true).write(true).truncate(false).open(path)?;
    file.lock().map(|()| file)
}
