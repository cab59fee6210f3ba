//! What a run records of each instance, whatever the solver makes of it.

use rayon::prelude::*;

use super::saved_run::RunCase;
use crate::generate::Family;
use crate::model::Disparity;
use crate::solve::bound;
use crate::suite::CaseFile;
use crate::suite::digest::instance_digest;
use crate::support::error::Result;

pub struct CaseFacts {
    pub digest: String,
    pub is_graph: bool,
    provinces: usize,
    districts: usize,
    family: Option<String>,
    lower_bound: Disparity,
}

impl CaseFacts {
    /// Reads every instance once, so that a broken one is found before any solver runs.
    pub fn of_each(cases: &[CaseFile]) -> Result<Vec<Self>> {
        let facts: Vec<_> = cases.par_iter().map(Self::of).collect();
        facts.into_iter().collect()
    }

    fn of(case: &CaseFile) -> Result<Self> {
        let instance = case.load()?.instance;
        Ok(Self {
            digest: instance_digest(&instance),
            is_graph: instance.grid().is_none(),
            provinces: instance.provinces(),
            districts: instance.districts(),
            family: case.family.clone().or_else(|| family_in_name(&case.name)),
            lower_bound: bound::quick(&instance),
        })
    }

    pub fn record_in(&self, entry: &mut RunCase) {
        entry.digest = Some(self.digest.clone());
        entry.provinces = Some(self.provinces);
        entry.districts = Some(self.districts);
        entry.family = self.family.clone();
        entry.lower_bound = self.lower_bound.approximate();
        entry.meets_bound = entry.result.disparity().is_some_and(|found| found <= self.lower_bound);
    }
}

/// The generator's family that is a word of a case's name, such as "big-maze-2".
fn family_in_name(case_name: &str) -> Option<String> {
    let mut words = case_name.split(|c: char| !c.is_alphabetic());
    let families = || Family::ALL.iter().map(|family| family.name());
    words.find_map(|word| families().find(|name| name.eq_ignore_ascii_case(word))).map(String::from)
}
