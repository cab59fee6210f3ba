//! Running a solver over a suite. The runner reports events; printing is someone else's job.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::thread;

use super::best_plans::BestPlans;
use super::facts::CaseFacts;
use super::repeats;
use super::saved_run::{Run, RunCase};
use super::setup::Setup;
use super::side::{Side, SolverInput};
use super::solver::SolverResult;
use crate::formats::contest::write_plan;
use crate::model::Plan;
use crate::suite::CaseFile;
use crate::support::error::Result;

/// The plans in a saved run hold no more provinces than this in all, which is a few megabytes.
const MAX_SAVED_PROVINCES: usize = 2_000_000;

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
    /// Whether a case's old and new results so far call for one more repeat of both solvers.
    pub needs_follow_up: &'a (dyn Fn(&RunCase, &RunCase) -> bool + Sync),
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
            let repeats = {
                let mut repeats = waiting[index].lock().unwrap_or_else(PoisonError::into_inner);
                repeats.push((seed, pair));
                if repeats.len() < self.repeats {
                    return Ok(None);
                }
                std::mem::take(&mut *repeats)
            };
            let Some((mut new, mut old)) = self.conclude(&cases[index], repeats)? else {
                return Ok(None);
            };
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
        let input = SolverInput::new(case, seed, self.setup.shuffle)?;
        let attempt = |side: &Side| -> Result<_> {
            let attempt = side.run(&input)?;
            if let Some(best_plans) = self.best_plans
                && let Some(SolverResult { entry, plan: Some(plan), .. }) = &attempt
                && let Some(disparity) = entry.result.disparity()
            {
                best_plans.offer(&input.case, plan, disparity);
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

    /// Makes one result of a case's repeats, and follows it up. `None` if stopped.
    fn conclude(
        &self,
        case: &CaseFile,
        mut repeats: Vec<(u64, Pair<SolverResult>)>,
    ) -> Result<Option<Pair<RunCase>>> {
        repeats.sort_by_key(|&(seed, _)| seed);
        let (new, old): (Vec<_>, Vec<_>) = repeats.into_iter().map(|(_, pair)| pair).unzip();
        let representative = |attempts| repeats::representative(attempts, &self.setup);
        let mut new = representative(new);
        let mut old = old.into_iter().collect::<Option<_>>().map(representative);

        let mut seed = self.setup.first_seed() + self.repeats as u64;
        while let Some(old) = &mut old
            && (self.needs_follow_up)(&old.attempt.entry, &new.attempt.entry)
        {
            let Some((by_new, Some(by_old))) = self.run_both(case, seed, seed.is_multiple_of(2))?
            else {
                return Ok(None);
            };
            old.attempt.entry.follow_up.push(by_old.entry.as_repeat(seed));
            new.follow_up(by_new, seed, &self.setup);
            seed += 1;
        }

        for (side, shown) in self.old.iter().zip(&old).chain([(&self.new, &new)]) {
            side.keep(&shown.attempt, case, self.setup.shuffle.then_some(shown.seed));
        }
        let SolverResult { mut entry, plan, .. } = new.attempt;
        let fits = |plan: &Plan| plan.districts().len() <= MAX_SAVED_PROVINCES / self.suite_size;
        entry.plan = plan.filter(fits).map(|plan| write_plan(&plan).trim_end().replace('\n', " "));
        Ok(Some((entry, old.map(|old| old.attempt.entry))))
    }

    /// Runs the quickest failure of a run again, with nothing beside it. Gives its case's name if it
    /// then passes.
    pub fn passes_alone(&self, run: &Run, cases: &[CaseFile]) -> Option<String> {
        let failed = run.cases.iter().zip(cases).filter(|(entry, _)| !entry.result.is_ok());
        let quickest = failed.min_by(|(a, _), (b, _)| a.seconds.total_cmp(&b.seconds));
        let was_side_by_side = self.jobs.min(cases.len() * self.repeats) > 1;
        let (entry, case) = quickest.filter(|_| was_side_by_side && !run.interrupted)?;
        // An error here must not cost the run's results.
        let input =
            SolverInput::new(case, entry.failed_seed(&self.setup), self.setup.shuffle).ok()?;
        self.new.run(&input).ok()??.entry.result.is_ok().then(|| case.name.clone())
    }
}
