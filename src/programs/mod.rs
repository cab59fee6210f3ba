//! The entry points of this package's own binaries and fuzz targets. Not for use by others.

#[cfg(fuzzing)]
pub mod fuzzing;

use std::process::ExitCode;

use crate::cli;
use crate::judge::Protocol;

pub fn disparity() -> ExitCode {
    cli::main()
}

pub fn cms() -> ExitCode {
    cli::judge_main(Protocol::Cms)
}

pub fn testlib() -> ExitCode {
    cli::judge_main(Protocol::Testlib)
}

pub fn lemon() -> ExitCode {
    cli::judge_main(Protocol::Lemon)
}
