//! How a run was made, as a saved run records it.

use std::fmt;
use std::time::SystemTime;

use serde::{Deserialize, Serialize};

use super::shell::Shell;
use crate::formats::files::MIB;
use crate::support::text::printable;

pub const DEFAULT_SEED: u64 = 1;

/// Runs of the first release have none of this.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Setup {
    pub command: Option<Vec<String>>,
    pub limits: Option<Limits>,
    /// When the run began, as RFC 3339 in UTC, so that the text sorts by time.
    pub date: Option<String>,
    pub label: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub filter: Vec<String>,
    /// As `--seed` gave it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Limits {
    pub seconds: f64,
    pub memory_bytes: u64,
    pub output_bytes: u64,
    pub stack_bytes: u64,
}

impl Setup {
    pub fn now(filter: Vec<String>, seed: Option<u64>) -> Self {
        let now = SystemTime::now().max(SystemTime::UNIX_EPOCH);
        let date = Some(humantime::format_rfc3339_millis(now).to_string());
        Self { date, filter, seed, ..Self::default() }
    }

    /// The seed of each case's first repeat.
    pub fn first_seed(&self) -> u64 {
        self.seed.unwrap_or(DEFAULT_SEED)
    }

    /// The date as "2013-06-22 09:30".
    pub fn minute(&self) -> Option<String> {
        Some(printable(self.date.as_ref()?.get(..16)?).replace('T', " "))
    }

    /// The command as it would be typed, in printable text.
    pub fn command_line(&self) -> Option<String> {
        let typed = |word: &String| {
            let word = printable(word);
            // The braces of a placeholder need no quotes.
            let bare = word.replace(['{', '}'], "");
            if Shell::NATIVE.quote(&bare) == bare { word } else { Shell::NATIVE.quote(&word) }
        };
        Some(self.command.as_ref()?.iter().map(typed).collect::<Vec<_>>().join(" "))
    }
}

/// As the flags that set them.
impl fmt::Display for Limits {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [memory, output, stack] =
            [self.memory_bytes, self.output_bytes, self.stack_bytes].map(|bytes| bytes / MIB);
        write!(
            out,
            "--time-limit {} --memory-limit {memory} --output-limit {output} --stack-limit {stack}",
            self.seconds
        )
    }
}
