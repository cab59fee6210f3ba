//! What the readers of `suite.toml` and `disparity.toml` share.

use std::ops::Range;

use super::text::decode::decode;
use crate::support::error::{Error, Place, Result};
use crate::support::text::{decimal_comma_hint, quoted, shortened};

/// The file as TOML wants it, whatever its encoding and line ends.
pub fn text(bytes: &[u8]) -> Result<String> {
    Ok(decode(bytes)?.replace("\r\n", "\n").replace('\r', "\n"))
}

/// The parser's message in the form of all other errors.
pub fn error(text: &str, message: &str, span: Option<Range<usize>>) -> Error {
    let place = Place::of(text, span.map_or(0, |span| span.start));
    let line = text.lines().nth(place.line - 1).unwrap_or_default();
    let has_odd_space = line.contains(|c: char| c.is_whitespace() && !c.is_ascii());
    Error::new(format!("{}, in {}", shortened(message, 200), quoted(line.trim())))
        .at(place)
        .or_hint(line.contains('\\').then_some("write a path with backslashes in 'single quotes'"))
        .or_hint(
            has_odd_space
                .then_some("this line has a no-break space or the like; type its spaces again"),
        )
        .or_hint(decimal_comma_hint(line))
}
