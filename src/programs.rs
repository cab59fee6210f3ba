//! The entry points of this package's own binaries and fuzz targets. Not for use by others.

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

/// The readers that the library does not export. Each gives its error's text, if any.
#[cfg(fuzzing)]
pub const OTHER_READERS: [fn(&[u8]) -> Option<String>; 5] = {
    use crate::formats::contest::{answer, seeds};
    use crate::formats::{instance, suite_file};
    [
        |bytes| Some(suite_file::read(bytes).err()?.to_string()),
        |bytes| Some(answer::read_answer(bytes).err()?.to_string()),
        |bytes| Some(seeds::read_seeds(bytes).err()?.to_string()),
        |bytes| Some(crate::running::saved_run::Run::read(bytes).err()?.to_string()),
        |bytes| Some(instance::validate(bytes, &Default::default(), true).err()?.to_string()),
    ]
};
