//! The one error type: a cause, where it was found, and what to do about it.

use std::fmt;
use std::io;
use std::panic::AssertUnwindSafe;
use std::path::Path;
use std::sync::Arc;

use super::message::{Message, for_library};
use super::text::printable;

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why something could not be read or done.
///
/// Its `Display` form names the place and the cause, with a hint on a second line where there is
/// one. It holds no other control character, whatever the input held.
#[derive(Clone, Debug)]
pub struct Error(Box<Parts>);

#[derive(Clone, Debug)]
struct Parts {
    file: Option<String>,
    place: Option<Place>,
    cause: Message,
    /// It is never changed, so a panic cannot leave it half changed.
    source: Option<Arc<AssertUnwindSafe<io::Error>>>,
}

/// A line and a column in characters, both counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub line: usize,
    pub column: usize,
}

impl Place {
    /// The place of a byte offset. Lines end in LF, CRLF or CR.
    pub fn of(text: &str, offset: usize) -> Self {
        let before = &text[..text.floor_char_boundary(offset)];
        let bytes = text.as_bytes();
        let ends_line = |&at: &usize| {
            bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')
        };
        let (line, start) =
            (0..before.len()).filter(ends_line).fold((1, 0), |(line, _), at| (line + 1, at + 1));
        let column = before[start..].chars().count() + 1;
        Self { line, column }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "line {}, column {}", self.line, self.column)
    }
}

impl Error {
    /// The line of the input on which the error was found, counted from 1, if it has a place.
    ///
    /// ```
    /// let error = disparity::read_instance(b"1 2 2 1\n1 x", &Default::default()).unwrap_err();
    /// assert_eq!((error.line(), error.column()), (Some(2), Some(3)));
    /// ```
    pub fn line(&self) -> Option<usize> {
        self.0.place.map(|place| place.line)
    }

    /// The column in that [line](Self::line), counted in characters from 1.
    pub fn column(&self) -> Option<usize> {
        self.0.place.map(|place| place.column)
    }

    pub(crate) fn new(cause: impl Into<Message>) -> Self {
        Self(Box::new(Parts {
            file: None,
            place: None,
            cause: cause.into().printable(),
            source: None,
        }))
    }

    /// "cannot {action}: {reason}", without the error number that `io::Error` appends.
    pub(crate) fn io(action: &str, error: io::Error) -> Self {
        let text = error.to_string();
        let reason = text.split(" (os error").next().unwrap_or(&text);
        let mut ours = Self::new(format!("cannot {action}: {reason}"));
        ours.0.source = Some(Arc::new(AssertUnwindSafe(error)));
        ours
    }

    pub(crate) fn at(mut self, place: Place) -> Self {
        self.0.place = Some(place);
        self
    }

    /// Names the file, unless a more precise caller already has.
    pub(crate) fn in_file(mut self, path: impl AsRef<Path>) -> Self {
        let name = || printable(&path.as_ref().to_string_lossy());
        self.0.file.get_or_insert_with(name);
        self
    }

    /// It takes the place of an earlier hint.
    pub(crate) fn with_hint(mut self, hint: impl Into<Message>) -> Self {
        self.0.cause = self.0.cause.without_hint().with_hint(hint.into().printable());
        self
    }

    /// Adds a hint, if there is one to add and the error has none yet.
    pub(crate) fn or_hint(mut self, hint: Option<impl Into<Message>>) -> Self {
        self.0.cause = self.0.cause.or_hint(hint.map(|hint| hint.into().printable()));
        self
    }

    /// The file, the place, the cause and the hint, for a front end to word.
    pub(crate) fn message(&self) -> Message {
        let location = match (&self.0.file, self.0.place) {
            (Some(file), Some(place)) => format!("{file}, {place}: "),
            (Some(file), None) => format!("{file}: "),
            (None, Some(place)) => format!("{place}: "),
            (None, None) => String::new(),
        };
        Message::from(location) + self.0.cause.clone()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message().paragraph(for_library))
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(&self.0.source.as_ref()?.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_error_from_the_system_is_the_source() {
        let error = Error::io("read it", io::ErrorKind::NotFound.into()).in_file("a").clone();
        let source = std::error::Error::source(&error).unwrap().downcast_ref::<io::Error>();
        assert_eq!(source.map(io::Error::kind), Some(io::ErrorKind::NotFound));
        assert!(std::error::Error::source(&Error::new("ours")).is_none());
    }

    #[test]
    fn every_line_ending_counts_once() {
        let text = "a\r\nb\rc\né x";
        let place = Place::of(text, text.len() - 1);
        assert_eq!(place, Place { line: 4, column: 3 });
    }
}
