//! Python writes `NaN` and `Infinity` into JSON, which has neither.

use std::borrow::Cow;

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
        match byte {
            b'"' => in_string = !in_string,
            b'\\' => at += 1,
            b'N' | b'I' | b'-' if !in_string => {
                let found = STAND_INS.iter().find(|(word, _)| text[at..].starts_with(word));
                if let Some((word, stand_in)) = found {
                    text.to_mut().replace_range(at..at + word.len(), stand_in);
                    at += word.len() - 1;
                }
            }
            _ => {}
        }
        at += 1;
    }
    text
}

#[cfg(test)]
mod tests {
    #[test]
    fn strings_are_left_alone() {
        let text = r#"["a\"NaN", NaN, -Infinity, "\\", NaN]"#;
        let replaced = super::replaced(text.into()).replace(super::NAN, "???");
        assert_eq!(replaced, r#"["a\"NaN", ???, "-inf"   , "\\", ???]"#);
    }
}
