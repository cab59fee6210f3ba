//! The cases that a run takes of its suite, and the baseline's results for them.

use std::collections::HashSet;

use super::Args;
use crate::cli::run_reports::Part;
use crate::harness::gate::compare::{require_same_copies, require_same_instances};
use crate::harness::gate::rules::Gate;
use crate::harness::running::facts::CaseFacts;
use crate::harness::running::saved_run::Run;
use crate::harness::running::setup::Shuffling;
use crate::harness::running::shard::ShardRecord;
use crate::harness::running::shuffle::graph_refusal;
use crate::suite::CaseFile;
use crate::support::error::{Error, Result};

pub struct SelectedCases {
    pub cases: Vec<CaseFile>,
    pub facts: Vec<CaseFacts>,
    pub shard: Option<ShardRecord>,
    /// The cases of all shards together.
    pub suite_size: usize,
}

impl Args {
    pub(super) fn select(&self, suite: &[CaseFile]) -> Result<SelectedCases> {
        let mut cases = suite.to_vec();
        cases.retain(|case| self.passes_filter(&case.name));
        if cases.is_empty() {
            let error = Error::new(format!("no case's name contains {}", self.filter.join(" or ")));
            return Err(error.in_file(&self.suite));
        }
        let suite_size = cases.len();
        let shard = self.shard.map(|shard| shard.select(&mut cases));
        if cases.len() < suite.len() || self.suite.is_file() {
            let part =
                Part { names: names(&cases), is_shard: shard.is_some(), filter: &self.filter };
            self.reports.require_no_fuller_run(&part)?;
        }
        let facts = CaseFacts::of_each(&cases)?;
        if let Some(graph) = facts.iter().position(|it| it.is_graph).filter(|_| self.shuffle) {
            return Err(graph_refusal().in_file(&cases[graph].path));
        }
        Ok(SelectedCases { cases, facts, shard, suite_size })
    }

    /// The baseline, without the cases that were left out on purpose: those have not vanished. Refuses
    /// a comparison that could not be made, before the run.
    pub(super) fn baseline(
        &self,
        suite: &[CaseFile],
        selected: &SelectedCases,
        gate: &Gate,
    ) -> Result<Option<Run>> {
        let SelectedCases { cases, facts, .. } = selected;
        let baseline = self.reports.load_baseline()?;
        if let Some((baseline, path)) = baseline.as_ref().zip(self.reports.baseline.as_ref()) {
            let today = cases.iter().zip(facts).map(|(case, facts)| (&*case.name, &*facts.digest));
            let copies = Shuffling::new(&self.setup(), self.repeat.into());
            require_same_instances(baseline, today)
                .and_then(|()| require_same_copies(baseline, Some(copies)))
                .map_err(|error| error.in_file(path))?;
        }
        let (in_suite, in_run) = (names(suite), names(cases));
        let has_vanished = |name: &str| !in_suite.contains(name) && self.passes_filter(name);
        let baseline = baseline.map(|old| old.only(|it| in_run.contains(it) || has_vanished(it)));
        // A case that has vanished decides the matter, however few the others are.
        if !baseline.iter().flat_map(Run::results).any(|case| has_vanished(&case.name))
            && self.shard.is_none_or(|shard| shard.count == 1)
        {
            gate.require_enough(cases.len(), self.repeat.into(), self.shuffle, baseline.as_ref())?;
        }
        Ok(baseline)
    }

    fn passes_filter(&self, name: &str) -> bool {
        self.filter.is_empty() || self.filter.iter().any(|text| name.contains(text))
    }
}

pub fn names(cases: &[CaseFile]) -> HashSet<&str> {
    cases.iter().map(|case| &*case.name).collect()
}
