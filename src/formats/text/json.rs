//! JSON in and out, with errors in the form of all others.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Place, Result};
use crate::text::shortened;

pub fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T> {
    serde_json::from_str(text).map_err(|error| {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        let place = Place { line: error.line().max(1), column: error.column().max(1) };
        Error::new(format!("bad JSON: {}", shortened(cause, 160))).at(place)
    })
}

/// Indented, with a final newline.
pub fn write(value: &impl Serialize) -> String {
    let text = serde_json::to_string_pretty(value);
    text.expect("our types have string keys and infallible fields") + "\n"
}
