//! Detecting a file's encoding, decoding it, and splitting it into lines.

use std::borrow::Cow;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::support::error::{Error, Place, Result};

/// How much of a file's start is examined to tell its encoding, and text from binary data.
pub const OPENING: usize = 1024;

/// Decodes UTF-8, UTF-16 or UTF-32, marked or not. Other bytes are read as Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    require_text(bytes)?;
    let mut text = decode_any(bytes);
    // `copy a+b` on Windows appends this old end-of-file mark.
    if text.ends_with('\x1a') {
        text.to_mut().pop();
    }
    Ok(text)
}

/// As [`decode`], without a copy of bytes that are their own text.
pub fn decode_owned(bytes: Vec<u8>) -> Result<String> {
    match decode(&bytes)? {
        Cow::Borrowed(text) if text.len() == bytes.len() => {
            Ok(String::from_utf8(bytes).unwrap_or_default())
        }
        text => Ok(text.into_owned()),
    }
}

/// Refuses binary data by its start, before any time is spent on the rest.
pub fn require_text(bytes: &[u8]) -> Result<()> {
    let opening = decode_any(&bytes[..bytes.len().min(OPENING)]);
    // Escape and backspace are text here: they come from a program's coloured debug output.
    let Some(offset) = opening.find(|c| matches!(c, '\0'..='\x06' | '\x0e'..='\x19')) else {
        return Ok(());
    };
    let hint = match bytes {
        [b'P', b'K', ..] => {
            Some("this is a zip, Excel or Word file; unpack it, or save it as plain text")
        }
        [0x1f, 0x8b, ..] => Some("this is a gzip file; unpack it first"),
        _ => None,
    };
    let error = Error::new("found binary data, expected text");
    Err(error.at(Place::of(&opening, offset)).or_hint(hint))
}

fn decode_any(bytes: &[u8]) -> Cow<'_, str> {
    let encoding = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => return decode_utf32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => return decode_utf32(rest, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..=0x7f, 0, 1..=0x7f, 0, ..] | [1..=0x7f, 0] => UTF_16LE,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, 0, 1..=0x7f, ..] | [0, 1..=0x7f] => UTF_16BE,
        [0xef, 0xbb, 0xbf, ..] => UTF_8,
        _ => match str::from_utf8(bytes) {
            Ok(text) => return Cow::Borrowed(text),
            Err(_) => WINDOWS_1252,
        },
    };
    encoding.decode_with_bom_removal(bytes).0
}

fn decode_utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Cow<'_, str> {
    let character = |chunk: &[u8]| char::from_u32(unit(chunk.try_into().ok()?));
    let characters = bytes.chunks(4).map(character);
    characters.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// Each line with its offset and without its ending, which may be LF, CRLF or CR.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let (line, next) = line_at(text, start)?;
        Some((std::mem::replace(&mut start, next), line))
    })
}

/// The line that begins at `start`, and where the next one begins.
pub fn line_at(text: &str, start: usize) -> Option<(&str, usize)> {
    let rest = text.get(start..).filter(|rest| !rest.is_empty())?;
    let end = rest.bytes().position(|byte| byte == b'\n' || byte == b'\r');
    let (line, ending) = rest.split_at(end.unwrap_or(rest.len()));
    Some((line, start + line.len() + if ending.starts_with("\r\n") { 2 } else { 1 }))
}
