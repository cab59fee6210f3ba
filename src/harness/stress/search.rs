//! Going through a schedule until the solver fails.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError, mpsc};
use std::thread;

use super::trial::Trial;
use super::{Coverage, Failure, Repeats, Schedule, Tester};
use crate::generate::{Generated, Recipe, generate};
use crate::support::error::Result;

pub struct Search {
    pub passed: u64,
    /// Instances whose optimum was needed, and was not found quickly.
    pub skipped: u64,
    pub coverage: Coverage,
    pub is_interrupted: bool,
    pub finding: Option<Finding>,
}

pub struct Finding {
    pub recipe: Recipe,
    pub failure: Box<Failure>,
    pub repeats: Repeats,
}

/// The results count in the schedule's order, so the finding is the same for any number of `jobs`.
pub fn search(
    tester: &Tester,
    schedule: &Schedule,
    jobs: usize,
    on_progress: impl Fn(),
) -> Result<Search> {
    let (mut passed, mut skipped, mut coverage) = (0, 0, Coverage::new());
    let last = try_in_order(tester, schedule, jobs, |recipe, trial| {
        if let Trial::Passed = trial {
            passed += 1;
            coverage.add(recipe);
        } else {
            skipped += 1;
        }
        on_progress();
    })?;
    let is_interrupted = matches!(last, Some((_, Trial::Stopped)));
    // All jobs have ended, so the repeats show how the solver does alone.
    let finding = match last {
        Some((recipe, Trial::Failed(failure))) => {
            Some(Finding { recipe, repeats: tester.repeat(&failure)?, failure })
        }
        _ => None,
    };
    Ok(Search { passed, skipped, coverage, is_interrupted, finding })
}

/// Gives the first trial that ends the search, if any does. Those before it go to `count`.
fn try_in_order(
    tester: &Tester,
    schedule: &Schedule,
    jobs: usize,
    mut count: impl FnMut(&Recipe, Trial),
) -> Result<Option<(Recipe, Trial)>> {
    let queue = Mutex::new(Some(schedule.recipes().enumerate()));
    let locked = || queue.lock().unwrap_or_else(PoisonError::into_inner);
    let next = || locked().as_mut()?.next();
    let (sender, results) = mpsc::channel();
    let work = move || {
        while let Some((index, recipe)) = next() {
            let trial = generate(&recipe.options())
                .and_then(|Generated { instance, plan }| tester.trial(instance, plan));
            if !trial.as_ref().is_ok_and(Trial::lets_search_go_on) {
                // All earlier instances have begun, and no later one matters.
                *locked() = None;
            }
            drop(sender.send((index, (recipe, trial))));
        }
    };
    thread::scope(|scope| {
        std::iter::repeat_n(work, jobs).for_each(|work| drop(scope.spawn(work)));
        let (mut early, mut due) = (HashMap::new(), 0);
        for (index, result) in results {
            early.insert(index, result);
            while let Some((recipe, trial)) = early.remove(&due) {
                match trial? {
                    trial if trial.lets_search_go_on() => count(&recipe, trial),
                    trial => return Ok(Some((recipe, trial))),
                }
                due += 1;
            }
        }
        Ok(None)
    })
}
