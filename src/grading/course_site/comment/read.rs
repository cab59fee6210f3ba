//! Knowing a comment that we wrote, and that nobody has changed.

use super::heading::Heading;
use super::without_code;
use super::write::{AFTER_KEPT_TEXT, BEFORE_CODE, check_code};
use crate::grading::model::Graded;

/// Each place where the kept text could end costs a pass over the comment.
const MAX_ENDS_TRIED: usize = 16;

pub struct OwnComment {
    pub heading: Heading,
    /// A teacher's words above the heading.
    pub kept_text: String,
    /// Comments of the first releases have none.
    pub code: Option<String>,
}

impl OwnComment {
    /// `cell` is from the worksheet, in the row of the student who is `graded`.
    pub fn read(cell: &str, graded: &Graded) -> Option<Self> {
        let read = |text: &str| Self::with_code(text).or_else(|| Self::without_code(text, graded));
        read(cell).or_else(|| read(&without_html(cell)))
    }

    pub(super) fn with_code(text: &str) -> Option<Self> {
        let (text, code) = text.trim_end().rsplit_once(BEFORE_CODE)?;
        let ends = text.match_indices(AFTER_KEPT_TEXT).take(MAX_ENDS_TRIED);
        let splits = ends.map(|(at, mark)| (&text[..at], &text[at + mark.len()..]));
        let (kept_text, body) = std::iter::once(("", text))
            .chain(splits)
            .find(|(kept_text, body)| check_code(kept_text, body) == code)?;
        let (heading, kept_text) = (Heading::read(body)?.0, kept_text.trim().into());
        Some(Self { heading, kept_text, code: Some(code.into()) })
    }

    fn without_code(text: &str, graded: &Graded) -> Option<Self> {
        let heading = without_code::read(text, graded)?;
        Some(Self { heading, kept_text: String::new(), code: None })
    }
}

/// For a worksheet that has the comment as it was uploaded.
fn without_html(html: &str) -> String {
    let text =
        String::from_iter(html.split('<').map(|it| it.split_once('>').map_or(it, |it| it.1)));
    let entities =
        [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&#92;", "\\"), ("&amp;", "&")];
    entities.iter().fold(text, |text, (entity, character)| text.replace(entity, character))
}
