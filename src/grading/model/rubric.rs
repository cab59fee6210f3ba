//! What every submission is graded against.

use super::points::Points;
use crate::formats::instance::ReadOptions;
use crate::formats::plan::Numbering;
use crate::score::FULL_POINTS;
use crate::suite::answers::PlanReader;
use crate::suite::names::matching::Matcher;
use crate::suite::{Case, CaseFile};
use crate::support::error::Result;
use crate::support::parallel;

pub struct Rubric {
    pub cases: Vec<Case>,
    pub numbering: Numbering,
    pub matcher: Matcher,
    read_options: Vec<ReadOptions>,
}

impl Rubric {
    pub fn new(suite: &[CaseFile], numbering: Numbering) -> Result<Self> {
        let cases: Vec<Result<Case>> = parallel::map(suite, CaseFile::load);
        let cases: Vec<Case> = cases.into_iter().collect::<Result<_>>()?;
        let names = cases.iter().map(|case| (&*case.name, case.instance.grid().is_none()));
        let matcher = Matcher::new(names);
        let read_options = suite.iter().map(|case| case.read.for_file(&case.path)).collect();
        Ok(Self { cases, numbering, matcher, read_options })
    }

    /// `None` if no case has thresholds.
    pub fn full_points(&self) -> Option<Points> {
        let scored = self.cases.iter().filter(|case| case.thresholds.is_some()).count() as u64;
        (scored > 0).then(|| (scored * u64::from(FULL_POINTS)).into())
    }

    pub fn reader(&self, case: usize) -> PlanReader<'_> {
        let (case, read) = (&self.cases[case], &self.read_options[case]);
        PlanReader { case, read, numbering: self.numbering }
    }
}
