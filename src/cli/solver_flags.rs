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
use crate::harness::running::build::build;
use crate::harness::running::process::{
    Ending, Environment, Execution, ProcessLimits, Supervisor, set_stack_limit,
};
use crate::harness::running::solver::Solver;
use crate::support::error::{Error, Result};
use crate::support::text::printable;

#[derive(Args)]
#[command(next_help_heading = "Solver")]
pub struct SolverFlags {
    /// Build the solver first, with this line for the system's shell
    #[arg(long, value_name = "COMMAND")]
    pub build: Option<String>,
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
    /// Does nothing without `--build`. `what` is the solver's name in messages.
    pub fn build(&self, what: &str, environment: &Environment, stop: &AtomicBool) -> Result<()> {
        let Some(line) = &self.build else { return Ok(()) };
        console::note(&format!("building {what}"));
        let Execution { ending, stdout, stderr_tail, .. } = build(line, environment, stop)?;
        let Ending::Crashed(how) = ending else { return Ok(()) };
        let output = [stdout, stderr_tail].concat();
        String::from_utf8_lossy(&output)
            .lines()
            .for_each(|line| console::note(&printable(&line.replace('\t', "    "))));
        Err(Error::new(format!("cannot build {what}: `{line}` {how}")))
    }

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
        Solver {
            command: &self.command,
            environment: Environment::default(),
            limits,
            numbering,
            stop,
            supervisor,
            keeps_stderr: false,
        }
    }

    /// These flags as they would be typed again.
    pub fn words(&self) -> Vec<String> {
        self.words_with(&self.command)
    }

    /// The same limits with another command.
    pub fn words_with(&self, command: &[OsString]) -> Vec<String> {
        let mut words =
            Vec::from_iter(self.build.iter().flat_map(|line| ["--build".into(), line.clone()]));
        words.extend(["--time-limit".to_owned(), self.time_limit.as_secs_f64().to_string()]);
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
