//! Finding the submissions that have the same plan for a case.
//!
//! Each valid plan is hashed while it is graded, in a way that ignores its districts' numbers.
//! Grouping the hashes then takes time in proportion to the class.

use std::collections::{BTreeMap, HashMap};

use serde::Serialize;

use crate::grading::model::{Graded, Identity};
use crate::model::{Instance, Plan};
use crate::solve::{Effort, Method, SolveOptions, solve};
use crate::suite::Case;

/// With fewer provinces than this beyond one for each district, a case has so few good plans that
/// solvers find the same one on their own.
const MIN_SPARE_PROVINCES: usize = 30;

/// Some submissions, and the cases for which all of them have the same plan.
#[derive(Serialize)]
pub struct SamePlans {
    pub submissions: Vec<Identity>,
    pub cases: Vec<String>,
}

/// The hash of a valid plan, unless the case is too small for equal plans to mean anything.
///
/// This is Zobrist hashing: each province has a random number, and a district is their sum. The
/// plan is the sum of its districts, each scrambled first, so their order does not matter.
pub fn plan_hash(instance: &Instance, plan: &Plan) -> Option<u64> {
    let districts = instance.districts();
    (districts > 1 && instance.provinces() >= districts + MIN_SPARE_PROVINCES).then(|| {
        let mut sums = vec![0u64; districts + 1];
        for (province, &district) in plan.districts().iter().enumerate() {
            let sum = &mut sums[district as usize];
            *sum = sum.wrapping_add(scramble(province as u64 + 1));
        }
        sums.into_iter().map(scramble).fold(0, u64::wrapping_add)
    })
}

/// The output function of the generator SplitMix64.
#[inline]
fn scramble(value: u64) -> u64 {
    let value = value.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let value = (value ^ value >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let value = (value ^ value >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    value ^ value >> 31
}

/// In the order of the ranking.
pub fn find(ranking: &[Graded], cases: &[Case]) -> Vec<SamePlans> {
    // A plan that more of the class has probably comes from the course's own material.
    let max_sharing = (ranking.len() / 2).clamp(2, 3 + ranking.len() / 10);
    let mut cases_by_places: BTreeMap<Vec<usize>, Vec<String>> = BTreeMap::new();
    for (index, case) in cases.iter().enumerate() {
        let mut places_by_plan: HashMap<_, Vec<usize>> = HashMap::new();
        for (place, graded) in ranking.iter().enumerate() {
            let (hash, result) =
                (graded.cases[index].plan_hash, &graded.cases[index].result.record);
            if let Some(hash) = hash {
                let plan = (hash, result.max_voters, result.min_voters);
                places_by_plan.entry(plan).or_default().push(place);
            }
        }
        places_by_plan.retain(|_, places| (2..=max_sharing).contains(&places.len()));
        if !places_by_plan.is_empty() {
            let baseline = baseline_hash(&case.instance);
            places_by_plan.retain(|plan, _| Some(plan.0) != baseline);
        }
        for places in places_by_plan.into_values() {
            cases_by_places.entry(places).or_default().push(case.name.clone());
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
