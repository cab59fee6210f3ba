//! `disparity validate`: whether instances keep the contest's limits and layout.

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::console;
use super::flags::GraphFlags;
use super::status::{COULD_NOT_WORK, Status, report_error};
use crate::formats::contest::strict::validate;
use crate::formats::{files, json};
use crate::harness::running::saved_run::FORMAT;
use crate::report::{BAD, GOOD};
use crate::suite::{CaseFile, open_suite};
use crate::support::error::Result;
use crate::support::message::for_command;
use crate::support::text::printable;

#[derive(clap::Args)]
#[command(mut_arg("district_field", |flag| flag.hide(true)))]
#[command(after_help = "\
The limits: H, W <= 200; N <= 10,000; 1 <= K <= N; 1 to 100,000 voters a province; every province \
present and connected.

Example:
  disparity validate --strict suite/*.txt")]
pub struct Args {
    /// Instances, or suites of them; - is standard input
    #[arg(required = true)]
    input: Vec<PathBuf>,
    /// Also demand the contest's layout, byte for byte
    #[arg(long)]
    strict: bool,
    /// Print the results as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    graph: GraphFlags,
}

#[derive(Serialize)]
struct Verdicts {
    format: u64,
    valid: bool,
    instances: Vec<FileVerdict>,
}

#[derive(Serialize)]
struct FileVerdict {
    file: String,
    valid: bool,
    message: String,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let (mut instances, mut all_were_read) = (Vec::new(), true);
        for finding in self.input.iter().flat_map(|path| self.examine_all(path)) {
            all_were_read &=
                finding.inspect_err(report_error).map(|finding| instances.push(finding)).is_ok();
        }
        let valid = all_were_read && instances.iter().all(|finding| finding.valid);
        if self.json {
            console::print(&json::write(&Verdicts { format: FORMAT, valid, instances }))?;
        } else {
            let line = |finding: &FileVerdict| match finding.valid {
                true => format!(
                    "{GOOD}valid{GOOD:#}: {}: {}\n",
                    printable(&finding.file),
                    finding.message
                ),
                false => format!("{BAD}invalid{BAD:#}: {}\n", finding.message),
            };
            console::print_styled(&instances.iter().map(line).collect::<String>())?;
        }
        Ok(if all_were_read { Status::failed_if(!valid) } else { Status::Code(COULD_NOT_WORK) })
    }

    fn examine_all(&self, path: &Path) -> Vec<Result<FileVerdict>> {
        let overrides = &self.graph.overrides(None);
        let cases = if path.is_dir() {
            open_suite(path, overrides)
        } else {
            CaseFile::alone(path, overrides).map(|case| vec![case])
        };
        cases.map_or_else(
            |error| vec![Err(error)],
            |cases| cases.iter().map(|case| self.examine(case)).collect(),
        )
    }

    fn examine(&self, case: &CaseFile) -> Result<FileVerdict> {
        let (bytes, file) = (files::read(&case.path)?, files::shown(&case.path));
        let found = validate(&bytes, &case.read.for_file(file), self.strict);
        Ok(FileVerdict {
            file: file.display().to_string(),
            valid: found.is_ok(),
            message: found.map_or_else(
                |error| error.in_file(file).message().line(for_command),
                |instance| instance.sizes(),
            ),
        })
    }
}
