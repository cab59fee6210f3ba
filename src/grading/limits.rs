//! How much one submission may make us unpack. No limit is shared between two students.

use crate::error::Error;
use crate::formats::files::MIB;

/// Archives inside archives.
pub const DEEPEST: usize = 10;
/// The bytes of the archives inside archives that are open at one time, which are kept in memory.
pub const MOST_HELD: u64 = 256 * MIB;
/// What an xz or LZMA decoder may remember: as much as `xz -9` needs.
pub const LARGEST_WINDOW: u64 = 64 * MIB;

const ADVICE: &str = "hand in the plans without other large files, in one zip";

/// What may still be listed and unpacked.
#[derive(Clone, Copy)]
pub struct Budget {
    entries: u64,
    bytes: u64,
    most_entries: u64,
    most_bytes: u64,
}

impl Budget {
    pub const SUBMISSION: Self = Self::new(100_000, 1024 * MIB);
    /// For listing a class's download. Each student then gets a budget of their own.
    pub const CLASS: Self = Self::new(1_000_000, 32 * 1024 * MIB);

    const fn new(entries: u64, bytes: u64) -> Self {
        Self { entries, bytes, most_entries: entries, most_bytes: bytes }
    }

    pub fn bytes_left(&self) -> u64 {
        self.bytes
    }

    /// A very long name counts as several entries, so that names cannot fill the memory.
    pub fn spend_entry(&mut self, name_length: usize) -> Result<(), Error> {
        let left = self.entries.checked_sub(1 + name_length as u64 / 256);
        self.entries = left.unwrap_or(0);
        left.map(drop).ok_or_else(|| {
            Error::new(format!("not read past the limit of {} entries", self.most_entries))
                .with_hint(ADVICE)
        })
    }

    /// What is refused costs nothing, so smaller files after it are still read.
    pub fn spend_bytes(&mut self, bytes: u64) -> Result<(), Error> {
        self.bytes = self.bytes.checked_sub(bytes).ok_or_else(|| self.too_many_bytes())?;
        Ok(())
    }

    pub fn too_many_bytes(&self) -> Error {
        let most = self.most_bytes / (1024 * MIB);
        Error::new(format!("not read past the limit of {most} GiB unpacked")).with_hint(ADVICE)
    }
}

pub fn too_deep() -> Error {
    Error::new(format!("not opened: archives are nested more than the limit of {DEEPEST} deep"))
        .with_hint(ADVICE)
}

pub fn too_much_held() -> Error {
    let most = MOST_HELD / MIB;
    Error::new(format!("not opened: archives inside an archive have a limit of {most} MiB"))
        .with_hint(ADVICE)
}
