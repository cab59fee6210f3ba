//! One solver's part in a repeat: what it is given, and what is kept of its answer.

use std::borrow::Cow;
use std::path::Path;
use std::sync::OnceLock;

use super::shuffle::ShuffledCopy;
use super::solver::{Solver, SolverResult};
use crate::check::{Source, check_file};
use crate::formats::contest::write_instance;
use crate::formats::decode::decode;
use crate::formats::files;
use crate::suite::record::Verdict;
use crate::suite::{Case, CaseFile, plan_path};
use crate::support::error::{Error, Result};

/// What both solvers get in one repeat of one case.
pub struct SolverInput<'a> {
    pub case: Case,
    copy: Option<ShuffledCopy>,
    /// As a solver can be expected to read it, however the file was saved.
    text: String,
    file_name: &'a Path,
    seed: u64,
}

impl<'a> SolverInput<'a> {
    pub fn new(file: &'a CaseFile, seed: u64, shuffles: bool) -> Result<Self> {
        let bytes = files::read(&file.path)?;
        let case = file.parse(&bytes)?;
        let copy = shuffles.then(|| ShuffledCopy::new(&case, seed)).transpose()?;
        let (seen, seed) = copy.as_ref().map_or((&case, seed), |it| (&it.case, it.solver_seed));
        let text = write_instance(&seen.instance)
            .map_or_else(|| decode(&bytes).map(Cow::into_owned), Ok)?;
        let file_name = Path::new(file.path.file_name().unwrap_or_default());
        Ok(Self { case, copy, text, file_name, seed })
    }
}

/// The old or the new solver, and the folder where its plans go as a submission.
pub struct Side<'a> {
    pub solver: &'a Solver<'a>,
    folder: Option<&'a Path>,
    /// The first file that could not be kept. It must not cost the run's other results.
    pub failure: OnceLock<Error>,
}

impl<'a> Side<'a> {
    pub fn new(solver: &'a Solver<'a>, folder: Option<&'a Path>) -> Self {
        Self { solver, folder, failure: OnceLock::new() }
    }

    /// The message has the numbers that the solver saw, and the plan those of the suite. `None` if
    /// it was stopped.
    pub fn run(&self, input: &SolverInput) -> Result<Option<SolverResult>> {
        let seen = input.copy.as_ref().map_or(&input.case, |copy| &copy.case);
        let mut attempt =
            self.solver.attempt(seen, input.text.as_bytes(), input.file_name, input.seed)?;
        if let Some((attempt, copy)) = attempt.as_mut().zip(input.copy.as_ref()) {
            attempt.plan = attempt.plan.as_ref().map(|plan| copy.turn_back(plan));
        }
        Ok(attempt)
    }

    /// A failure on the copy of `shuffle_seed` also leaves that copy, and the output as it was.
    pub fn keep(&self, attempt: &SolverResult, file: &CaseFile, shuffle_seed: Option<u64>) {
        if let Some(Err(error)) = self.folder.map(|it| self.write(it, attempt, file, shuffle_seed))
        {
            self.failure.get_or_init(|| error);
        }
    }

    fn write(
        &self,
        folder: &Path,
        attempt: &SolverResult,
        file: &CaseFile,
        shuffle_seed: Option<u64>,
    ) -> Result<()> {
        let path = plan_path(folder, &file.name);
        let write = |extension, bytes: &[u8]| files::write(&path.with_extension(extension), bytes);
        let verdict = attempt.entry.result.verdict;
        // What a solver printed before it failed would earn points from `grade`.
        let mut plan =
            matches!(verdict, Verdict::Ok | Verdict::Invalid).then(|| attempt.output.clone());
        if let Some(seed) = shuffle_seed {
            let copy = ShuffledCopy::new(&file.load()?, seed)?;
            if verdict != Verdict::Ok {
                write(
                    "shuffled.in",
                    write_instance(&copy.case.instance).unwrap_or_default().as_bytes(),
                )?;
                // As a log, so that `grade` does not take it for a plan.
                plan.iter().try_for_each(|output| write("shuffled.log", output))?;
            }
            plan = plan.map(|output| self.turned_back(&copy, &output).unwrap_or(output));
        }
        plan.iter().try_for_each(|plan| files::write(&path, plan))?;
        if !attempt.stderr.is_empty() {
            write("err", &attempt.stderr)?;
        }
        Ok(())
    }

    /// `None` for output without a district for each province, which is invalid in any numbers.
    fn turned_back(&self, copy: &ShuffledCopy, output: &[u8]) -> Option<Vec<u8>> {
        let numbering = self.solver.numbering;
        let plan = check_file(&copy.case.instance, output, Source { name: None, numbering }).plan?;
        let line = |&district: &u32| {
            format!("{}\n", i64::from(district) - 1 + i64::from(numbering.first()))
        };
        Some(copy.turn_back(&plan).districts().iter().map(line).collect::<String>().into())
    }
}
