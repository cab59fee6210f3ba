//! Writing files in one step, so that no half file is left and no change is lost.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::paths::{DRAFT, is_stream, require_empty_folder, require_replaceable, resolve};
use super::read::read;
use super::system::{copy_permissions, lock};
use super::temporary::Temporary;
use crate::support::error::{Error, Result};

/// Replaces or creates a file in one step, and creates its folder if need be.
pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    let contents = contents.as_ref();
    let written = if is_stream(path) {
        File::options().append(true).open(path).and_then(|mut stream| stream.write_all(contents))
    } else {
        require_replaceable(&resolve(path)).map_err(|error| error.in_file(path))?;
        replace(path, contents)
    };
    written.map_err(cannot_write(path))
}

/// Reads a file, changes it and writes it again, while every other update of it waits.
///
/// `change` is given `None` if there is no file yet, and gives `None` to write nothing.
pub fn update(
    path: &Path,
    change: impl FnOnce(Option<Vec<u8>>) -> Result<Option<Vec<u8>>>,
) -> Result<()> {
    let target = make_folder_of(path).map_err(cannot_write(path))?;
    let _lock = lock(&target)?;
    let old = path.exists().then(|| read(path)).transpose()?;
    change(old).map_err(|error| error.in_file(path))?.map_or(Ok(()), |new| write(path, new))
}

/// For a file that a judge names and then reads: its sandbox may allow no other file beside it.
pub fn write_in_place(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    fs::write(path, contents).map_err(cannot_write(path))
}

/// Has `fill` write into a draft, whose contents then move to `folder`, which must be new or empty.
pub fn write_folder(folder: &Path, fill: impl FnOnce(&Path) -> Result<()>) -> Result<()> {
    require_empty_folder(folder)?;
    // Inside the folder: it may be the current one, or the only place that can be written to.
    let make_draft = || {
        make_folder_of(folder).and_then(fs::create_dir_all)?;
        Ok(((), tempfile::TempDir::with_prefix_in(DRAFT, folder)?.keep()))
    };
    let ((), draft) = Temporary::new(make_draft).map_err(cannot_write(folder))?;
    fill(draft.path())?;
    let move_contents = |draft: &Path| {
        let entries = fs::read_dir(draft)?.collect::<io::Result<Vec<_>>>()?;
        entries.iter().try_for_each(|it| fs::rename(it.path(), folder.join(it.file_name())))
    };
    draft.publish(move_contents).map_err(cannot_write(folder))
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let ((mut file, target), draft) = Temporary::new(|| {
        let target = make_folder_of(path)?;
        // Not `tempfile()`, whose files only their owner can read.
        let draft = tempfile::Builder::new()
            .prefix(DRAFT)
            .make_in(target.parent().unwrap_or(&target), |name| File::create_new(name))?;
        let (file, draft) = draft.keep()?;
        Ok(((file, target), draft))
    })?;
    file.write_all(contents)?;
    if let Ok(old) = fs::metadata(&target) {
        copy_permissions(&old, &file);
        file.sync_all()?;
    }
    drop(file);
    draft.publish(|draft| fs::rename(draft, target))
}

/// Makes every folder that `path` leads through, and gives where it leads.
fn make_folder_of(path: &Path) -> io::Result<PathBuf> {
    let target = resolve(path);
    if let Some(folder) = target.parent() {
        fs::create_dir_all(folder)?;
    }
    // `new/../file` needs `new`, though the file is not in it.
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    Ok(target)
}

fn cannot_write(path: &Path) -> impl Fn(io::Error) -> Error {
    move |error| Error::io("write it", error).in_file(path)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn updates_at_the_same_time_all_count_and_leave_nothing_behind() {
        let top = tempfile::tempdir().unwrap();
        let path = top.path().join("new/file");
        let append =
            |old: Option<Vec<u8>>| Ok(Some([old.unwrap_or_default(), vec![b'x']].concat()));
        std::thread::scope(|scope| {
            for _ in 0..8 {
                scope.spawn(|| (0..10).for_each(|_| update(&path, append).unwrap()));
            }
        });
        assert_eq!(fs::read(&path).unwrap(), [b'x'; 80]);
        assert_eq!(fs::read_dir(top.path().join("new")).unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn a_lock_that_cannot_be_taken_is_an_error() {
        let top = tempfile::tempdir().unwrap();
        fs::create_dir(top.path().join(".file.lock")).unwrap();
        let error = update(&top.path().join("file"), |_| Ok(Some(vec![]))).unwrap_err();
        assert!(
            error.to_string().ends_with("/.file.lock: cannot lock it: Is a directory"),
            "{error}"
        );
        assert!(!top.path().join("file").exists());
    }
}
