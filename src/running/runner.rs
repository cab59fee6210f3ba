//! Running a solver over a suite. The runner reports events; printing is someone else's job.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

use rayon::prelude::*;

use super::saved_run::{Run, RunCase};
use super::solver::Solver;
use crate::error::Result;
use crate::formats::contest::write_instance;
use crate::formats::decode::decode;
use crate::formats::files;
use crate::suite::digest::instance_digest;
use crate::suite::record::Verdict;
use crate::suite::{CaseFile, Task};

pub struct Runner<'a> {
    pub solver: &'a Solver<'a>,
    pub jobs: usize,
    /// Where the plans go, as a submission.
    pub keep: Option<&'a Path>,
    pub finished: &'a (dyn Fn(&RunCase) + Sync),
}

/// Reads every instance once, so that a broken one is found before any solver runs.
pub fn digests(cases: &[CaseFile]) -> Result<Vec<String>> {
    let digests: Vec<_> =
        cases.par_iter().map(|case| Ok(instance_digest(&case.load()?.instance))).collect();
    digests.into_iter().collect()
}

pub fn kept_plan(folder: &Path, case_name: &str) -> PathBuf {
    folder.join(format!("{case_name}.out"))
}

impl Runner<'_> {
    /// If the solver's stop flag is raised, the run holds the cases finished by then.
    pub fn run(&self, cases: &[CaseFile], digests: &[String]) -> Result<Run> {
        let next = AtomicUsize::new(0);
        let work = || -> Result<Vec<(usize, RunCase)>> {
            let mut done = Vec::new();
            while let index = next.fetch_add(1, Relaxed)
                && index < cases.len()
                && !self.solver.stop.load(Relaxed)
            {
                let entry = self
                    .run_case(&cases[index])
                    .inspect_err(|_| self.solver.stop.store(true, Relaxed))?;
                let entry =
                    entry.map(|entry| RunCase { digest: Some(digests[index].clone()), ..entry });
                done.extend(entry.inspect(self.finished).map(|entry| (index, entry)));
            }
            Ok(done)
        };
        let lists: Vec<_> = thread::scope(|scope| {
            let workers: Vec<_> =
                (0..self.jobs.min(cases.len())).map(|_| scope.spawn(work)).collect();
            workers
                .into_iter()
                .map(|worker| {
                    worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
                })
                .collect()
        });
        let mut done = lists.into_iter().collect::<Result<Vec<_>>>()?.concat();
        done.sort_by_key(|&(index, _)| index);
        let interrupted = done.len() < cases.len();
        Ok(Run { interrupted, ..Run::new(done.into_iter().map(|(_, entry)| entry).collect()) })
    }

    fn run_case(&self, case: &CaseFile) -> Result<Option<RunCase>> {
        let bytes = files::read(&case.path)?;
        let task = case.parse(&bytes)?;
        let file_name = Path::new(case.path.file_name().unwrap_or_default());
        let Some(attempt) = self.solver.attempt(&task, &plain_input(&bytes, &task)?, file_name)?
        else {
            return Ok(None);
        };
        // What a solver printed before it failed would earn points from `grade`.
        let is_whole = matches!(attempt.entry.case.verdict, Verdict::Ok | Verdict::Invalid);
        if let Some(folder) = self.keep.filter(|_| is_whole) {
            files::write(&kept_plan(folder, &case.name), &attempt.output)?;
        }
        Ok(Some(attempt.entry))
    }
}

/// The instance as a solver can be expected to read it, however its file was saved.
fn plain_input<'a>(bytes: &'a [u8], task: &Task) -> Result<Cow<'a, [u8]>> {
    Ok(match (write_instance(&task.instance), decode(bytes)?) {
        (Some(contest_layout), _) => contest_layout.into_bytes().into(),
        (None, Cow::Borrowed(text)) => text.as_bytes().into(),
        (None, Cow::Owned(text)) => text.into_bytes().into(),
    })
}
