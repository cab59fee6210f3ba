//! Finding a quote that is never closed in delimited text. A CSV reader takes all that follows for
//! one cell, and so drops the later rows in silence.

use crate::support::error::Error;
use crate::support::text::quoted;

/// The offset of the first quote that begins a cell and is not closed.
pub fn find_unclosed(text: &str, delimiter: u8) -> Option<usize> {
    let bytes = text.as_bytes();
    let is_border = |byte: u8| [delimiter, b'\n', b'\r'].contains(&byte);
    let begins_cell = |at: usize| at == 0 || is_border(bytes[at - 1]);
    let mut quotes = text.match_indices('"').map(|(at, _)| at).peekable();
    while let Some(opening) = quotes.find(|&at| begins_cell(at)) {
        let closing = loop {
            let Some(at) = quotes.next() else { return Some(opening) };
            // Two in a row stand for a quote in the cell.
            if quotes.next_if_eq(&(at + 1)).is_none() {
                break at;
            }
        };
        let next = bytes[closing + 1..].iter().find(|&&byte| byte != b' ' || byte == delimiter);
        let ends_cell = next.is_none_or(|&byte| is_border(byte));
        // Text may follow it, as in `"Best" plan`, unless it is the quote of a later cell or row.
        if !ends_cell && (begins_cell(closing) || text[opening..closing].contains(['\n', '\r'])) {
            return Some(opening);
        }
    }
    None
}

/// `cell` is the text after the quote.
pub fn unclosed(cell: &str) -> Error {
    let start = quoted(cell.split(['\n', '\r']).next().unwrap_or_default());
    Error::new(format!("the quote before {start} is not closed"))
        .with_hint("end the cell with a quote, and write each quote within it twice")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_later_cells_quote_closes_nothing() {
        for text in
            ["1,\"a\n2,b\n", "1,\"a\n2,\"b\"\n", "1,\"a\n2,5\" b", "1,\"a,\"b\"", "1,\"a\"\""]
        {
            assert_eq!(find_unclosed(text, b','), Some(2), "{text}");
        }
        for text in
            ["\"a\nb\" ,\"\"\r\n\"c\"\"\"", "\"Best\" plan,5\" wide\n", "\"a,\",=\"01\"", ""]
        {
            assert_eq!(find_unclosed(text, b','), None, "{text}");
        }
    }
}
