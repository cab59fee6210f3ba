//! Python writes `NaN` and `Infinity` into JSON, which has neither.

use std::borrow::Cow;

use crate::support::bits::set_of;

/// A string of one delete character, which no file holds by itself.
pub const NAN: &str = "\"\x7f\"";
/// Each stand-in is as long as the word, so that places in errors stay true, and is no number.
const STAND_INS: [(&str, &str); 3] =
    [("NaN", NAN), ("-Infinity", "\"-inf\"   "), ("Infinity", "\"inf\"   ")];

/// The text with those words, outside strings, replaced by strings. Owned text is not copied.
pub fn replaced(mut text: Cow<str>) -> Cow<str> {
    if !text.contains("NaN") && !text.contains("Infinity") {
        return text;
    }
    let (mut at, mut in_string) = (0, false);
    while let Some(&byte) = text.as_bytes().get(at) {
        if !is_notable(byte)
            && let Some(window) = text.as_bytes()[at..].first_chunk::<64>()
        {
            let passed = set_of(|at| is_notable(window[at])).trailing_zeros();
            let quotes = set_of(|at| window[at] == b'"') << (64 - passed);
            in_string ^= quotes.count_ones() % 2 == 1;
            at += passed as usize;
            continue;
        }
        match byte {
            b'"' => in_string = !in_string,
            b'\\' => at += 1,
            b'N' | b'I' if !in_string => {
                let start = at - usize::from(byte == b'I' && text[..at].ends_with('-'));
                let found = STAND_INS.iter().find(|(word, _)| text[start..].starts_with(word));
                if let Some((word, stand_in)) = found {
                    text.to_mut().replace_range(start..start + word.len(), stand_in);
                    at = start + word.len() - 1;
                }
            }
            _ => {}
        }
        at += 1;
    }
    text
}

fn is_notable(byte: u8) -> bool {
    (byte == b'N') | (byte == b'I') | (byte == b'\\')
}

#[cfg(test)]
mod tests {
    #[test]
    fn strings_are_left_alone() {
        let text = r#"["a\"NaN", NaN, -Infinity, "\\", NaN]"#;
        let expected = r#"["a\"NaN", ???, "-inf"   , "\\", ???]"#;
        // A long text is passed over 64 bytes at a time, from any place.
        for gap in 0..70 {
            let long = |text: &str| (" ".repeat(gap) + text).repeat(4);
            let replaced = super::replaced(long(text).into()).replace(super::NAN, "???");
            assert_eq!(replaced, long(expected));
        }
    }
}
