//! The solver's command and limits, which `run` and `stress` share.

use std::ffi::OsString;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use clap::Args;
use clap::builder::RangedU64ValueParser;

use super::console;
use super::flags::seconds;
use crate::formats::files::MIB;
use crate::formats::plan::Numbering;
use crate::harness::running::process::{ProcessLimits, Supervisor, set_stack_limit};
use crate::harness::running::solver::Solver;

#[derive(Args)]
#[command(next_help_heading = "Solver")]
pub struct SolverFlags {
    /// Wall-clock seconds for each case
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    time_limit: Duration,
    /// Resident memory of the solver and its children
    #[arg(long, value_name = "MIB", default_value_t = DEFAULT_MEMORY, value_parser = mebibytes())]
    memory_limit: u64,
    /// The solver's stack [default: the memory limit]
    #[arg(long, value_name = "MIB", value_parser = mebibytes())]
    stack_limit: Option<u64>,
    /// The size of the solver's output
    #[arg(long, value_name = "MIB", default_value_t = DEFAULT_OUTPUT, value_parser = mebibytes())]
    output_limit: u64,
    /// The solver and its arguments, run without a shell. It reads standard input and prints the
    /// plan, or uses the files {input} and {output}; {districts} stands for K, and {seed} for a
    /// number that differs in each repeat
    #[arg(last = true, required = true)]
    pub command: Vec<OsString>,
}

const DEFAULT_MEMORY: u64 = 1024;
const DEFAULT_OUTPUT: u64 = 64;

impl SolverFlags {
    pub fn solver<'a>(&'a self, numbering: Numbering, stop: &'a AtomicBool) -> Solver<'a> {
        let granted = set_stack_limit(self.stack_limit.unwrap_or(self.memory_limit) * MIB);
        match (self.stack_limit, granted) {
            (Some(wanted), Some(bytes)) if bytes < wanted * MIB => {
                console::warn(format!("this system allows a stack of only {} MiB", bytes / MIB));
            }
            (Some(_), None) => console::warn(
                "--stack-limit has no effect on Windows, where the linker sets a program's stack",
            ),
            _ => {}
        }
        let limits = ProcessLimits {
            time: self.time_limit,
            memory_bytes: self.memory_limit * MIB,
            output_bytes: self.output_limit * MIB,
            stack_bytes: granted.unwrap_or_default(),
        };
        let supervisor = Arc::new(Supervisor::new());
        Solver { command: &self.command, limits, numbering, stop, supervisor, keeps_stderr: false }
    }

    /// These flags as they would be typed again.
    pub fn words(&self) -> Vec<String> {
        self.words_with(&self.command)
    }

    /// The same limits with another command.
    pub fn words_with(&self, command: &[OsString]) -> Vec<String> {
        let mut words = vec!["--time-limit".to_owned(), self.time_limit.as_secs_f64().to_string()];
        for (flag, value, default) in [
            ("--memory-limit", self.memory_limit, DEFAULT_MEMORY),
            ("--stack-limit", self.stack_limit.unwrap_or(self.memory_limit), self.memory_limit),
            ("--output-limit", self.output_limit, DEFAULT_OUTPUT),
        ] {
            words.extend(
                (value != default)
                    .then(|| [flag.to_owned(), value.to_string()])
                    .into_iter()
                    .flatten(),
            );
        }
        words.push("--".into());
        words.extend(command.iter().map(|word| word.to_string_lossy().into_owned()));
        words
    }
}

fn mebibytes() -> RangedU64ValueParser {
    RangedU64ValueParser::new().range(1..=1 << 30)
}
