use std::path::PathBuf;

use clap::ValueEnum;

use super::flags::ThresholdFlags;
use super::{Status, console};
use crate::error::{Error, Result};
use crate::judge::kattis_package;
use crate::score::Scale;
use crate::suite::{Overrides, open_suite};
use crate::text::{counted, printable};

#[derive(clap::Args)]
#[command(after_help = "\
The package carries a copy of this program as its validators, so export with a build that runs on the \
judge. Kattis wants the folder's name in lower-case letters and digits.

Example:
  disparity export kattis suite votedisparity")]
pub struct Args {
    /// The package's format
    format: PackageFormat,
    /// A folder of instances within the contest's limits, each with thresholds
    suite: PathBuf,
    /// The package's folder, which must be new or empty
    dir: PathBuf,
    #[command(flatten)]
    thresholds: ThresholdFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum PackageFormat {
    /// The Kattis problem package format, version "legacy"
    Kattis,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let suite = open_suite(
            &self.suite,
            &Overrides { scale: self.thresholds.scale()?, ..Overrides::default() },
        )?;
        let program = std::env::current_exe()
            .map_err(|error| Error::io("find this program's own file", &error))?;
        let tasks = match self.format {
            PackageFormat::Kattis => kattis_package::export(&suite, &self.dir, &program)?,
        };
        if tasks.iter().flat_map(|task| &task.scale).any(|scale| scale.y_is_assumed) {
            console::note(Scale::ASSUMPTION);
        }
        console::note(&format!(
            "wrote {} to {}",
            counted(tasks.len(), "case"),
            printable(&self.dir.to_string_lossy())
        ));
        Ok(Status::Done)
    }
}
