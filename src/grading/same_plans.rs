//! Finding the submissions that have the same plan for a case.
//!
//! Each valid plan is put into a canonical form and hashed while it is graded. Grouping the hashes
//! then takes time in proportion to the class.

use std::collections::{BTreeMap, HashMap};
use std::hash::{DefaultHasher, Hash, Hasher};

use serde::Serialize;

use super::graded::{Graded, Identity};
use crate::model::{Instance, Plan};
use crate::solve::{Effort, Method, SolveOptions, solve};
use crate::suite::Task;

/// With fewer provinces than this beyond one for each district, a case has so few good plans that
/// solvers find the same one on their own.
const MIN_SPARE_PROVINCES: usize = 30;

/// Some submissions, and the cases for which all of them have the same plan.
#[derive(Serialize)]
pub struct SamePlans {
    pub submissions: Vec<Identity>,
    pub cases: Vec<String>,
}

/// The districts of a valid plan, numbered in the order of their first provinces.
pub fn canonical_form(plan: &Plan) -> Vec<u32> {
    let district_count = plan.districts().iter().copied().max().unwrap_or(0) as usize;
    let (mut renumbered, mut used) = (vec![0; district_count + 1], 0);
    let renumber = |&district: &u32| {
        let number = &mut renumbered[district as usize];
        if *number == 0 {
            used += 1;
            *number = used;
        }
        *number
    };
    plan.districts().iter().map(renumber).collect()
}

/// The hash of a valid plan, unless the case is too small for equal plans to mean anything.
pub fn plan_hash(instance: &Instance, plan: &Plan) -> Option<u64> {
    let districts = instance.districts();
    (districts > 1 && instance.provinces() >= districts + MIN_SPARE_PROVINCES).then(|| {
        let mut hasher = DefaultHasher::new();
        canonical_form(plan).hash(&mut hasher);
        hasher.finish()
    })
}

/// In the order of the ranking.
pub fn find(ranking: &[Graded], tasks: &[Task]) -> Vec<SamePlans> {
    // A plan that more of the class has probably comes from the course's own material.
    let max_sharing = (ranking.len() / 2).clamp(2, 3 + ranking.len() / 10);
    let mut cases_by_places: BTreeMap<Vec<usize>, Vec<String>> = BTreeMap::new();
    for (index, task) in tasks.iter().enumerate() {
        let mut places_by_plan: HashMap<_, Vec<usize>> = HashMap::new();
        for (place, graded) in ranking.iter().enumerate() {
            let (hash, result) = (graded.cases[index].plan_hash, &graded.cases[index].case.result);
            if let Some(hash) = hash {
                let plan = (hash, result.max_voters, result.min_voters);
                places_by_plan.entry(plan).or_default().push(place);
            }
        }
        places_by_plan.retain(|_, places| (2..=max_sharing).contains(&places.len()));
        if !places_by_plan.is_empty() {
            let baseline = baseline_hash(&task.instance);
            places_by_plan.retain(|plan, _| Some(plan.0) != baseline);
        }
        for places in places_by_plan.into_values() {
            cases_by_places.entry(places).or_default().push(task.name.clone());
        }
    }
    let describe = |(places, cases): (Vec<usize>, _)| SamePlans {
        submissions: places.into_iter().map(|place| ranking[place].identity()).collect(),
        cases,
    };
    cases_by_places.into_iter().map(describe).collect()
}

fn baseline_hash(instance: &Instance) -> Option<u64> {
    // An effort in time would read the clock, and a browser's WebAssembly has none.
    let (method, effort) = (Method::Baseline, Effort::Iterations(1));
    let solution = solve(instance, &SolveOptions { method, effort, ..Default::default() }).ok()?;
    plan_hash(instance, &solution.plan)
}
