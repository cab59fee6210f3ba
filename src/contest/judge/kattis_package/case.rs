//! A case that is fit for a package, with its answer.

use crate::check::check;
use crate::formats::contest::strict::validate;
use crate::model::{Instance, Plan};
use crate::score::{CaseThresholds, points};
use crate::solve::{Effort, SolveOptions, solve};
use crate::suite::best_plans::PlanFolder;
use crate::suite::{CaseFile, plan_path};
use crate::support::error::{Error, Result};

/// No contestant's score depends on the answer files, so one that is not given need only be valid.
const ANSWER_EFFORT: Effort = Effort::Iterations(200);

pub struct PackedCase {
    pub name: String,
    pub instance: Instance,
    pub thresholds: CaseThresholds,
    pub answer: Plan,
    /// What the answer earns.
    pub points: u32,
}

impl PackedCase {
    /// The statement promises the contest's format and limits, so every case must keep them.
    pub fn load(case: &CaseFile, plans: Option<&PlanFolder>) -> Result<Self> {
        let refusal = |error: Error| error.in_file(&case.path);
        let bytes = case.bytes()?;
        let loaded = case.parse(&bytes)?;
        if loaded.instance.grid().is_none() {
            return Err(refusal(Error::new("a graph cannot be written in the contest's format")));
        }
        validate(&bytes, &case.read, false).map_err(refusal)?;
        let thresholds = loaded.thresholds.clone().ok_or_else(|| {
            refusal(Error::new("no thresholds to score with"))
                .with_hint("run `disparity calibrate` on the suite, or pass --x and --y")
        })?;
        let reference = plans.map(|folder| {
            folder.plan(&loaded)?.ok_or_else(|| {
                Error::new("this case's plan is missing")
                    .in_file(plan_path(&folder.path, &case.name))
                    .with_hint("`disparity calibrate` writes it, with the same --plans")
            })
        });
        let reference = reference.transpose()?;
        Self::answered(loaded.name, loaded.instance, thresholds, reference)
    }

    pub(super) fn answered(
        name: String,
        instance: Instance,
        thresholds: CaseThresholds,
        reference: Option<Plan>,
    ) -> Result<Self> {
        let options = SolveOptions { effort: ANSWER_EFFORT, ..SolveOptions::default() };
        let answer = match reference {
            Some(plan) => plan,
            None => solve(&instance, &options)?.plan,
        };
        let points = check(&instance, &answer).map_or(0, |found| points(found, &thresholds.values));
        Ok(Self { name, instance, thresholds, answer, points })
    }
}
