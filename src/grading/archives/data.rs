//! The bytes of an archive, which many threads may read at once.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use rawzip::{FileReader, RangeReader, ReaderAt};

use super::limits::too_much_held;
use crate::grading::model::SharedBytes;
use crate::support::error::{Error, Result};

pub enum Data {
    File(FileReader, u64),
    /// What was given in place of a file. Like a file, it counts towards no limit on memory.
    Given(SharedBytes),
    /// An archive inside another.
    Memory(Vec<u8>),
}

impl Data {
    pub fn open(path: &Path) -> Result<Self> {
        let open = || {
            let file = File::open(path)?;
            let length = file.metadata()?.len();
            Ok(Self::File(file.into(), length))
        };
        open().map_err(|error| Error::io("read it", error))
    }

    /// Keeps the `size` bytes of `content` in memory, if there is `room` for them.
    pub fn hold(content: impl Read, size: u64, room: u64) -> Result<Self> {
        let mut bytes = Vec::new();
        if size > room || bytes.try_reserve_exact(size as usize + 1).is_err() {
            return Err(too_much_held());
        }
        let read = content.take(size + 1).read_to_end(&mut bytes);
        read.map(|_| Self::Memory(bytes)).map_err(|error| Error::io("read it", error))
    }

    pub fn len(&self) -> u64 {
        match self {
            Self::File(_, length) => *length,
            Self::Given(bytes) => bytes.len() as u64,
            Self::Memory(bytes) => bytes.len() as u64,
        }
    }

    pub fn held(&self) -> u64 {
        if matches!(self, Self::Memory(_)) { self.len() } else { 0 }
    }

    pub fn reader(&self) -> impl Read {
        RangeReader::new(self, 0..self.len())
    }
}

impl ReaderAt for Data {
    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        match self {
            Self::File(file, _) => file.read_at(buffer, offset),
            Self::Given(bytes) => bytes.read_at(buffer, offset),
            Self::Memory(bytes) => bytes.read_at(buffer, offset),
        }
    }
}
