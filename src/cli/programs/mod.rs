//! The entry points of this package's own binaries and fuzz targets. Not for use by others.

#[cfg(fuzzing)]
pub mod fuzzing;

use std::process::ExitCode;

use crate::cli;
use crate::contest::judge::Protocol;

/// Runs the command.
pub fn disparity() -> ExitCode {
    cli::main()
}

/// Runs the checker for CMS.
pub fn cms() -> ExitCode {
    cli::judge_main(Protocol::Cms)
}

/// Runs the checker for judges that follow testlib.
pub fn testlib() -> ExitCode {
    cli::judge_main(Protocol::Testlib)
}

/// Runs the checker for Lemon.
pub fn lemon() -> ExitCode {
    cli::judge_main(Protocol::Lemon)
}
