//! One result for a case that was run several times.

use super::solver::SolverResult;
use crate::model::Plan;

/// The first attempt that failed, or else the median; of two middle ones, the worse. Its entry lists
/// them all. The attempts are those of the seeds from `first_seed`, in order.
pub fn representative(mut attempts: Vec<SolverResult>, first_seed: u64) -> SolverResult {
    let seeded = attempts.iter().zip(first_seed..);
    let repeats: Vec<_> = seeded.map(|(attempt, seed)| attempt.entry.as_repeat(seed)).collect();
    let plans: Vec<_> = attempts.iter().filter_map(|attempt| attempt.plan.as_ref()).collect();
    let plans_differ = plans.array_windows().any(|[one, other]| !have_same_districts(one, other));

    let mut ranked = Vec::from_iter(0..repeats.len());
    // Those that failed have no disparity, and so come first.
    ranked.sort_by_key(|&index| repeats[index].disparity());
    let failures = repeats.iter().filter(|repeat| repeat.disparity().is_none()).count();
    let index = ranked[if failures > 0 { 0 } else { ranked.len() / 2 }];
    let mut chosen = attempts.swap_remove(index);
    if repeats.len() > 1 {
        if failures > 0 {
            let (seed, count) = (repeats[index].seed, repeats.len());
            chosen.entry.result.record.message +=
                &format!(" (seed {seed}; {failures} of {count} repeats failed)");
        }
        (chosen.entry.repeats, chosen.entry.plans_differ) = (repeats, plans_differ);
    }
    chosen
}

/// Whether two valid plans of one instance differ at most in how they number their districts.
fn have_same_districts(one: &Plan, other: &Plan) -> bool {
    let mut number_in_other = vec![None; one.districts().len() + 1];
    let mut pairs = one.districts().iter().zip(other.districts());
    pairs.all(|(&own, &other)| *number_in_other[own as usize].get_or_insert(other) == other)
}
