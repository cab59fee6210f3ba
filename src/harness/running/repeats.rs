//! One result for a case that was run several times.

use std::mem::take;

use super::setup::Setup;
use super::solver::SolverResult;
use crate::model::Plan;
use crate::support::text::counted;

/// The attempt that stands for all repeats of a case. Its entry lists them.
pub struct Representative {
    pub attempt: SolverResult,
    pub seed: u64,
}

/// The first attempt that failed, or else the median; of two middle ones, the worse. The attempts are
/// in the order of their seeds.
pub fn representative(mut attempts: Vec<SolverResult>, setup: &Setup) -> Representative {
    let seeded = attempts.iter().zip(setup.first_seed()..);
    let repeats: Vec<_> = seeded.map(|(attempt, seed)| attempt.entry.as_repeat(seed)).collect();
    let plans: Vec<_> = attempts.iter().filter_map(|attempt| attempt.plan.as_ref()).collect();
    let plans_differ = plans.array_windows().any(|[one, other]| !have_same_districts(one, other));

    let mut ranked = Vec::from_iter(0..repeats.len());
    // Those that failed have no disparity, and so come first.
    ranked.sort_by_key(|&index| repeats[index].disparity());
    let failures = repeats.iter().filter(|repeat| repeat.disparity().is_none()).count();
    let index = ranked[if failures > 0 { 0 } else { ranked.len() / 2 }];
    let mut shown =
        Representative { attempt: attempts.swap_remove(index), seed: repeats[index].seed };
    if failures > 0 && (repeats.len() > 1 || setup.shuffle) {
        let repeat = counted(repeats.len(), "repeat");
        shown.name_failed_repeat(&format!("{failures} of {repeat} failed"), setup);
    }
    if repeats.len() > 1 {
        (shown.attempt.entry.repeats, shown.attempt.entry.plans_differ) = (repeats, plans_differ);
    }
    shown
}

impl Representative {
    /// Records one more attempt, apart from the repeats. If it failed, it fails the case.
    pub fn follow_up(&mut self, mut attempt: SolverResult, seed: u64, setup: &Setup) {
        let entry = &mut self.attempt.entry;
        entry.follow_up.push(attempt.entry.as_repeat(seed));
        if !attempt.entry.result.is_ok() {
            attempt.entry.repeats = take(&mut entry.repeats);
            attempt.entry.follow_up = take(&mut entry.follow_up);
            *self = Self { attempt, seed };
            self.name_failed_repeat("a follow-up failed", setup);
        }
    }

    fn name_failed_repeat(&mut self, what: &str, setup: &Setup) {
        let copy = if setup.shuffle { "the shuffled copy of " } else { "" };
        self.attempt.entry.result.record.message += format!(" ({copy}seed {}; {what})", self.seed);
    }
}

/// Whether two valid plans of one instance differ at most in how they number their districts.
fn have_same_districts(one: &Plan, other: &Plan) -> bool {
    let mut number_in_other = vec![None; one.districts().len() + 1];
    let mut pairs = one.districts().iter().zip(other.districts());
    pairs.all(|(&own, &other)| *number_in_other[own as usize].get_or_insert(other) == other)
}
