//! What the readers of `suite.toml` and `disparity.toml` share.

use std::ops::Range;

use super::text::decode::decode;
use crate::error::{Error, Place, Result};
use crate::text::{decimal_comma_hint, shortened};

/// The file as TOML wants it, whatever its encoding and line ends.
pub fn text(bytes: &[u8]) -> Result<String> {
    Ok(decode(bytes)?.replace("\r\n", "\n").replace('\r', "\n"))
}

/// The parser's message in the form of all other errors.
pub fn error(text: &str, message: &str, span: Option<Range<usize>>) -> Error {
    let place = Place::of(text, span.map_or(0, |span| span.start));
    let hint = text.lines().nth(place.line - 1).and_then(decimal_comma_hint);
    Error::new(shortened(message, 200)).at(place).or_hint(hint)
}
