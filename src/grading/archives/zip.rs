//! Reading a zip in place. Two entries of one name are simply two files.

use std::io::{self, BufRead, BufReader, Read};

use flate2::Crc;
use lzma_rust2::LzmaReader;
use rawzip::extra_fields::ExtraFieldId;
use rawzip::{
    CompressionMethod as Method, ZipArchive, ZipArchiveEntryWayfinder, ZipFileHeaderRecord,
    ZipLocator,
};

use super::code_page::RawName;
use super::data::Data;
use super::entry::{EntryType, Listing};
use super::limits::{Budget, MAX_DICTIONARY_BYTES, dictionary_too_large};
use super::stream::decoder;
use crate::suite::archive_kind::{Kind, REPACK_HINT, damaged};
use crate::support::error::{Error, Result};
use crate::support::message::for_command;

const READ_METHODS: [Method; 6] =
    [Method::STORE, Method::DEFLATE, Method::DEFLATE64, Method::BZIP2, Method::LZMA, Method::XZ];
/// A bzip2 block is undone whole, whatever size its entry claims.
const BZIP2_COST: u64 = 200_000;

pub struct Zip {
    archive: ZipArchive<Data>,
    members: Vec<Member>,
}

struct Member {
    place: ZipArchiveEntryWayfinder,
    method: Method,
    checksum: u32,
}

impl Zip {
    /// Unless `may_have_prefix`, as a zip that unpacks itself has, an entry must start the file.
    pub fn list(data: Data, may_have_prefix: bool, budget: &mut Budget) -> Result<(Self, Listing)> {
        let damaged = || damaged("a zip");
        let length = data.len();
        let room = length.clamp(1024, rawzip::MAX_CENTRAL_DIRECTORY_RECORD_SIZE as u64) as usize;
        let mut buffer = vec![0; room];
        let archive =
            ZipLocator::new().locate_in_reader(data, &mut buffer, length).map_err(|_| damaged())?;
        let (mut found, mut members, mut start) =
            (Listing::default(), Vec::new(), archive.directory_offset());
        let mut records = archive.entries(&mut buffer);
        while let Ok(Some(record)) = records.next_entry() {
            let name = name_of(&record);
            if let Err(error) = budget.spend_entry(name.bytes.len()) {
                found.cut_short = Some(error);
                break;
            }
            start = start.min(record.local_header_offset());
            found.push(name, type_of(&record), record.uncompressed_size_hint());
            let (place, method) = (record.wayfinder(), record.compression_method());
            members.push(Member { place, method, checksum: record.crc32() });
        }
        // A zip that is cut short may end in a zip that it holds, which must not pass for it.
        let is_whole =
            (may_have_prefix || start <= 4) && members.len() as u64 >= archive.entries_hint();
        if found.cut_short.is_none() && !is_whole {
            return Err(damaged());
        }
        Ok((Self { archive, members }, found))
    }

    /// The memory that it takes while one of its entries is read.
    pub fn held(&self) -> u64 {
        let has_window = |member: &&Member| [Method::LZMA, Method::XZ].contains(&member.method);
        let sizes =
            self.members.iter().filter(has_window).map(|it| it.place.uncompressed_size_hint());
        self.archive.get_ref().held() + sizes.max().unwrap_or(0).min(MAX_DICTIONARY_BYTES)
    }

    /// The most work that reading an entry can be, in bytes.
    pub fn cost(&self, position: usize) -> u64 {
        let Member { place, method, .. } = &self.members[position];
        let min_cost = if *method == Method::BZIP2 { BZIP2_COST } else { 0 };
        place.uncompressed_size_hint().max(place.compressed_size_hint()).max(min_cost)
    }

