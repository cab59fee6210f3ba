//! Python writes `NaN` and `Infinity` into JSON, which has neither.

use std::borrow::Cow;

/// A string of one delete character, which no file holds by itself.
pub const NAN: &str = "\"\x7f\"";
/// Each stand-in is as long as the word, so that places in errors stay true, and is no number.
const STAND_INS: [(&str, &str); 3] =
    [("NaN", NAN), ("-Infinity", "\"-inf\"   "), ("Infinity", "\"inf\"   ")];

/// The text with those words, outside strings, replaced by strings.
pub fn replaced(text: &str) -> Cow<'_, str> {
    let mut result = Cow::Borrowed(text);
    let (mut in_string, mut escaped, mut done) = (false, false, 0);
    for (at, byte) in text.bytes().enumerate() {
        if in_string {
            in_string = escaped || byte != b'"';
            escaped = !escaped && byte == b'\\';
        } else if byte == b'"' {
            in_string = true;
        } else if at >= done
            && matches!(byte, b'N' | b'I' | b'-')
            && let Some((word, stand_in)) =
                STAND_INS.iter().find(|(word, _)| text[at..].starts_with(word))
        {
            done = at + word.len();
            result.to_mut().replace_range(at..done, stand_in);
        }
    }
    result
}

#[cfg(test)]
mod tests {
    #[test]
    fn strings_are_left_alone() {
        let text = r#"["a\"NaN", NaN, -Infinity, "\\", NaN]"#;
        let replaced = super::replaced(text).replace(super::NAN, "???");
        assert_eq!(replaced, r#"["a\"NaN", ???, "-inf"   , "\\", ???]"#);
    }
}
