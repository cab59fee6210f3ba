//! JSON in and out, with errors in the form of all others.

use std::borrow::Cow;
use std::marker::PhantomData;

use serde::Deserialize;
use serde::de::DeserializeSeed;
use serde_json::value::RawValue;

use super::non_finite;
use crate::support::error::{Error, Place, Result};
use crate::support::text::shortened;

pub fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T> {
    parse_with(text, PhantomData)
}

pub fn parse_with<'a, S: DeserializeSeed<'a>>(text: &'a str, seed: S) -> Result<S::Value> {
    let mut json = serde_json::Deserializer::from_str(text);
    let value = seed.deserialize(&mut json).and_then(|value| json.end().map(|()| value));
    value.map_err(|error| {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        // serde_json counts bytes, and ends lines only at LF.
        let lines_before = text.split_inclusive('\n').take(error.line().saturating_sub(1));
        let offset = lines_before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let place = Place::of(text, offset);
        Error::new(format!("bad JSON: {}", shortened(cause, 160))).at(place)
    })
}

/// A string's contents, or any other value as written, without spaces or a final `.0`.
pub fn scalar(raw: &RawValue) -> Cow<'_, str> {
    let written = raw.get();
    match written.as_bytes()[0] {
        b'"' if written == non_finite::NAN => "NaN".into(),
        b'"' if !written.contains('\\') => written[1..written.len() - 1].into(),
        b'"' => serde_json::from_str::<String>(written).map_or(written.into(), Cow::Owned),
        b'[' => written.split_whitespace().collect(),
        _ => written.strip_suffix(".0").unwrap_or(written).into(),
    }
}

/// Where `value` begins in `text`, from which it must be borrowed.
pub fn offset_of(value: &RawValue, text: &str) -> usize {
    value.get().as_ptr().addr() - text.as_ptr().addr()
}

/// Indented, with a final newline.
pub fn write(value: &impl serde::Serialize) -> String {
    let text = serde_json::to_string_pretty(value);
    text.expect("our types have string keys and infallible fields") + "\n"
}
