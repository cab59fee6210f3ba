//! Running a solver over a suite. The runner reports events; printing is someone else's job.

use std::borrow::Cow;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::thread;

use super::best_plans::BestPlans;
use super::facts::CaseFacts;
use super::repeats;
use super::saved_run::{Run, RunCase};
use super::setup::Setup;
use super::solver::{Solver, SolverResult};
use crate::formats::contest::{write_instance, write_plan};
use crate::formats::decode::decode;
use crate::formats::files;
use crate::model::Plan;
use crate::suite::record::Verdict;
use crate::suite::{Case, CaseFile, plan_path};
use crate::support::error::Result;

/// The plans in a saved run hold no more provinces than this in all, which is a few megabytes.
const MAX_SAVED_PROVINCES: usize = 2_000_000;

/// A solver, and the folder where its plans go as a submission.
pub struct Side<'a> {
    pub solver: &'a Solver<'a>,
    pub keep: Option<&'a Path>,
}

pub struct Runner<'a> {
    pub new: Side<'a>,
    pub old: Option<Side<'a>>,
    /// Is offered each valid plan as soon as it is found, by either solver.
    pub best_plans: Option<&'a BestPlans<'a>>,
    pub jobs: usize,
    pub setup: Setup,
    pub repeats: usize,
    /// The cases of all shards together.
    pub suite_size: usize,
    /// Called with each case's new result, and its old one.
    pub finished: &'a (dyn Fn(&RunCase, Option<&RunCase>) + Sync),
}

/// Something of the new solver's, and the same of the old one's if there is one.
type Pair<T> = (T, Option<T>);

