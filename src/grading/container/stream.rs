//! Tars and compressed files, which can be read only from their start.

use std::cell::Cell;
use std::io::{self, BufRead, BufReader, Read};
use std::ops::ControlFlow;

use tar::EntryType;

use super::data::Data;
use super::entry::{Found, Nature, Visitor};
use super::kind::{Kind, damaged, read_head};
use crate::error::{Error, Result};
use crate::formats::files::MIB;
use crate::grading::limits::{Budget, LARGEST_WINDOW};
use crate::grading::names::code_page::RawName;

/// The tar crate reads a long name into memory, however long it claims to be.
const LONGEST_HEADER: u64 = MIB;

pub struct Stream {
    data: Data,
    kind: Kind,
    /// Otherwise it is one compressed file.
    is_tar: bool,
}

pub fn decoder<'a>(kind: Kind, packed: impl BufRead + 'a) -> Box<dyn Read + 'a> {
    match kind {
        Kind::Gzip => Box::new(flate2::bufread::MultiGzDecoder::new(packed)),
        Kind::Bzip2 => Box::new(bzip2::bufread::MultiBzDecoder::new(packed)),
        Kind::Xz => {
            let kibibytes = ((LARGEST_WINDOW + MIB) / 1024) as u32;
            Box::new(lzma_rust2::XzReader::new_mem_limit(packed, true, kibibytes))
        }
        _ => Box::new(packed),
    }
}

impl Stream {
    /// Reads it all once, which `budget` pays for. A compressed file is named after `name`.
    pub fn list(data: Data, kind: Kind, name: &str, budget: &mut Budget) -> (Self, Found) {
        let mut stream = Self { data, kind, is_tar: false };
        stream.is_tar = read_head(stream.reader()).is_ok_and(|it| Kind::of(&it) == Some(Kind::Tar));
        let mut found = Found::default();
        let listed = if stream.is_tar {
            stream.list_tar(&mut found, budget)
        } else {
            let name = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
            let name = RawName { bytes: name.into(), is_marked: true };
            drain(stream.reader(), budget).map(|size| found.push(name, Nature::File, size))
        };
        found.cut_short = listed.err();
        (stream, found)
    }

    fn list_tar(&self, found: &mut Found, budget: &mut Budget) -> Result<()> {
        let mut content = self.reader();
        let walked = walk(&mut content, |entry, header_bytes| {
            let mut list = || {
                let bytes = entry.path_bytes().into_owned();
                budget.spend_entry(bytes.len())?;
                budget.spend_bytes(header_bytes)?;
                let size = entry.size();
                if size > budget.bytes_left() {
                    // Its name may show that this is a class, which has a larger budget.
                    found.push(RawName { bytes, is_marked: false }, Nature::Folder, 0);
                    return Err(budget.too_many_bytes());
                }
                if drain(&mut *entry, budget)? < size {
                    return Err(broken());
                }
                let (bytes, nature) = match entry.header().entry_type() {
                    EntryType::Regular | EntryType::Continuous | EntryType::GNUSparse => {
                        (bytes, Nature::File)
                    }
                    EntryType::Symlink | EntryType::Link => (bytes, Nature::Link),
                    EntryType::Directory => (bytes, Nature::Folder),
                    // Without a name, it is left out.
                    _ => (Vec::new(), Nature::Folder),
                };
                found.push(RawName { bytes, is_marked: false }, nature, size);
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
        self.data.held() + if self.kind == Kind::Xz { LARGEST_WINDOW } else { 0 }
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
        BufReader::with_capacity(1 << 15, decoder(self.kind, packed))
    }
}

fn broken() -> Error {
    damaged("an archive")
}

/// Reads to the end, and gives the number of bytes.
fn drain(content: impl Read, budget: &mut Budget) -> Result<u64> {
    let most = budget.bytes_left();
    let mut content = content.take(most + 1);
    let copied = io::copy(&mut content, &mut io::sink());
    budget.spend_bytes((most + 1 - content.limit()).min(most))?;
    match copied {
        Ok(size) if size > most => Err(budget.too_many_bytes()),
        Ok(size) => Ok(size),
        Err(_) => Err(broken()),
    }
}

/// Gives `each` every entry and the length of its headers. To go on, it must read the entry whole.
fn walk<R: Read, B>(
    content: R,
    mut each: impl FnMut(&mut tar::Entry<Rationed<R>>, u64) -> ControlFlow<B>,
) -> Result<ControlFlow<B>> {
    let ration = Cell::new(LONGEST_HEADER);
    let mut archive = tar::Archive::new(Rationed { content, ration: &ration });
    for entry in archive.entries().map_err(|_| broken())? {
        let header_bytes = LONGEST_HEADER - ration.replace(u64::MAX);
        if let stop @ ControlFlow::Break(_) = each(&mut entry.map_err(|_| broken())?, header_bytes)
        {
            return Ok(stop);
        }
        ration.set(LONGEST_HEADER);
    }
    Ok(ControlFlow::Continue(()))
}

/// Fails when its ration is used up. The ration can be changed while the tar crate owns this.
struct Rationed<'a, R> {
    content: R,
    ration: &'a Cell<u64>,
}

impl<R: Read> Read for Rationed<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.content.read(buffer)?;
        let left = self.ration.get().checked_sub(count as u64);
        self.ration.set(left.ok_or(io::ErrorKind::InvalidData)?);
        Ok(count)
    }
}
