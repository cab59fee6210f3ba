//! Looking for an instance on which a solver fails, and making it small.

mod schedule;
mod shrink;

use std::path::Path;
use std::time::{Duration, Instant};

pub use schedule::Schedule;

use crate::check::{Fault, check};
use crate::error::Result;
use crate::formats::contest::write_instance;
use crate::generate::{GenerateOptions, Generated, generate};
use crate::model::{Disparity, Instance, Plan};
use crate::running::solver::{Attempt, Solver};
use crate::solve::{Effort, SolveOptions, solve};
use crate::suite::Task;
use crate::suite::record::Verdict;

/// Enough for any instance that is solved exactly, and little beside starting a process.
const REFERENCE_EFFORT: Effort = Effort::Iterations(200);

pub struct Failure {
    pub instance: Instance,
    pub attempt: Attempt,
    /// A plan that beats the solver's, if that is the failure.
    pub better: Option<(Plan, Disparity)>,
}

impl Failure {
    /// What must stay the same while shrinking, so that one bug is not traded for another.
    fn kind(&self) -> (Verdict, Option<Fault>, Option<&str>) {
        let case = &self.attempt.entry.case;
        let how_it_crashed = (case.verdict == Verdict::Crashed).then_some(&*case.result.message);
        (case.verdict, case.result.fault, how_it_crashed)
    }
}

pub enum Search {
    AllPassed,
    Stopped { passed: u64 },
    Failed { passed: u64, options: GenerateOptions, failure: Box<Failure> },
}

enum Trial {
    Passed,
    Stopped,
    Failed(Box<Failure>),
}

pub struct Stress<'a> {
    pub solver: &'a Solver<'a>,
    pub must_be_optimal: bool,
}

impl Stress<'_> {
    pub fn search(&self, schedule: &Schedule, passed_one: impl Fn()) -> Result<Search> {
        for passed in 0..schedule.count {
            let options = schedule.options(passed, self.must_be_optimal);
            let Generated { instance, plan } = generate(&options)?;
            match self.trial(instance, plan)? {
                Trial::Passed => passed_one(),
                Trial::Stopped => return Ok(Search::Stopped { passed }),
                Trial::Failed(failure) => return Ok(Search::Failed { passed, options, failure }),
            }
        }
        Ok(Search::AllPassed)
    }

    /// Also returns whether shrinking came to its end within `time`.
    pub fn shrink(
        &self,
        mut failure: Box<Failure>,
        time: Duration,
    ) -> Result<(Box<Failure>, bool)> {
        let started = Instant::now();
        let mut shrinker = shrink::Shrinker::default();
        while let Some(smaller) = shrinker.next_candidate(&failure.instance) {
            if started.elapsed() >= time {
                return Ok((failure, false));
            }
            match self.trial(smaller, None)? {
                Trial::Failed(again) if again.kind() == failure.kind() => {
                    failure = again;
                    shrinker.succeeded();
                }
                Trial::Stopped => return Ok((failure, false)),
                _ => {}
            }
        }
        Ok((failure, true))
    }

    fn trial(&self, instance: Instance, planted: Option<Plan>) -> Result<Trial> {
        let input = write_instance(&instance).unwrap_or_default();
        let task = Task { name: "smallest".into(), instance, scale: None };
        let Some(attempt) =
            self.solver.attempt(&task, input.as_bytes(), Path::new("instance.txt"))?
        else {
            return Ok(Trial::Stopped);
        };
        let (instance, mut better) = (task.instance, None);
        if let Some(achieved) = attempt.entry.case.disparity() {
            if self.must_be_optimal {
                better = reference(&instance, planted)?.filter(|&(_, best)| best < achieved);
            }
            if better.is_none() {
                return Ok(Trial::Passed);
            }
        }
        Ok(Trial::Failed(Box::new(Failure { instance, attempt, better })))
    }
}

fn reference(instance: &Instance, planted: Option<Plan>) -> Result<Option<(Plan, Disparity)>> {
    let plan = match planted {
        Some(plan) => plan,
        None => {
            solve(instance, &SolveOptions { effort: REFERENCE_EFFORT, ..SolveOptions::default() })?
                .plan
        }
    };
    Ok(check(instance, &plan).ok().map(|disparity| (plan, disparity)))
}
