//! Tars and compressed files, which can be read only from their start.

use std::cell::Cell;
use std::io::{self, BufRead, BufReader, Read};
use std::ops::ControlFlow;

use bzip2::bufread::BzDecoder;
use flate2::bufread::GzDecoder;
use tar::EntryType as TarType;

use super::code_page::RawName;
use super::data::Data;
use super::entry::{EntryType, Listing, Visitor};
use super::limits::{Budget, MAX_DICTIONARY_BYTES, dictionary_too_large};
use super::padding::Members;
use crate::formats::files::MIB;
use crate::suite::archive_kind::{Kind, TAR_BLOCK, damaged, read_head};
use crate::support::error::{Error, Result};

/// The tar crate reads a long name into memory, however long it claims to be.
const MAX_HEADER_BYTES: u64 = MIB;

pub struct Stream {
    data: Data,
    kind: Kind,
    /// Otherwise it is one compressed file.
    is_tar: bool,
    /// Whether the tar begins with a volume label, which the tar crate cannot read.
    has_label: bool,
}

pub fn decoder<'a>(kind: Kind, packed: impl BufRead + 'a) -> Box<dyn Read + 'a> {
    match kind {
        Kind::Gzip => Box::new(Members::new(packed, GzDecoder::new, GzDecoder::into_inner)),
        Kind::Bzip2 => Box::new(Members::new(packed, BzDecoder::new, BzDecoder::into_inner)),
        Kind::Xz => {
            let kibibytes = ((MAX_DICTIONARY_BYTES + MIB) / 1024) as u32;
            Box::new(lzma_rust2::XzReader::new_mem_limit(packed, true, kibibytes))
        }
        _ => Box::new(packed),
    }
}

impl Stream {
    /// Reads it all once, which `budget` pays for. A compressed file is named after `name`.
    pub fn list(data: Data, kind: Kind, name: &str, budget: &mut Budget) -> (Self, Listing) {
        let mut stream = Self { data, kind, is_tar: false, has_label: false };
        let head = read_head(stream.reader()).unwrap_or_default();
        stream.is_tar = Kind::of(&head) == Some(Kind::Tar);
        stream.has_label =
            stream.is_tar && tar::Header::from_byte_slice(&head).entry_type().as_byte() == b'V';
        let mut found = Listing::default();
        let listed = if stream.is_tar {
            stream.list_tar(&mut found, budget)
        } else {
            let name = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
            let name = RawName { bytes: name.into(), is_marked: true };
            drain(stream.reader(), budget).map(|size| found.push(name, EntryType::File, size))
        };
        found.cut_short = listed.err();
        (stream, found)
    }

    fn list_tar(&self, found: &mut Listing, budget: &mut Budget) -> Result<()> {
        let mut content = self.reader();
        let walked = walk(&mut content, |entry, header_bytes| {
            let mut list = || {
                let bytes = entry.path_bytes().into_owned();
                budget.spend_entry(bytes.len())?;
                budget.spend_bytes(header_bytes)?;
                let size = entry.size();
                if size > budget.bytes_left() {
                    // Its name may show that this is a class, which has a larger budget.
                    found.push(RawName { bytes, is_marked: false }, EntryType::Folder, 0);
                    return Err(budget.too_many_bytes());
                }
                if drain(&mut *entry, budget)? < size {
                    return Err(broken());
                }
                let (bytes, entry_type) = match entry.header().entry_type() {
                    TarType::Regular | TarType::Continuous | TarType::GNUSparse => {
                        (bytes, EntryType::File)
                    }
                    TarType::Symlink | TarType::Link => (bytes, EntryType::Link),
                    TarType::Directory => (bytes, EntryType::Folder),
                    // Without a name, it is left out.
                    _ => (Vec::new(), EntryType::Folder),
                };
                found.push(RawName { bytes, is_marked: false }, entry_type, size);
                Ok(())
            };
            list().map_or_else(ControlFlow::Break, ControlFlow::Continue)
        });
        match walked? {
            ControlFlow::Break(error) => Err(error),
            // The checksum of a compressed stream is at its very end.
            ControlFlow::Continue(()) => drain(content, budget).map(drop),
        }
    }

    pub fn held(&self) -> u64 {
        self.data.held() + if self.kind == Kind::Xz { MAX_DICTIONARY_BYTES } else { 0 }
    }

    /// `wanted` holds an index to report and a position, and is sorted by both.
    pub fn visit(&self, wanted: &[(usize, usize)], visitor: Visitor) {
        let (mut wanted, mut position) = (wanted.iter().peekable(), 0);
        if !self.is_tar {
            return wanted.for_each(|&(index, _)| visitor(index, Ok(&mut self.reader())));
        }
        // Only a file that has changed since it was listed can fail here.
        let _ = walk(self.reader(), |entry, _| {
            if let Some(&(index, _)) = wanted.next_if(|wanted| wanted.1 == position) {
                visitor(index, Ok(entry));
            }
            position += 1;
            if wanted.peek().is_some() && io::copy(entry, &mut io::sink()).is_ok() {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        });
        wanted.for_each(|&(index, _)| visitor(index, Err(broken())));
    }

    fn reader(&self) -> impl Read {
        let packed = BufReader::with_capacity(1 << 15, self.data.reader());
        let mut content = BufReader::with_capacity(1 << 15, decoder(self.kind, packed));
        if self.has_label {
            // This block has been read before, and a new failure would show in the next read too.
            let _ = content.read_exact(&mut [0; TAR_BLOCK]);
        }
        content
    }
}

fn broken() -> Error {
    damaged("an archive")
}

/// Reads to the end, and gives the number of bytes.
fn drain(content: impl Read, budget: &mut Budget) -> Result<u64> {
    let limit = budget.bytes_left();
    let mut content = content.take(limit + 1);
    let copied = io::copy(&mut content, &mut io::sink());
    budget.spend_bytes((limit + 1 - content.limit()).min(limit))?;
    match copied {
        Ok(size) if size > limit => Err(budget.too_many_bytes()),
        Ok(size) => Ok(size),
        Err(error) if error.kind() == io::ErrorKind::OutOfMemory => Err(dictionary_too_large()),
        Err(_) => Err(broken()),
    }
}

/// Gives `each` every entry and the length of its headers. To go on, it must read the entry whole.
fn walk<R: Read, B>(
    content: R,
    mut each: impl FnMut(&mut tar::Entry<Limited<R>>, u64) -> ControlFlow<B>,
) -> Result<ControlFlow<B>> {
    let limit = Cell::new(MAX_HEADER_BYTES);
    let mut archive = tar::Archive::new(Limited { content, limit: &limit });
    for entry in archive.entries().map_err(|_| broken())? {
        let header_bytes = MAX_HEADER_BYTES - limit.replace(u64::MAX);
        if let stop @ ControlFlow::Break(_) = each(&mut entry.map_err(|_| broken())?, header_bytes)
        {
            return Ok(stop);
        }
        limit.set(MAX_HEADER_BYTES);
    }
    Ok(ControlFlow::Continue(()))
}

/// Fails when it has read up to its limit. The limit can be changed while the tar crate owns this.
struct Limited<'a, R> {
    content: R,
    limit: &'a Cell<u64>,
}

impl<R: Read> Read for Limited<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.content.read(buffer)?;
        let left = self.limit.get().checked_sub(count as u64);
        self.limit.set(left.ok_or(io::ErrorKind::InvalidData)?);
        Ok(count)
    }
}
