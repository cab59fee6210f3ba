//! What every submission is graded against.

use std::path::Path;

use super::points::Points;
use crate::check::{Checked, Source, check_file};
use crate::formats::instance::{ReadOptions, read_instance};
use crate::formats::plan::Numbering;
use crate::score::FULL_POINTS;
use crate::suite::digest::instance_digest;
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

    pub fn check(&self, case: usize, path: &str, bytes: &[u8]) -> Checked {
        let source = Source { name: Some(Path::new(path)), numbering: self.numbering };
        check_file(&self.cases[case].instance, bytes, source)
    }

    /// Whatever its encoding, spacing and thresholds.
    pub fn is_the_instance(&self, case: usize, bytes: &[u8]) -> bool {
        read_instance(bytes, &self.read_options[case])
            .is_ok_and(|read| instance_digest(&read) == instance_digest(&self.cases[case].instance))
    }
}
