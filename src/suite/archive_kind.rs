//! Telling an archive by its first bytes.

use std::io::{self, Read};

use crate::support::error::Error;

pub const TAR_BLOCK: usize = 512;

pub const REPACK_HINT: &str = "pack the plans as an ordinary zip, or grade the unpacked folder";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Zip,
    Tar,
    Gzip,
    Bzip2,
    Xz,
    /// One that is only named, not read.
    Unsupported(&'static str),
}

impl Kind {
    pub fn of(head: &[u8]) -> Option<Self> {
        Some(match head {
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] | [b'P', b'K', 7, 8, ..] => Self::Zip,
            [0x1f, 0x8b, 8, ..] => Self::Gzip,
            [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..] => Self::Bzip2,
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => Self::Xz,
            [b'R', b'a', b'r', b'!', 0x1a, 7, ..] => Self::Unsupported("RAR"),
            [b'7', b'z', 0xbc, 0xaf, 0x27, 0x1c, ..] => Self::Unsupported("7z"),
            [0x28, 0xb5, 0x2f, 0xfd, ..] => Self::Unsupported("Zstandard"),
            _ if is_tar(head) => Self::Tar,
            _ => return None,
        })
    }
}

/// Old tars have no magic number, but all have a checksum.
fn is_tar(head: &[u8]) -> bool {
    let Some(block) = head.get(..TAR_BLOCK).filter(|block| block.contains(&0)) else {
        return false;
    };
    let header = tar::Header::from_byte_slice(block);
    let mut summed = header.clone();
    summed.set_cksum();
    header.cksum().is_ok_and(|written| summed.cksum().is_ok_and(|sum| sum == written))
}

/// As many bytes as [`Kind::of`] needs.
pub fn read_head(content: impl Read) -> io::Result<Vec<u8>> {
    let mut head = Vec::with_capacity(TAR_BLOCK);
    content.take(TAR_BLOCK as u64).read_to_end(&mut head)?;
    Ok(head)
}

/// The decoders' own reasons, such as "missing end of central directory", tell a student nothing.
pub fn damaged(kind: &str) -> Error {
    Error::new(format!("cannot read it as {kind}: it is damaged, cut short or something else"))
        .with_hint("download it again, or pack the plans anew")
}
