//! Giving one instance to a user's solver, and judging what comes back.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::process::{Ending, Execution, Launch, ProcessLimits, Supervisor};
use super::saved_run::RunCase;
use super::setup::{Limits, Setup};
use crate::check::{Source, check_file};
use crate::error::{Error, Result};
use crate::formats::files::{self, MIB};
use crate::formats::plan::{Numbering, longest_plan};
use crate::model::Plan;
use crate::suite::Task;
use crate::suite::record::{Case, Verdict};
use crate::text::shortened;

const INPUT: &str = "{input}";
const OUTPUT: &str = "{output}";
const DISTRICTS: &str = "{districts}";
pub const SEED: &str = "{seed}";
const STDERR_LINES: usize = 10;
const STDERR_TAIL: usize = 2048;

#[derive(Clone)]
pub struct Solver<'a> {
    /// The program and its arguments; never empty.
    pub command: &'a [OsString],
    pub limits: ProcessLimits,
    pub numbering: Numbering,
    pub stop: &'a AtomicBool,
    pub supervisor: Arc<Supervisor>,
    /// Whether an attempt holds standard error up to the output limit.
    pub keeps_stderr: bool,
}

pub struct Attempt {
    pub entry: RunCase,
    pub output: Vec<u8>,
    pub stderr: Vec<u8>,
    /// The plan, if it was accepted.
    pub plan: Option<Plan>,
}

