//! Solving one case, and deciding on its thresholds.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::choice::{Basis, FAIR_ITERATIONS, Reached, choose};
use crate::model::{Instance, Plan, Thresholds};
use crate::score::{CaseThresholds, ThresholdSource};
use crate::solve::{Effort, Method, Observer, SolveOptions, solve_observed};
use crate::suite::best_plans::{PlanFolder, Warn};
use crate::suite::{Case, CaseFile};
use crate::support::error::Result;

pub enum ThresholdChoice {
    Kept(CaseThresholds),
    Chosen {
        thresholds: Thresholds,
        basis: Basis,
        replaces: Option<CaseThresholds>,
    },
    /// Every plan that was found has a district without voters, and so earns nothing.
    NoFinitePlan,
}

pub struct Calibrated {
    pub name: String,
    pub decision: ThresholdChoice,
    /// `None` if there was no need to solve the case.
    pub reached: Option<Reached>,
}

impl Calibrated {
    pub fn thresholds(&self) -> Option<&Thresholds> {
        match &self.decision {
            ThresholdChoice::Kept(CaseThresholds { values: thresholds, .. })
            | ThresholdChoice::Chosen { thresholds, .. } => Some(thresholds),
            ThresholdChoice::NoFinitePlan => None,
        }
    }

    pub fn is_chosen(&self) -> bool {
        matches!(self.decision, ThresholdChoice::Chosen { .. })
    }
}

pub struct Calibrator<'a> {
    pub time: Duration,
    pub threads: usize,
    pub replaces: bool,
    /// The folder of reference plans. A plan that is there is only ever improved on.
    pub plans: Option<&'a PlanFolder>,
    pub warn: Warn<'a>,
    pub stop: &'a AtomicBool,
}

impl Calibrator<'_> {
    /// The case, and the plan that it has so far.
    pub fn load(&self, case: &CaseFile) -> Result<(Case, Option<Plan>)> {
        let case = case.load()?;
        let known = self.plans.map(|folder| folder.plan(&case));
        Ok((case, known.transpose()?.flatten()))
    }

    /// The official thresholds go by a file's name alone, so they are not the user's own.
    pub fn keeps(&self, current: &CaseThresholds) -> bool {
        !self.replaces && current.origin != ThresholdSource::OfficialTable
    }

    /// `None` if it was stopped.
    pub fn calibrate(&self, case: &CaseFile) -> Result<Option<Calibrated>> {
        if self.stop.load(Relaxed) {
            return Ok(None);
        }
        let started = Instant::now();
        let (case, known) = self.load(case)?;
        let (name, current) = (case.name.clone(), case.thresholds.clone());
        let kept = current.clone().filter(|it| self.keeps(it)).map(ThresholdChoice::Kept);
        let lacks_plan = self.plans.is_some() && known.is_none();
        let kept = match kept {
            Some(decision) if !lacks_plan => {
                return Ok(Some(Calibrated { name, decision, reached: None }));
            }
            kept => kept,
        };
        let (reached, plan) = self.solve(&case.instance, known, started)?;
        if self.stop.load(Relaxed) {
            return Ok(None);
        }
        if let Some(folder) = self.plans {
            folder.offer(&case, (&plan, reached.best), self.warn)?;
        }
        let decision = match kept {
            Some(kept) => kept,
            None if !reached.best.is_finite() => ThresholdChoice::NoFinitePlan,
            None => {
                let (thresholds, basis) = choose(&reached)?;
                ThresholdChoice::Chosen { thresholds, basis, replaces: current }
            }
        };
        Ok(Some(Calibrated { name, decision, reached: Some(reached) }))
    }

    /// The time of a case covers reading it and all three solvers.
    fn solve(
        &self,
        instance: &Instance,
        start: Option<Plan>,
        started: Instant,
    ) -> Result<(Reached, Plan)> {
        let observer = Observer { stop: self.stop, improved: &|_| () };
        let solve = |options| solve_observed(instance, &options, &observer);
        let usual = SolveOptions::default;
        let baseline = solve(SolveOptions { method: Method::Baseline, ..usual() })?;
        let fair = solve(SolveOptions { effort: Effort::Iterations(FAIR_ITERATIONS), ..usual() })?;
        let effort = Effort::Time(self.time.saturating_sub(started.elapsed()));
        let threads = self.threads;
        let strong = solve(SolveOptions { effort, threads, start, ..usual() })?;
        let (bound, fair_disparity) = (strong.lower_bound.max(fair.lower_bound), fair.disparity);
        let best = if fair.disparity < strong.disparity { fair } else { strong };
        let reached = Reached {
            baseline: baseline.disparity,
            fair: fair_disparity,
            best: best.disparity,
            is_optimal: best.disparity <= bound,
        };
        Ok((reached, best.plan))
    }
}
