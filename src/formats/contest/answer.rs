//! A judge's answer file, which may carry the thresholds as `X=1.02 Y=2`.

use crate::formats::text::decode::decode;
use crate::model::Thresholds;
use crate::support::error::{Error, Result};
use crate::support::text::decimal_comma_hint;

/// `None` if the file names no threshold: then it is a reference plan, or empty.
pub fn read_answer(bytes: &[u8]) -> Result<Option<Thresholds>> {
    let text = decode(bytes)?;
    let hint = decimal_comma_hint(&text);
    let text = text.replace('=', " = ");
    let is_separator = |c: char| c.is_whitespace() || c == ',' || c == ';';
    let words: Vec<&str> =
        text.split(is_separator).filter(|word| !word.is_empty()).take(7).collect();
    let is = |word: &str, name| word.eq_ignore_ascii_case(name);
    match words[..] {
        [a, "=", x, b, "=", y] | [b, "=", y, a, "=", x] if is(a, "X") && is(b, "Y") => {
            Thresholds::new(x, y).map(Some)
        }
        _ if text.contains('=') => {
            Err(Error::new("expected nothing but the thresholds, as in X=1.02 Y=2").or_hint(hint))
        }
        _ => Ok(None),
    }
}
