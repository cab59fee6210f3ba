//! What a run or a comparison comes to. The exit code and the last line both follow from this.

use super::compare::Comparison;
use crate::harness::running::saved_run::{Run, RunCase};
use crate::support::error::Error;

#[derive(Clone, Copy)]
pub enum Conclusion<'a> {
    Interrupted,
    /// The gate could not do its work.
    Undecided(Obstacle<'a>),
    Regression(&'a Comparison<'a>),
    /// A case of this run is not ok, though it is no regression.
    NotOk(&'a Run),
    NoRegression(&'a Comparison<'a>),
    AllOk,
    /// Shards were joined with no gate to pass, so their failed cases are only results.
    Merged,
}

#[derive(Clone, Copy)]
pub enum Obstacle<'a> {
    /// The solver of `--against` works on no case. This is its first failure.
    BrokenOldSolver(&'a RunCase),
    TooFewResults(&'a Error),
}

impl<'a> Conclusion<'a> {
    pub fn of_run(run: &'a Run, comparison: Option<&'a Comparison>) -> Self {
        if run.interrupted {
            return Self::Interrupted;
        }
        if let Some(old) = &run.against
            && !old.results().any(|case| case.is_ok())
            && let Some(first) = old.cases.first()
        {
            return Self::Undecided(Obstacle::BrokenOldSolver(first));
        }
        Self::of_results(run, comparison)
    }

    /// For the results alone, however they came about.
    pub fn of_results(run: &'a Run, comparison: Option<&'a Comparison>) -> Self {
        match comparison {
            Some(comparison) if comparison.regression => Self::Regression(comparison),
            _ if !run.results().all(|case| case.is_ok()) => Self::NotOk(run),
            // The shards together may have enough.
            Some(Comparison { too_few_results: Some(error), .. }) if !run.has_other_shards() => {
                Self::Undecided(Obstacle::TooFewResults(error))
            }
            Some(comparison) => Self::NoRegression(comparison),
            None => Self::AllOk,
        }
    }

    pub fn has_failed(self) -> bool {
        matches!(self, Self::Regression(_) | Self::NotOk(_))
    }
}
