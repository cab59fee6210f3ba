//! Wording helpers, and making a user's text safe to show.

use std::fmt::Display;

const MAX_QUOTE_CHARS: usize = 32;
const MAX_LISTED: usize = 8;

/// Replaces what could move a cursor, break a line or reorder text with U+FFFD.
pub fn printable(text: &str) -> String {
    let visible = |c: char| match c {
        '\t' => ' ',
        '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => '\u{fffd}',
        c if c.is_control() => '\u{fffd}',
        c => c,
    };
    text.chars().map(visible).collect()
}

/// Printable text of at most `longest` characters, plus "..." if it was cut.
pub fn shortened(text: &str, longest: usize) -> String {
    match text.char_indices().nth(longest) {
        Some((cut, _)) => printable(&text[..cut]) + "...",
        None => printable(text),
    }
}

pub fn quoted(text: &str) -> String {
    format!("\"{}\"", shortened(text, MAX_QUOTE_CHARS))
}

/// "1 voter", "2 voters".
pub fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    let ending = if count == "1" { "" } else { "s" };
    format!("{count} {noun}{ending}")
}

/// "a, b, c", or the first few and how many more there are.
pub fn listed(items: impl IntoIterator<Item = impl Display>) -> String {
    let mut items = items.into_iter();
    let first = items.by_ref().take(MAX_LISTED);
    let shown = first.map(|item| item.to_string()).collect::<Vec<_>>();
    match items.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

/// The hint for text that was refused as a decimal number, if it has a comma between two digits.
pub fn decimal_comma_hint(text: &str) -> Option<&'static str> {
    let is_decimal_comma = |bytes: &[u8]| matches!(bytes, [b'0'..=b'9', b',', b'0'..=b'9']);
    let hint =
        "a comma may mark decimals or thousands; write decimals with a dot, and use no comma";
    text.as_bytes().windows(3).any(is_decimal_comma).then_some(hint)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_are_short_and_inert() {
        assert_eq!(quoted("\x1b[2J\u{202e}x"), "\"\u{fffd}[2J\u{fffd}x\"");
        assert_eq!(quoted(&"é".repeat(99)), format!("\"{}...\"", "é".repeat(32)));
    }

    #[test]
    fn long_lists_are_cut() {
        assert_eq!(listed(1..=3), "1, 2, 3");
        assert_eq!(listed(1..=10), "1, 2, 3, 4, 5, 6, 7, 8 and 2 more");
    }
}
