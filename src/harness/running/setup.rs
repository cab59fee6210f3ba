//! How a run was made, as a saved run records it.

use std::fmt;
use std::ops::Not;
use std::time::SystemTime;

use serde::{Deserialize, Serialize};

use super::shell::Shell;
use crate::formats::files::MIB;
use crate::support::text::printable;

pub const DEFAULT_SEED: u64 = 1;
pub const SEED: &str = "{seed}";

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
    /// Whether each repeat was on a shuffled copy of its case.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub shuffle: bool,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Limits {
    pub seconds: f64,
    pub memory_bytes: u64,
    pub output_bytes: u64,
    pub stack_bytes: u64,
}

impl Setup {
    pub fn now() -> Self {
        let now = SystemTime::now().max(SystemTime::UNIX_EPOCH);
        let date = Some(humantime::format_rfc3339_millis(now).to_string());
        Self { date, ..Self::default() }
    }

    /// The seed of each case's first repeat.
    pub fn first_seed(&self) -> u64 {
        self.seed.unwrap_or(DEFAULT_SEED)
    }

    /// Whether the command is known, and has no `{seed}`.
    pub fn lacks_seed(&self) -> bool {
        self.command.as_ref().is_some_and(|words| !words.iter().any(|word| word.contains(SEED)))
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

/// Which copies of its cases a run was made on. Only runs on the same copies can be paired.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shuffling {
    Off,
    On { seed: u64, repeats: usize },
}

impl Shuffling {
    pub fn new(setup: &Setup, repeats: usize) -> Self {
        if setup.shuffle { Self::On { seed: setup.first_seed(), repeats } } else { Self::Off }
    }
}

/// As in "it was run ...".
impl fmt::Display for Shuffling {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Off => write!(out, "without --shuffle"),
            Self::On { seed, repeats } => {
                write!(out, "with --shuffle --seed {seed} --repeat {repeats}")
            }
        }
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
