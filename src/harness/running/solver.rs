//! Giving one instance to a user's solver, and judging what comes back.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::explain;
use super::process::{
    Ending, Environment, Execution, Launch, MemoryUse, ProcessLimits, Supervisor, launch_hint,
};
use super::saved_run::RunCase;
use super::setup::{Limits, SEED, Setup};
use super::stderr::{Excerpt, SEARCHED_BYTES};
use crate::check::{Source, check_file};
use crate::formats::files;
use crate::formats::plan::{Numbering, longest_plan};
use crate::model::{Instance, Plan};
use crate::suite::Case;
use crate::suite::record::{CaseResult, Verdict};
use crate::support::error::{Error, Result};
use crate::support::text::shortened;

const INPUT: &str = "{input}";
const OUTPUT: &str = "{output}";
const DISTRICTS: &str = "{districts}";

#[derive(Clone)]
pub struct Solver<'a> {
    /// The program and its arguments; never empty.
    pub command: &'a [OsString],
    pub environment: Environment,
    pub limits: ProcessLimits,
    pub numbering: Numbering,
    pub stop: &'a AtomicBool,
    pub supervisor: Arc<Supervisor>,
    /// Whether an attempt holds standard error, up to the output limit.
    pub keeps_stderr: bool,
}

/// One run of a solver on one instance.
pub struct SolverResult {
    pub entry: RunCase,
    pub ending: Ending,
    pub output: Vec<u8>,
    /// Empty unless [`Solver::keeps_stderr`].
    pub stderr: Vec<u8>,
    /// The plan, if it was accepted.
    pub plan: Option<Plan>,
}

