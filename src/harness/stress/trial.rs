//! Giving one instance to the solver, and running it again to see whether a failure repeats.

use std::path::Path;
use std::time::{Duration, Instant};

use crate::check::{Fault, outcome};
use crate::formats::contest::write_instance;
use crate::harness::running::process::Ending;
use crate::harness::running::saved_run::{Run, RunCase};
use crate::harness::running::setup::{DEFAULT_SEED, Setup};
use crate::harness::running::solver::{Solver, SolverResult};
use crate::model::{Disparity, Instance, Plan};
use crate::solve::{Effort, Method, Solution, SolveOptions, solve};
use crate::suite::Case;
use crate::suite::digest::instance_digest;
use crate::suite::record::{CaseResult, Verdict};
use crate::support::error::Result;

/// What the solver sees an instance called, and what the last one is saved as.
pub const INSTANCE_FILE: &str = "smallest.txt";
/// The work of looking for an optimum, beyond what the solver spends on a small map in any case.
const REFERENCE_EFFORT: Effort = Effort::Iterations(200);
/// With this many, a solver that fails half the time is missed as flaky once in 512 times.
const MAX_RUNS: usize = 10;
/// A slow solver is run again at least once, but no longer than this.
const MAX_REPEATING_TIME: Duration = Duration::from_secs(3);

pub struct Failure {
    pub instance: Instance,
    pub attempt: SolverResult,
    /// A plan that beats the solver's, if that is the failure.
    pub better: Option<(Plan, Disparity)>,
}

impl Failure {
    /// What must stay the same while shrinking, so that one bug is not traded for another.
    pub fn kind(&self) -> (Verdict, Option<Fault>, &Ending) {
        let case = &self.attempt.entry.result;
        (case.verdict, case.record.fault, &self.attempt.ending)
    }

    /// A run that found the better plan for the case of this name, for `run --baseline`.
    pub fn better_run(&self, case_name: &str) -> Option<Run> {
        let (plan, _) = self.better.as_ref()?;
        let case = CaseResult::checked(case_name, &outcome(&self.instance, plan), None);
        let digest = Some(instance_digest(&self.instance));
        let entry =
            RunCase { result: case, digest, cpu_seconds: None, ..self.attempt.entry.clone() };
        Some(Run::new(vec![entry], Setup::default()))
    }
}

pub enum Trial {
    Passed,
    /// No better plan was found, but the plan was not proved optimal either.
    Skipped,
    Stopped,
    Failed(Box<Failure>),
}

impl Trial {
    pub fn lets_search_go_on(&self) -> bool {
        matches!(self, Self::Passed | Self::Skipped)
    }
}

/// How often one instance was run and failed, its first failure included.
#[derive(Clone, Copy)]
pub struct Repeats {
    pub runs: usize,
    pub failures: usize,
}

impl Repeats {
    pub fn is_flaky(self) -> bool {
        self.failures < self.runs
    }
}

pub struct Tester<'a> {
    pub solver: &'a Solver<'a>,
    pub must_be_optimal: bool,
}

impl Tester<'_> {
    /// `known` is a good plan to compare the solver's with. Without one, the built-in solver looks.
    pub fn trial(&self, instance: Instance, known: Option<Plan>) -> Result<Trial> {
        let input = write_instance(&instance).unwrap_or_default();
        let case = Case { name: "smallest".into(), instance, thresholds: None };
        let Some(attempt) =
            self.solver.attempt(&case, input.as_bytes(), Path::new(INSTANCE_FILE), DEFAULT_SEED)?
        else {
            return Ok(Trial::Stopped);
        };
        let (instance, mut better) = (case.instance, None);
        if let Some(achieved) = attempt.entry.result.disparity() {
            if !self.must_be_optimal {
                return Ok(Trial::Passed);
            }
            let Solution { plan, disparity, lower_bound, .. } = reference(&instance, known)?;
            if achieved <= disparity {
                return Ok(if achieved <= lower_bound { Trial::Passed } else { Trial::Skipped });
            }
            better = Some((plan, disparity));
        }
        Ok(Trial::Failed(Box::new(Failure { instance, attempt, better })))
    }

    pub fn repeat(&self, failure: &Failure) -> Result<Repeats> {
        let started = Instant::now();
        let mut repeats = Repeats { runs: 1, failures: 1 };
        while repeats.runs < MAX_RUNS && started.elapsed() < MAX_REPEATING_TIME {
            let known = failure.better.as_ref().map(|(plan, _)| plan.clone());
            match self.trial(failure.instance.clone(), known)? {
                Trial::Passed | Trial::Skipped => {}
                Trial::Failed(_) => repeats.failures += 1,
                Trial::Stopped => break,
            }
            repeats.runs += 1;
        }
        Ok(repeats)
    }
}

/// The best plan and the bound that bounded work gives. A plan that is known needs only the bound.
fn reference(instance: &Instance, known: Option<Plan>) -> Result<Solution> {
    let method = if known.is_some() { Method::Baseline } else { Method::Best };
    let options =
        SolveOptions { method, effort: REFERENCE_EFFORT, start: known, ..SolveOptions::default() };
    solve(instance, &options)
}

#[cfg(all(test, unix))]
mod tests {
    use std::sync::Arc;
    use std::sync::atomic::AtomicBool;

    use super::*;
    use crate::formats::contest::write_plan;
    use crate::formats::plan::Numbering;
    use crate::generate::{GenerateOptions, generate};
    use crate::harness::running::process::{ProcessLimits, Supervisor};

    #[test]
    fn a_plan_that_is_neither_beaten_nor_proved_optimal_is_skipped() {
        let (provinces, districts) = (Some(200..=200), Some(40..=40));
        let options = GenerateOptions { provinces, districts, ..Default::default() };
        let instance = generate(&options).unwrap().instance;
        let quick = SolveOptions { method: Method::Baseline, ..Default::default() };
        let start = solve(&instance, &quick).unwrap().plan;
        let plan = reference(&instance, Some(start)).unwrap().plan;
        let (time, bytes) = (Duration::from_secs(60), 1 << 30);
        let solver = &Solver {
            environment: Default::default(),
            command: &["echo".into(), write_plan(&plan).into()],
            limits: ProcessLimits {
                time,
                memory_bytes: bytes,
                output_bytes: bytes,
                stack_bytes: 0,
            },
            numbering: Numbering::FromOne,
            stop: &AtomicBool::new(false),
            supervisor: Arc::new(Supervisor::new()),
            keeps_stderr: false,
        };
        let trial = |must_be_optimal| {
            Tester { solver, must_be_optimal }.trial(instance.clone(), Some(plan.clone())).unwrap()
        };
        assert!(matches!([trial(true), trial(false)], [Trial::Skipped, Trial::Passed]));
    }
}
