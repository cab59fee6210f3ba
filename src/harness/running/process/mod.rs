//! Running one program under limits. This guards against mistakes; it is not a sandbox.
//!
//! `unix` and `windows` each provide a `Supervisor`, and share the rules in this file.

mod capture;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

use std::env;
use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

#[cfg(unix)]
pub use self::unix::{
    Supervisor, before_fatal_signal, launch_hint, on_stop_request, set_stack_limit,
};
#[cfg(windows)]
pub use self::windows::{
    Supervisor, before_fatal_signal, launch_hint, on_stop_request, set_stack_limit,
};

/// How often memory and the output file are measured.
const SAMPLING_INTERVAL: Duration = Duration::from_millis(10);
/// The settings of `-fsanitize=undefined`.
const UBSAN_OPTIONS: &str = "UBSAN_OPTIONS";

#[derive(Clone, Copy, Debug)]
pub struct ProcessLimits {
    pub time: Duration,
    pub memory_bytes: u64,
    pub output_bytes: u64,
    /// What [`set_stack_limit`] gave, or 0 on a system that has no such limit.
    pub stack_bytes: u64,
}

/// Where a program runs. The default is where we do.
#[derive(Clone, Default)]
pub struct Environment {
    pub folder: Option<PathBuf>,
    pub variables: Vec<(&'static str, OsString)>,
}

pub struct Launch<'a> {
    /// The program and its arguments.
    pub command: &'a [OsString],
    pub environment: &'a Environment,
    pub stdin: File,
    /// A file that counts towards the output limit, as standard output does.
    pub output_file: Option<&'a Path>,
    /// How much of the beginning of standard output is kept.
    pub max_stdout_bytes: usize,
    /// How much of the end of standard error is kept.
    pub max_stderr_bytes: usize,
    pub limits: ProcessLimits,
    pub stop: &'a AtomicBool,
}

/// What a solver has used so far.
#[derive(Clone, Copy, Default)]
struct Usage {
    time: Duration,
    peak_memory_bytes: u64,
    printed_bytes: u64,
}

impl Launch<'_> {
    /// `program` with the arguments, the input and the environment of a solver.
    fn prepare(&self, program: &OsStr) -> io::Result<Command> {
        let Environment { folder, variables } = self.environment;
        // Systems differ in which folder they take a program's relative path from.
        let is_path = Path::new(program).components().nth(1).is_some();
        let mut command = Command::new(
            folder
                .as_ref()
                .filter(|_| is_path)
                .map_or(program.into(), |folder| folder.join(program)),
        );
        if let Some(folder) = folder {
            command.current_dir(folder).env("PWD", folder);
        }
        command.envs(variables.clone());
        command.args(&self.command[1..]).stdin(self.stdin.try_clone()?);
        // Unlike the other sanitizers, this one would report an error and then exit with 0.
        if env::var_os(UBSAN_OPTIONS).is_none_or(|options| options.is_empty()) {
            command.env(UBSAN_OPTIONS, "halt_on_error=1");
        }
        Ok(command)
    }

    fn exceeded_limit(&self, usage: Usage) -> Option<Ending> {
        let file = self.output_file.and_then(|file| file.metadata().ok());
        if usage.printed_bytes.max(file.map_or(0, |file| file.len())) > self.limits.output_bytes {
            Some(Ending::OutputLimit)
        } else if usage.peak_memory_bytes > self.limits.memory_bytes {
            Some(Ending::MemoryLimit)
        } else {
            (usage.time > self.limits.time).then_some(Ending::TimeLimit)
        }
    }

    /// Why a solver that still runs must be killed, if it must.
    fn reason_to_kill(&self, usage: Usage) -> Option<Ending> {
        self.stop.load(Relaxed).then_some(Ending::Stopped).or_else(|| self.exceeded_limit(usage))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Succeeded,
    /// How, such as "exited with code 3".
    Crashed(String),
    TimeLimit,
    MemoryLimit,
    OutputLimit,
    Stopped,
}

/// Where the memory of a solver that ran out of it seems to have gone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MemoryUse {
    Stack,
    JavaHeap,
}

pub struct Execution {
    pub ending: Ending,
    /// Known only for [`Ending::MemoryLimit`], and for a crash that may be a stack overflow.
    pub memory_use: Option<MemoryUse>,
    pub time: Duration,
    /// User and system time of all its processes.
    pub cpu_time: Duration,
    pub peak_memory_bytes: u64,
    pub stdout: Vec<u8>,
    pub stderr_tail: Vec<u8>,
}