impl Runner<'_> {
    /// If the solver's stop flag is raised, the run holds the cases finished by then.
    pub fn run(&self, cases: &[CaseFile], facts: &[CaseFacts]) -> Result<Run> {
        // A turn is one repeat of one case. Its result waits here until the case has them all.
        let waiting: Vec<_> = cases.iter().map(|_| Mutex::new(Vec::new())).collect();
        let mut done = self.in_parallel(cases.len() * self.repeats, |turn| {
            let (index, repeat) = (turn / self.repeats, turn % self.repeats);
            let seed = self.setup.first_seed() + repeat as u64;
            // Whichever solver runs second may find the caches warm, so they alternate.
            let old_goes_first = !(index + repeat).is_multiple_of(2);
            let Some(pair) = self.run_both(&cases[index], seed, old_goes_first)? else {
                return Ok(None);
            };
            let mut repeats = waiting[index].lock().unwrap_or_else(PoisonError::into_inner);
            repeats.push((seed, pair));
            if repeats.len() < self.repeats {
                return Ok(None);
            }
            let (mut new, mut old) = self.conclude(std::mem::take(&mut repeats))?;
            old.iter_mut().chain([&mut new]).for_each(|entry| facts[index].record_in(entry));
            (self.finished)(&new, old.as_ref());
            Ok(Some((index, (new, old))))
        })?;
        done.sort_by_key(|&(index, _)| index);
        let interrupted = done.len() < cases.len();
        let (new, old): (Vec<_>, Vec<_>) = done.into_iter().map(|(_, pair)| pair).unzip();
        let run_of = |side: &Side, cases| {
            let run = Run::new(cases, side.solver.recorded_in(&self.setup));
            if interrupted { Run { interrupted, mean_log_excess: None, ..run } } else { run }
        };
        let old = old.into_iter().flatten().collect();
        let against = self.old.as_ref().map(|side| Box::new(run_of(side, old)));
        Ok(Run { against, ..run_of(&self.new, new) })
    }

    /// Calls `take` for each turn, on `jobs` threads. The turns begin in order, so that few cases
    /// are half done at any time.
    fn in_parallel<T: Send>(
        &self,
        turns: usize,
        take: impl Fn(usize) -> Result<Option<T>> + Sync,
    ) -> Result<Vec<T>> {
        let (next, stop) = (AtomicUsize::new(0), self.new.solver.stop);
        let work = || -> Result<Vec<T>> {
            let mut done = Vec::new();
            while let turn = next.fetch_add(1, Relaxed)
                && turn < turns
                && !stop.load(Relaxed)
            {
                done.extend(take(turn).inspect_err(|_| stop.store(true, Relaxed))?);
            }
            Ok(done)
        };
        thread::scope(|scope| {
            let workers: Vec<_> = (0..self.jobs.min(turns)).map(|_| scope.spawn(work)).collect();
            workers.into_iter().try_fold(Vec::new(), |mut done, worker| {
                done.extend(
                    worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?,
                );
                Ok(done)
            })
        })
    }

    /// One right after the other, so that other load on the machine slows both. `None` if stopped.
    fn run_both(
        &self,
        case: &CaseFile,
        seed: u64,
        old_goes_first: bool,
    ) -> Result<Option<Pair<SolverResult>>> {
        let bytes = files::read(&case.path)?;
        let loaded = case.parse(&bytes)?;
        let input = solver_input(&bytes, &loaded)?;
        let file_name = Path::new(case.path.file_name().unwrap_or_default());
        let attempt = |side: &Side| -> Result<_> {
            let attempt = side.solver.attempt(&loaded, &input, file_name, seed)?;
            if let Some(best_plans) = self.best_plans
                && let Some(SolverResult { entry, plan: Some(plan), .. }) = &attempt
                && let Some(disparity) = entry.result.disparity()
            {
                best_plans.offer(&loaded, plan, disparity)?;
            }
            Ok(attempt)
        };
        let Some(old) = &self.old else { return Ok(attempt(&self.new)?.map(|new| (new, None))) };
        let (one, other) = if old_goes_first { (old, &self.new) } else { (&self.new, old) };
        let Some(first) = attempt(one)? else { return Ok(None) };
        let pair =
            |second| if old_goes_first { (second, Some(first)) } else { (first, Some(second)) };
        Ok(attempt(other)?.map(pair))
    }

    fn conclude(&self, mut repeats: Vec<(u64, Pair<SolverResult>)>) -> Result<Pair<RunCase>> {
        repeats.sort_by_key(|&(seed, _)| seed);
        let (new, old): (Vec<_>, Vec<_>) = repeats.into_iter().map(|(_, pair)| pair).unzip();
        let conclude = |side: &Side, attempts| {
            let attempt = repeats::representative(attempts, self.setup.first_seed());
            side.keep(&attempt).map(|()| attempt)
        };
        let SolverResult { mut entry, plan, .. } = conclude(&self.new, new)?;
        let fits = |plan: &Plan| plan.districts().len() <= MAX_SAVED_PROVINCES / self.suite_size;
        entry.plan = plan.filter(fits).map(|plan| write_plan(&plan).trim_end().replace('\n', " "));
        let old = self.old.as_ref().map(|side| conclude(side, old.into_iter().flatten().collect()));
        Ok((entry, old.transpose()?.map(|attempt| attempt.entry)))
    }
}

impl Side<'_> {
    fn keep(&self, attempt: &SolverResult) -> Result<()> {
        let (Some(folder), case) = (self.keep, &attempt.entry.result) else { return Ok(()) };
        let plan = plan_path(folder, &case.name);
        // What a solver printed before it failed would earn points from `grade`.
        if matches!(case.verdict, Verdict::Ok | Verdict::Invalid) {
            files::write(&plan, &attempt.output)?;
        }
        if !attempt.stderr.is_empty() {
            files::write(&plan.with_extension("err"), &attempt.stderr)?;
        }
        Ok(())
    }
}

/// The instance as a solver can be expected to read it, however its file was saved.
fn solver_input<'a>(bytes: &'a [u8], loaded: &Case) -> Result<Cow<'a, [u8]>> {
    Ok(match (write_instance(&loaded.instance), decode(bytes)?) {
        (Some(contest_layout), _) => contest_layout.into_bytes().into(),
        (None, Cow::Borrowed(text)) => text.as_bytes().into(),
        (None, Cow::Owned(text)) => text.into_bytes().into(),
    })
}