impl Solver<'_> {
    pub fn mentions(&self, placeholder: &str) -> bool {
        self.command.iter().any(|word| word.to_string_lossy().contains(placeholder))
    }

    /// `setup` with this solver's command and limits.
    pub fn recorded_in(&self, setup: &Setup) -> Setup {
        let ProcessLimits { time, memory_bytes, output_bytes, stack_bytes } = self.limits;
        let limits =
            Limits { seconds: time.as_secs_f64(), memory_bytes, output_bytes, stack_bytes };
        let command = self.command.iter().map(|word| word.to_string_lossy().into_owned());
        Setup { command: Some(command.collect()), limits: Some(limits), ..setup.clone() }
    }

    /// Runs the solver on `input`, which `{input}` offers under `file_name`. `None` if stopped.
    pub fn attempt(&self, task: &Task, input: &[u8], file_name: &Path) -> Result<Option<Attempt>> {
        self.attempt_with_seed(task, input, file_name, 1)
    }

    pub fn attempt_with_seed(
        &self,
        task: &Task,
        input: &[u8],
        file_name: &Path,
        seed: usize,
    ) -> Result<Option<Attempt>> {
        let scratch_error = |error| Error::io("write a temporary file", &error);
        // The solver gets a copy, so that it cannot harm the suite.
        let scratch = (self.mentions(INPUT) || self.mentions(OUTPUT))
            .then(tempfile::tempdir)
            .transpose()
            .map_err(scratch_error)?;
        let input_file = scratch.as_ref().map(|folder| folder.path().join(file_name));
        let output_file = scratch
            .as_ref()
            .filter(|_| self.mentions(OUTPUT))
            .map(|folder| folder.path().join("plan.out"));
        let stdin = copy_for_solver(input, input_file.as_deref()).map_err(scratch_error)?;

        let shown = |path: &Option<std::path::PathBuf>| {
            path.as_ref().map(|path| path.display().to_string()).unwrap_or_default()
        };
        let values = [
            (SEED, seed.to_string()),
            (DISTRICTS, task.instance.districts().to_string()),
            (OUTPUT, shown(&output_file)),
            (INPUT, shown(&input_file)),
        ];
        let fill = |word: &OsString| match word.to_str() {
            Some(word) => values
                .iter()
                .fold(word.to_owned(), |word, (name, value)| word.replace(name, value))
                .into(),
            None => word.clone(),
        };
        let cap = longest_plan(&task.instance);
        let launch = Launch {
            command: &self.command.iter().map(fill).collect::<Vec<_>>(),
            stdin,
            output_file: output_file.as_deref(),
            kept_bytes: cap as usize + 1,
            kept_stderr_bytes: if self.keeps_stderr {
                self.limits.output_bytes as usize
            } else {
                STDERR_TAIL
            },
            limits: self.limits,
            stop: self.stop,
        };
        let mut execution =
            self.supervisor.execute(launch).map_err(|error| self.cannot_run(&error))?;
        let output = match &output_file {
            Some(file) => file.is_file().then(|| files::read_up_to(file, cap)).transpose()?,
            None => Some(std::mem::take(&mut execution.stdout)),
        };
        let seconds = |time: Duration| time.as_micros() as f64 / 1e6;
        Ok(self.judge(task, &execution, output.as_deref()).map(|(case, plan)| {
            let entry = RunCase {
                stderr: if case.is_ok() { Vec::new() } else { last_lines(&execution.stderr_tail) },
                case,
                seconds: seconds(execution.time),
                cpu_seconds: Some(seconds(execution.cpu_time)),
                peak_memory_bytes: execution.peak_memory_bytes,
                digest: None,
                provinces: Some(task.instance.provinces()),
                family: None,
                relative_score: None,
                excess_ratio: None,
                repeats: Vec::new(),
                plan: None,
            };
            Attempt {
                entry,
                output: output.unwrap_or_default(),
                stderr: execution.stderr_tail,
                plan,
            }
        }))
    }

    fn judge(
        &self,
        task: &Task,
        execution: &Execution,
        output: Option<&[u8]>,
    ) -> Option<(Case, Option<Plan>)> {
        let (ProcessLimits { time, memory_bytes, output_bytes, .. }, scale) =
            (self.limits, task.scale.as_ref());
        let (verdict, how) = match (&execution.ending, output) {
            (Ending::Stopped, _) => return None,
            (Ending::Succeeded, Some(output)) => {
                let checked = check_file(
                    &task.instance,
                    output,
                    Source { name: None, numbering: self.numbering },
                );
                let case = Case::checked(&task.name, &checked.outcome, scale);
                return Some((case, checked.plan.filter(|_| checked.outcome.is_ok())));
            }
            (Ending::Succeeded, None) => (Verdict::Missing, format!("wrote no file at {OUTPUT}")),
            (Ending::Crashed(how), _) => (Verdict::Crashed, how.clone()),
            (Ending::TimeLimit, _) => {
                (Verdict::TimeLimit, format!("ran longer than {} s", time.as_secs_f64()))
            }
            (Ending::MemoryLimit, _) => {
                (Verdict::MemoryLimit, format!("used more than {} MiB", memory_bytes / MIB))
            }
            (Ending::OutputLimit, _) => {
                (Verdict::OutputLimit, format!("wrote more than {} MiB", output_bytes / MIB))
            }
        };
        Some((Case::failed(&task.name, verdict, format!("the solver {how}"), scale), None))
    }

    fn cannot_run(&self, error: &io::Error) -> Error {
        let program = self.command[0].to_string_lossy();
        let hint = match error.kind() {
            io::ErrorKind::NotFound if program.contains(' ') => {
                Some("no shell is involved: give each word as an argument of its own".into())
            }
            io::ErrorKind::NotFound if !program.contains('/') && Path::new(&*program).exists() => {
                Some(format!("try ./{program}"))
            }
            io::ErrorKind::NotFound if Path::new(&*program).exists() => Some(
                "the interpreter on its first line is missing, or that line ends in CRLF".into(),
            ),
            io::ErrorKind::PermissionDenied => {
                Some("make it executable, or name its interpreter first".to_owned())
            }
            _ => None,
        };
        Error::io(&format!("run \"{}\"", shortened(&program, 200)), error).or_hint(hint)
    }
}

/// A file is used for standard input, so a solver that never reads it cannot block anyone.
fn copy_for_solver(input: &[u8], path: Option<&Path>) -> io::Result<File> {
    if let Some(path) = path {
        fs::write(path, input)?;
        return File::open(path);
    }
    let mut file = tempfile::tempfile()?;
    file.write_all(input)?;
    file.rewind()?;
    Ok(file)
}

fn last_lines(stderr: &[u8]) -> Vec<String> {
    let text = String::from_utf8_lossy(&stderr[stderr.len().saturating_sub(STDERR_TAIL)..]);
    let lines: Vec<&str> =
        text.split(['\n', '\r']).filter(|line| !line.trim().is_empty()).collect();
    // Colours are dropped; any other control character is made visible.
    let plain = |line: &&str| shortened(&anstream::adapter::strip_str(line).to_string(), 300);
    lines[lines.len().saturating_sub(STDERR_LINES)..].iter().map(plain).collect()
}
