//! The files of a submission: a folder, or a zip that is read in place.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use walkdir::WalkDir;
use zip::ZipArchive;
use zip::result::ZipError;

use super::matching::is_clutter;
use crate::error::{Error, Result};
use crate::formats::files::read_stream;

pub struct Submission {
    /// Paths within the submission, with `/` between their parts, clutter left out.
    pub files: Vec<String>,
    store: Store,
}

enum Store {
    Folder(Vec<PathBuf>),
    /// The archive, and each file's index in it.
    Zip(ZipArchive<BufReader<File>>, Vec<usize>),
}

impl Submission {
    pub fn open(path: &Path) -> Result<Self> {
        let opened = match path.metadata() {
            Ok(found) if found.is_dir() => {
                Self::open_folder(path).map_err(|error| Error::io("read the folder", &error))
            }
            Ok(found) if found.is_file() => Self::open_zip(path).map_err(|error| {
                Error::io("read it as a zip", &error)
                    .with_hint("a submission is a folder of plans, or a zip of one")
            }),
            Ok(_) => Err(Error::new("this is neither a folder nor a zip")),
            Err(error) => Err(Error::io("read it", &error)),
        };
        opened.map_err(|error| error.in_file(path))
    }

    fn open_folder(folder: &Path) -> io::Result<Self> {
        let (mut files, mut paths) = (Vec::new(), Vec::new());
        let entries = WalkDir::new(folder).min_depth(1).sort_by_file_name().into_iter();
        for entry in entries.filter_entry(|entry| !is_clutter(&entry.file_name().to_string_lossy()))
        {
            let entry = entry?;
            // Pipes and devices are left out: opening one can wait for ever.
            if entry.file_type().is_file() || entry.path_is_symlink() && entry.path().is_file() {
                let within = entry.path().strip_prefix(folder).unwrap_or(entry.path());
                files.push(within.to_string_lossy().replace('\\', "/"));
                paths.push(entry.into_path());
            }
        }
        Ok(Self { files, store: Store::Folder(paths) })
    }

    fn open_zip(path: &Path) -> io::Result<Self> {
        let archive =
            ZipArchive::new(BufReader::new(File::open(path)?)).map_err(|error| match error {
                // The crate's reasons, such as "Could not find EOCD", tell a contestant nothing.
                ZipError::InvalidArchive(_) => {
                    io::Error::other("it is damaged, cut short or no zip")
                }
                error => error.into(),
            })?;
        if directory_entries(path, archive.central_directory_start())? > archive.len() {
            return Err(io::Error::other("it holds two files of the same name"));
        }
        let (mut files, mut indices) = (Vec::new(), Vec::new());
        for (index, name) in archive.file_names().enumerate() {
            // Windows PowerShell writes backslashes.
            let name = name?.replace('\\', "/");
            if !name.ends_with('/') && !name.split('/').any(is_clutter) {
                files.push(name);
                indices.push(index);
            }
        }
        Ok(Self { files, store: Store::Zip(archive, indices) })
    }

    /// At most `cap + 1` bytes of a file, whatever size a zip claims for it.
    pub fn read(&mut self, file: usize, cap: u64) -> Result<Vec<u8>> {
        let bytes = match &mut self.store {
            Store::Folder(paths) => File::open(&paths[file])
                .and_then(|file| read_stream(&file, file.metadata()?.len(), cap)),
            Store::Zip(archive, indices) => {
                archive.by_index(indices[file]).map_err(io::Error::other).and_then(|entry| {
                    let size = entry.size();
                    read_stream(entry, size, cap)
                })
            }
        };
        bytes.map_err(|error| Error::io("read it", &error).in_file(&self.files[file]))
    }
}

/// Counts the records of a zip's directory. The zip crate shows only one of two with one name, and
/// which of the two is meant must not be guessed.
fn directory_entries(path: &Path, start: u64) -> io::Result<usize> {
    let mut file = BufReader::new(File::open(path)?);
    file.seek(SeekFrom::Start(start))?;
    let (mut record, mut count) = ([0; 46], 0);
    while file.read_exact(&mut record).is_ok() && record.starts_with(b"PK\x01\x02") {
        // The lengths of the name, the extra field and the comment, which follow.
        let length = |at: usize| i64::from(u16::from_le_bytes([record[at], record[at + 1]]));
        file.seek_relative(length(28) + length(30) + length(32))?;
        count += 1;
    }
    Ok(count)
}