impl Solver<'_> {
    fn mentions(&self, placeholder: &str) -> bool {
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
    pub fn attempt(
        &self,
        case: &Case,
        input: &[u8],
        file_name: &Path,
        seed: u64,
    ) -> Result<Option<SolverResult>> {
        let scratch_error = |error| Error::io("write a temporary file", error);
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

        let shown = |path: &Option<PathBuf>| {
            path.as_ref().map(|path| path.display().to_string()).unwrap_or_default()
        };
        let command = self.filled_command(&[
            (SEED, seed.to_string()),
            (DISTRICTS, case.instance.districts().to_string()),
            (OUTPUT, shown(&output_file)),
            (INPUT, shown(&input_file)),
        ]);
        let max_plan_bytes = longest_plan(&case.instance);
        let launch = Launch {
            command: &command,
            environment: &self.environment,
            stdin,
            output_file: output_file.as_deref(),
            // One more, so that the checker sees that the plan is too long.
            max_stdout_bytes: max_plan_bytes as usize + 1,
            max_stderr_bytes: if self.keeps_stderr {
                self.limits.output_bytes as usize
            } else {
                SEARCHED_BYTES
            },
            limits: self.limits,
            stop: self.stop,
        };
        let mut execution =
            self.supervisor.execute(launch).map_err(|error| self.cannot_run(error))?;
        if execution.ending == Ending::Stopped {
            return Ok(None);
        }
        let output = match &output_file {
            Some(file) if !file.is_file() => None,
            Some(file) => Some(files::read_up_to(file, max_plan_bytes)?),
            None => Some(std::mem::take(&mut execution.stdout)),
        };
        Ok(Some(self.judge(case, execution, output)))
    }

    fn filled_command(&self, values: &[(&str, String)]) -> Vec<OsString> {
        let fill = |word: &str| {
            values.iter().fold(word.to_owned(), |word, (name, value)| word.replace(name, value))
        };
        let words = self.command.iter();
        words.map(|word| word.to_str().map_or(word.clone(), |word| fill(word).into())).collect()
    }

    fn judge(
        &self,
        case: &Case,
        mut execution: Execution,
        output: Option<Vec<u8>>,
    ) -> SolverResult {
        // Go grows its stacks on the heap, so only its own word shows an overflow.
        if execution.ending == Ending::MemoryLimit
            && Excerpt::of(&execution.stderr_tail).names_stack_overflow()
        {
            execution.memory_use = Some(MemoryUse::Stack);
        }
        let (mut result, plan) = self.verdict(case, &execution, output.as_deref());
        let mut excerpt = Excerpt::default();
        if !result.is_ok() {
            excerpt = Excerpt::of(&execution.stderr_tail);
            if let Some(cause) = excerpt.cause.filter(|_| result.verdict == Verdict::Crashed) {
                result.record.message += &format!(": {cause}");
            }
            let hint = explain::memory_hint(&execution, self.limits, self.command);
            if let Some(hint) = hint.or_else(|| self.districts_hint(&case.instance, result.verdict))
            {
                result.record.message = result.record.message.with_hint(hint);
            }
        }
        let seconds = |time: Duration| time.as_micros() as f64 / 1e6;
        let entry = RunCase {
            result,
            stderr: excerpt.lines,
            seconds: seconds(execution.time),
            cpu_seconds: Some(seconds(execution.cpu_time)),
            peak_memory_bytes: execution.peak_memory_bytes,
            digest: None,
            provinces: None,
            districts: None,
            family: None,
            lower_bound: None,
            meets_bound: false,
            reproduce: None,
            relative_score: None,
            excess_ratio: None,
            repeats: Vec::new(),
            follow_up: Vec::new(),
            plans_differ: false,
            plan: None,
        };
        let stderr = if self.keeps_stderr { execution.stderr_tail } else { Vec::new() };
        SolverResult {
            entry,
            ending: execution.ending,
            output: output.unwrap_or_default(),
            stderr,
            plan,
        }
    }

    /// The result, and the plan if it is accepted.
    fn verdict(
        &self,
        case: &Case,
        execution: &Execution,
        output: Option<&[u8]>,
    ) -> (CaseResult, Option<Plan>) {
        let thresholds = case.thresholds.as_ref();
        let (verdict, how) = match (explain::failure(execution, self.limits), output) {
            (Some(failure), _) => failure,
            (None, None) => (Verdict::Missing, format!("wrote no file at {OUTPUT}")),
            (None, Some(output)) => {
                let source = Source { name: None, numbering: self.numbering };
                let checked = check_file(&case.instance, output, source);
                let result = CaseResult::checked(&case.name, &checked.outcome, thresholds);
                return (result, checked.plan.filter(|_| checked.outcome.is_ok()));
            }
        };
        (CaseResult::failed(&case.name, verdict, format!("the solver {how}"), thresholds), None)
    }

    /// For a solver that failed on a graph, and whose command holds K in no form.
    fn districts_hint(&self, instance: &Instance, verdict: Verdict) -> Option<String> {
        let districts = instance.districts().to_string();
        let holds_number = |word: &OsString| {
            word.to_string_lossy().split([' ', '=']).any(|part| part == districts)
        };
        let is_told = self.mentions(DISTRICTS) || self.command.iter().any(holds_number);
        let may_be_why = matches!(verdict, Verdict::Crashed | Verdict::Missing | Verdict::Invalid);
        (instance.grid().is_none() && !is_told && may_be_why).then(|| {
            format!(
                "a graph file does not hold K; put {DISTRICTS} in the solver's command, as in \
                 --districts {DISTRICTS}"
            )
        })
    }

    fn cannot_run(&self, error: io::Error) -> Error {
        let program = self.command[0].to_string_lossy();
        let is_whole_line = error.kind() == io::ErrorKind::NotFound && program.contains(' ');
        let no_shell = "no shell is involved: give each word as an argument of its own";
        let not_built = "the old commit has no such file; give --build the command that makes it";
        let hint = match &self.environment.folder {
            Some(folder) if !folder.join(&*program).exists() => Some(not_built.into()),
            _ => launch_hint(&program, &error),
        };
        Error::io(&format!("run \"{}\"", shortened(&program, 200)), error)
            .or_hint(hint)
            .or_hint(is_whole_line.then_some(no_shell))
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
