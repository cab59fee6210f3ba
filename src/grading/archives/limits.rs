//! How much one submission may make us unpack. No limit is shared between two students.

use crate::formats::files::MIB;
use crate::support::error::Error;

/// Archives inside archives.
pub const MAX_DEPTH: usize = 10;
/// The bytes of the archives inside archives that are open at one time, which are kept in memory.
pub const MAX_HELD_BYTES: u64 = 256 * MIB;
/// The dictionary of an xz or LZMA decoder: as much as `xz -9` needs.
pub const MAX_DICTIONARY_BYTES: u64 = 64 * MIB;

const SMALLER_HINT: &str = "hand in the plans without other large files, in one zip";

/// What may still be listed and unpacked.
#[derive(Clone, Copy)]
pub struct Budget {
    entries: u64,
    bytes: u64,
    max_entries: u64,
    max_bytes: u64,
}

impl Budget {
    pub const SUBMISSION: Self = Self::new(100_000, 1024 * MIB);
    /// For listing a class's download. Each student then gets a budget of their own.
    pub const CLASS: Self = Self::new(1_000_000, 32 * 1024 * MIB);

    const fn new(entries: u64, bytes: u64) -> Self {
        Self { entries, bytes, max_entries: entries, max_bytes: bytes }
    }

    pub fn bytes_left(&self) -> u64 {
        self.bytes
    }

    /// A very long name counts as several entries, so that names cannot fill the memory.
    pub fn spend_entry(&mut self, name_length: usize) -> Result<(), Error> {
        let left = self.entries.checked_sub(1 + name_length as u64 / 256);
        self.entries = left.unwrap_or(0);
        left.map(drop).ok_or_else(|| {
            Error::new(format!("not read past the limit of {} entries", self.max_entries))
                .with_hint(SMALLER_HINT)
        })
    }

    /// What is refused costs nothing, so smaller files after it are still read.
    pub fn spend_bytes(&mut self, bytes: u64) -> Result<(), Error> {
        self.bytes = self.bytes.checked_sub(bytes).ok_or_else(|| self.too_many_bytes())?;
        Ok(())
    }

    pub fn too_many_bytes(&self) -> Error {
        let limit = self.max_bytes / (1024 * MIB);
        Error::new(format!("not read past the limit of {limit} GiB unpacked"))
            .with_hint(SMALLER_HINT)
    }
}

pub fn dictionary_too_large() -> Error {
    let limit = MAX_DICTIONARY_BYTES / MIB;
    Error::new(format!("it was packed with an xz or LZMA dictionary over the limit of {limit} MiB"))
        .with_hint("pack the plans with xz's usual settings, or as an ordinary zip")
}

pub fn too_deep() -> Error {
    Error::new(format!("not opened: archives are nested more than the limit of {MAX_DEPTH} deep"))
        .with_hint(SMALLER_HINT)
}

pub fn too_much_held() -> Error {
    let limit = MAX_HELD_BYTES / MIB;
    Error::new(format!("not opened: archives inside an archive have a limit of {limit} MiB"))
        .with_hint(SMALLER_HINT)
}
