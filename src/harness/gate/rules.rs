//! What counts as a regression, beside a case that is no longer ok or has vanished.

use super::share::Share;
use super::{cpu_time, sample, suite_gate};
use crate::harness::running::saved_run::{Run, RunCase};
use crate::support::error::Result;

pub struct Gate {
    pub disparity: DisparityRule,
    /// A CPU time that has risen by more than this, beyond chance.
    pub max_slowdown: Option<Share>,
}

pub enum DisparityRule {
    /// Any case whose D has risen by more than this.
    Case(Share),
    /// A suite that is worse beyond chance.
    Suite,
}

impl Gate {
    pub fn is_by_suite(&self) -> bool {
        matches!(self.disparity, DisparityRule::Suite)
    }

    /// Refuses, before it starts, a run of this size that a statistical test could never fail.
    /// Without a baseline, the old solver is run as often as the new.
    pub fn require_enough(
        &self,
        cases: usize,
        repeats: usize,
        is_shuffled: bool,
        baseline: Option<&Run>,
    ) -> Result<()> {
        let sizes = |old_results: &dyn Fn(&RunCase) -> usize| match baseline {
            None => vec![[repeats; 2]; cases],
            Some(old) => {
                let accepted = old.cases.iter().filter(|entry| entry.result.is_ok());
                let counts = accepted.map(old_results).filter(|&count| count > 0);
                counts.map(|count| [count, repeats]).collect()
            }
        };
        if self.is_by_suite() && is_shuffled {
            sample::require_enough_pairs(sizes(&|_| repeats).len() * repeats)?;
        } else if self.is_by_suite() {
            let once = baseline.is_some_and(Run::repeats_agree);
            let sizes = sizes(&|entry| if once { 1 } else { entry.each_repeat().count() });
            suite_gate::require_enough(&sizes, once)?;
        }
        if self.max_slowdown.is_some() {
            cpu_time::require_enough(&sizes(&|entry| cpu_time::logs(entry).len()))?;
        }
        Ok(())
    }
}
