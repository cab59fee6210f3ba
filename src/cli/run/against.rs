//! The old solver's command, which comes as one argument.

use std::ffi::OsString;
use std::str::FromStr;

use crate::harness::running::shell::Shell;
use crate::support::error::{Error, Result};

/// Split into words as a shell would, but run without one.
#[derive(Clone)]
pub struct OldCommand {
    pub line: String,
    /// Never empty.
    pub words: Vec<OsString>,
}

impl FromStr for OldCommand {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let words = Shell::NATIVE.split(text).ok_or_else(|| Error::new("a quote is not closed"))?;
        let is_operator =
            |word: &&String| ["|", "||", "&&", ";", "<", ">"].contains(&word.as_str());
        if let Some(operator) = words.iter().find(is_operator) {
            return Err(Error::new(format!(
                "no shell is involved, so {operator} would be an argument"
            ))
            .with_hint(if cfg!(windows) {
                "write \"cmd /c '...'\""
            } else {
                "write \"sh -c '...'\""
            }));
        }
        if words.is_empty() {
            return Err(Error::new("expected a command, such as './old {seed}'"));
        }
        Ok(Self { line: text.into(), words: words.into_iter().map(OsString::from).collect() })
    }
}