    pub fn read(&self, position: usize) -> io::Result<impl Read> {
        let &Member { place, method, checksum } = &self.members[position];
        let entry = self.archive.get_entry(place).map_err(|_| corrupt())?;
        let room = place.compressed_size_hint().clamp(1, 1 << 16) as usize;
        let packed = BufReader::with_capacity(room, entry.reader());
        let left = place.uncompressed_size_hint();
        let content: Box<dyn Read> = match method {
            _ if left == 0 => Box::new(io::empty()),
            Method::DEFLATE => Box::new(flate2::bufread::DeflateDecoder::new(packed)),
            Method::DEFLATE64 => Box::new(deflate64::Deflate64Decoder::with_buffer(packed)),
            Method::BZIP2 => decoder(Kind::Bzip2, packed),
            Method::XZ => decoder(Kind::Xz, packed),
            Method::LZMA => Box::new(lzma(packed, left).map_err(explained)?),
            _ => Box::new(packed),
        };
        Ok(Verified { content, left, sum: Crc::new(), checksum })
    }
}

fn name_of(record: &ZipFileHeaderRecord) -> RawName {
    let bytes = record.file_path().as_bytes();
    // WinRAR and Info-ZIP add the name in UTF-8, with a checksum of the one that it stands for.
    let unicode = record.extra_fields().find_map(|(id, field)| {
        let (checksum, name) = field.strip_prefix(&[1])?.split_first_chunk()?;
        let is_it = id == ExtraFieldId::INFO_ZIP_UNICODE_PATH && !name.is_empty();
        (is_it && u32::from_le_bytes(*checksum) == rawzip::crc32(bytes)).then_some(name)
    });
    let is_marked = unicode.is_some() || record.flags().is_utf8();
    RawName { bytes: unicode.unwrap_or(bytes).to_vec(), is_marked }
}

fn type_of(record: &ZipFileHeaderRecord) -> EntryType {
    let method = record.compression_method();
    if record.mode().is_symlink() {
        EntryType::Link
    } else if record.flags().is_encrypted() {
        let hint = "pack the plans without a password, or grade the unpacked folder";
        EntryType::Unreadable(Error::new("the zip is encrypted").with_hint(hint))
    } else if READ_METHODS.contains(&method) {
        EntryType::File
    } else {
        let cause = format!("the zip uses the compression method {method}, which is not read");
        EntryType::Unreadable(Error::new(cause).with_hint(REPACK_HINT))
    }
}

fn lzma(mut packed: impl BufRead, size: u64) -> io::Result<impl Read> {
    let mut header = [0; 9];
    packed.read_exact(&mut header)?;
    let [_, _, _, _, properties, window @ ..] = header;
    // A file never needs a dictionary that is larger than itself.
    if size.min(u32::from_le_bytes(window).into()) > MAX_DICTIONARY_BYTES {
        return Err(io::ErrorKind::OutOfMemory.into());
    }
    let window = u32::from_le_bytes(window).min(MAX_DICTIONARY_BYTES as u32);
    LzmaReader::new_with_props(packed, size, properties, window, None)
}

fn explained(error: io::Error) -> io::Error {
    match error.kind() {
        io::ErrorKind::OutOfMemory => {
            io::Error::other(dictionary_too_large().message().line(for_command))
        }
        _ => corrupt(),
    }
}

fn corrupt() -> io::Error {
    io::Error::other("its data in the zip is damaged")
}

/// Gives exactly the bytes that the directory promises, or an error.
struct Verified<R> {
    content: R,
    left: u64,
    sum: Crc,
    checksum: u32,
}

impl<R: Read> Read for Verified<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let wanted = self.left.min(buffer.len() as u64) as usize;
        let count = match wanted {
            0 => 0,
            _ => self.content.read(&mut buffer[..wanted]).map_err(explained)?,
        };
        self.sum.update(&buffer[..count]);
        self.left -= count as u64;
        if count == 0 && wanted > 0 || self.left == 0 && self.sum.sum() != self.checksum {
            return Err(corrupt());
        }
        Ok(count)
    }
}
