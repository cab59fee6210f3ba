//! Building a solver, with one line for the system's shell.

use std::ffi::OsString;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::process::{Environment, Execution, Launch, ProcessLimits, Supervisor};
use crate::support::error::{Error, Result};

const MAX_OUTPUT_BYTES: usize = 1 << 20;
const NO_LIMITS: ProcessLimits = ProcessLimits {
    time: Duration::MAX,
    memory_bytes: u64::MAX,
    output_bytes: u64::MAX,
    stack_bytes: u64::MAX,
};

/// It is supervised as a solver is, so that Ctrl-C leaves no compiler running.
pub fn build(line: &str, environment: &Environment, stop: &AtomicBool) -> Result<Execution> {
    let mut environment = environment.clone();
    // As an argument, the line's quotes would be escaped in a way that `cmd` does not undo.
    let command = if cfg!(windows) {
        environment.variables.push(("DISPARITY_BUILD", line.into()));
        ["cmd", "/C", "%DISPARITY_BUILD%"]
    } else {
        ["sh", "-c", line]
    };
    let command = &command.map(OsString::from);
    let launch = |stdin| Launch {
        command,
        environment: &environment,
        stdin,
        output_file: None,
        max_stdout_bytes: MAX_OUTPUT_BYTES,
        max_stderr_bytes: MAX_OUTPUT_BYTES,
        limits: NO_LIMITS,
        stop,
    };
    tempfile::tempfile()
        .and_then(|empty| Supervisor::new().execute(launch(empty)))
        .map_err(|error| Error::io("run the build", error))
}
