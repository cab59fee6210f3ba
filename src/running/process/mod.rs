//! Running one program under limits. This guards against mistakes; it is not a sandbox.

#[cfg(unix)]
mod signals;
#[cfg(unix)]
mod stack;
#[cfg(unix)]
mod tree;
#[cfg(unix)]
mod unix;
#[cfg(not(unix))]
mod unsupported;
#[cfg(unix)]
mod watchdog;

use std::ffi::OsString;
use std::fs::File;
use std::path::Path;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

#[cfg(not(unix))]
pub use self::unsupported::{Supervisor, hangup, set_stack_limit};
#[cfg(unix)]
pub use self::{signals::hangup, stack::set_stack_limit, unix::Supervisor};

#[derive(Clone, Copy, Debug)]
pub struct ProcessLimits {
    pub time: Duration,
    pub memory_bytes: u64,
    pub output_bytes: u64,
    /// What [`set_stack_limit`] gave.
    pub stack_bytes: u64,
}

pub struct Launch<'a> {
    /// The program and its arguments.
    pub command: &'a [OsString],
    pub stdin: File,
    /// A file that counts towards the output limit, as standard output does.
    pub output_file: Option<&'a Path>,
    /// How much of standard output is worth keeping.
    pub kept_bytes: usize,
    /// How much of the end of standard error is.
    pub kept_stderr_bytes: usize,
    pub limits: ProcessLimits,
    pub stop: &'a AtomicBool,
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

pub struct Execution {
    pub ending: Ending,
    pub time: Duration,
    /// User and system time of all its processes.
    pub cpu_time: Duration,
    pub peak_memory_bytes: u64,
    pub stdout: Vec<u8>,
    pub stderr_tail: Vec<u8>,
}
