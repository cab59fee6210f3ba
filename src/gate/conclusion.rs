//! What a run or a comparison comes to. The exit code and the last line both follow from this.

use super::compare::Comparison;
use crate::error::Error;
use crate::running::saved_run::{Run, RunCase};

#[derive(Clone, Copy)]
pub enum Conclusion<'a> {
    Interrupted,
    /// The solver of `--against` works on no case. This is its first failure.
    BrokenOldSolver(&'a RunCase),
    Regression(&'a Comparison<'a>),
    /// A case of this run is not ok, though it is no regression.
    NotOk(&'a Run),
    /// The suite gate has too few results.
    Undecided(&'a Error),
    NoRegression(&'a Comparison<'a>),
    AllOk,
    /// Shards were joined with no gate to pass, so their failed cases are only results.
    Merged,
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
            return Self::BrokenOldSolver(first);
        }
        match comparison.map_or(Self::AllOk, Self::of_comparison) {
            regression @ Self::Regression(_) => regression,
            _ if !run.results().all(|case| case.is_ok()) => Self::NotOk(run),
            other => other,
        }
    }

    pub fn of_comparison(comparison: &'a Comparison) -> Self {
        match &comparison.too_few_results {
            _ if comparison.regression => Self::Regression(comparison),
            Some(error) => Self::Undecided(error),
            None => Self::NoRegression(comparison),
        }
    }

    pub fn has_failed(self) -> bool {
        matches!(self, Self::Regression(_) | Self::NotOk(_))
    }
}

/// All that the reports on a run tell.
#[derive(Clone, Copy)]
pub struct Findings<'a> {
    pub run: &'a Run,
    pub comparison: Option<&'a Comparison<'a>>,
    pub conclusion: Conclusion<'a>,
}
