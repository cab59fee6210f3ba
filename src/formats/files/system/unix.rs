//! Locks and permissions on Unix.

use std::fs::{File, Metadata, Permissions};
use std::io::{self, ErrorKind};
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, PermissionsExt, fchown};
use std::path::Path;

use crate::formats::files::temporary::Temporary;
use crate::support::error::{Error, Result};

/// Waits for the turn at a resolved path, which lasts until the result is dropped.
///
/// The file itself cannot hold the lock, because it is replaced. Nor can its folder, since a
/// network file system does not share the lock of a folder among machines.
pub fn lock(target: &Path) -> Result<impl Sized + use<>> {
    let mut name = std::ffi::OsString::from(".");
    name.extend([target.file_name().unwrap_or_default(), ".lock".as_ref()]);
    let path = target.with_file_name(name);
    let refusal = |error| Error::io("lock it", error).in_file(&path);
    loop {
        let created = create(&path).map_err(refusal)?;
        match created.map_or_else(|| open(&path), Ok).and_then(|file| wait(file, &path)) {
            Ok(file) => {
                // They are dropped in this order: the file is removed while it is still locked.
                return Ok((Temporary::new(|| Ok(((), path.clone()))).map_err(refusal)?, file));
            }
            Err(error) if was_removed(&error) => {}
            Err(error) => return Err(refusal(error)),
        }
    }
}

/// `None` if the file is there already.
fn create(path: &Path) -> io::Result<Option<File>> {
    let file = match File::create_new(path) {
        Err(error) if error.kind() == ErrorKind::AlreadyExists => return Ok(None),
        created => created?,
    };
    // Over NFS, only those who may write a file can lock it. Some file systems have no modes.
    let _ = file.set_permissions(Permissions::from_mode(0o666));
    Ok(Some(file))
}

/// On a local disk, it is enough that another user's lock file can be read.
fn open(path: &Path) -> io::Result<File> {
    let open = |to_write| {
        File::options().read(true).write(to_write).custom_flags(libc::O_NOFOLLOW).open(path)
    };
    match open(true) {
        Err(error) if error.kind() == ErrorKind::PermissionDenied => open(false),
        opened => opened,
    }
}

/// The last holder removes the lock file, so this one may be a file that nobody else sees.
fn wait(file: File, path: &Path) -> io::Result<File> {
    file.lock()?;
    let is_current = file.metadata()?.ino() == path.metadata()?.ino();
    if is_current { Ok(file) } else { Err(ErrorKind::NotFound.into()) }
}

/// NFS calls a file stale that another machine has removed.
fn was_removed(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::NotFound | ErrorKind::StaleNetworkFileHandle)
}

/// By its owner's choice. Whether another user may replace it is up to its folder.
pub fn is_read_only(file: &Metadata) -> bool {
    file.mode() & 0o200 == 0
}

/// In a folder with the sticky bit, such as `/tmp`, nobody may replace another user's file.
pub fn is_reserved_for_its_owner(file: &Metadata, folder: &Metadata) -> bool {
    let user = rustix::process::geteuid();
    let is_owner = [file.uid(), folder.uid()].contains(&user.as_raw());
    folder.mode() & 0o1000 != 0 && !is_owner && !user.is_root()
}

/// As far as that is allowed: only root may give a file away, and WSL's Windows drives have no modes.
pub fn copy_permissions(old: &Metadata, new: &File) {
    let _ = fchown(new, None, Some(old.gid()));
    let _ = new.set_permissions(old.permissions());
    let _ = fchown(new, Some(old.uid()), None);
}
