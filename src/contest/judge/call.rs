//! What all protocols share: a judge's call, the scoring of an output, and the reply.

use std::path::{Path, PathBuf};

use crate::check::{Fault, Invalid, Outcome, Problem, Source, check_file};
use crate::formats::contest::answer::read_answer;
use crate::formats::files;
use crate::formats::instance::ReadOptions;
use crate::formats::instance_file::load_instance;
use crate::formats::plan::{Numbering, longest_plan};
use crate::model::Instance;
use crate::score::{CaseThresholds, FULL_POINTS, ThresholdSource};
use crate::suite::record::Record;
use crate::support::error::{Error, Result};
use crate::support::message::for_command;
use crate::support::text::{counted, shortened};

const MAX_MESSAGE_CHARS: usize = 400;

/// What the judge asked for.
pub struct Call {
    pub arguments: Vec<PathBuf>,
    pub thresholds: Option<CaseThresholds>,
    pub read: ReadOptions,
    pub numbering: Numbering,
    /// testlib's `-appes`.
    pub wants_xml: bool,
    /// For a testlib judge that awards the number after `points` as it stands.
    pub wants_whole_points: bool,
}

#[derive(Default)]
pub struct Reply {
    pub exit_code: u8,
    pub stdout: String,
    pub stderr: String,
}

/// A scored output.
pub struct Scored {
    pub points: u32,
    pub fault: Option<Fault>,
    /// One line that starts with our own words, safe for every judge.
    pub message: String,
}

impl Scored {
    /// The share of the full score as a decimal, which is exact: 20 divides 100.
    pub fn fraction(&self) -> String {
        let hundredths = self.points * (100 / FULL_POINTS);
        let text = format!("{}.{:02}", hundredths / 100, hundredths % 100);
        text.strip_suffix('0').unwrap_or(&text).to_owned()
    }
}

impl Call {
    pub fn usage(&self, expected: &str) -> Error {
        Error::new(format!(
            "found {}, expected {expected}",
            counted(self.arguments.len(), "argument")
        ))
    }

    pub fn score(&self, input: &Path, output: &Path, answer: Option<&Path>) -> Result<Scored> {
        let instance = load_instance(input, &self.read)?;
        let thresholds = self.thresholds(&instance, answer)?;
        let record = Record::new(&self.check(&instance, output)?, Some(&thresholds));
        let source = thresholds.origin.describe();
        let message = format!(
            "{} ({}, from {source})",
            judge_safe(&record.message.line(for_command)),
            judge_safe(&thresholds.values.to_string())
        );
        Ok(Scored { points: record.points.unwrap_or(0), fault: record.fault, message })
    }

    /// Never from the input's name: judges rename their files.
    fn thresholds(&self, instance: &Instance, answer: Option<&Path>) -> Result<CaseThresholds> {
        let last_line = instance
            .thresholds()
            .map(|thresholds| CaseThresholds::new(thresholds.clone(), ThresholdSource::LastLine));
        if let Some(thresholds) = self.thresholds.clone().or(last_line) {
            return Ok(thresholds);
        }
        let read =
            |path: &Path| read_answer(&files::read(path)?).map_err(|error| error.in_file(path));
        let thresholds = answer.map(read).transpose()?.flatten().ok_or_else(|| {
            Error::new("no thresholds to score with")
                .with_hint("pass --x and --y, end the input with a line X Y, or write X=1.02 Y=2 in the answer file")
        })?;
        Ok(CaseThresholds::new(thresholds, ThresholdSource::AnswerFile))
    }

    /// An output that was never written is the contestant's doing.
    pub fn check(&self, instance: &Instance, output: &Path) -> Result<Outcome> {
        if !files::is_stdin(output) && matches!(output.try_exists(), Ok(false)) {
            return Ok(Err(Invalid::new(
                Fault::Malformed,
                vec![Problem::new("there is no output file")],
            )));
        }
        let bytes = files::read_up_to(output, longest_plan(instance))?;
        Ok(check_file(instance, &bytes, Source { name: None, numbering: self.numbering }).outcome)
    }
}

/// Printable ASCII only: CMS fails on some other characters and uses `%` for formatting, and not
/// every judge escapes a message before it puts it on a page.
pub fn judge_safe(message: &str) -> String {
    let safe = |c: char| {
        if (' '..='~').contains(&c) && !matches!(c, '%' | '<' | '>' | '&' | '\\') { c } else { '?' }
    };
    shortened(&message.replace("<=", "at most").replace(" < ", " below "), MAX_MESSAGE_CHARS)
        .chars()
        .map(safe)
        .collect()
}
