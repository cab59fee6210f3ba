//! From a command's result to an exit code.

use std::process::ExitCode;

use super::console;
use crate::support::error::{Error, Result};

/// How a command ended, if it could do its work.
#[derive(Clone, Copy)]
pub enum Status {
    Done,
    Failed,
    /// A judge protocol's own code, or that of a signal.
    Code(u8),
}

impl Status {
    pub fn failed_if(failed: bool) -> Self {
        if failed { Self::Failed } else { Self::Done }
    }
}

pub const COULD_NOT_WORK: u8 = 2;

pub fn report_error(error: &Error) {
    console::error(&error.message());
}

pub fn exit_code(result: Result<Status>) -> ExitCode {
    ExitCode::from(match result.inspect_err(report_error) {
        Ok(Status::Done) => 0,
        Ok(Status::Failed) => 1,
        Ok(Status::Code(code)) => code,
        Err(_) => COULD_NOT_WORK,
    })
}
