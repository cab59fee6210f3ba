//! One result for a case that was run several times.

use super::solver::Attempt;

/// The first attempt that failed, or else the median; of two middle ones, the worse. Its entry lists
/// them all. The attempts are those of the seeds from 1, in order.
pub fn representative(mut attempts: Vec<Attempt>) -> Attempt {
    let repeats: Vec<_> =
        attempts.iter().zip(1..).map(|(attempt, seed)| attempt.entry.as_repeat(seed)).collect();
    let mut ranked = repeats.clone();
    // Those that failed have no disparity, and so come first.
    ranked.sort_by_key(|repeat| repeat.disparity());
    let has_failed = ranked[0].disparity().is_none();
    let seed = ranked[if has_failed { 0 } else { ranked.len() / 2 }].seed;
    let mut chosen = attempts.swap_remove(seed - 1);
    if repeats.len() > 1 {
        if has_failed {
            let failures = repeats.iter().filter(|repeat| repeat.disparity().is_none()).count();
            chosen.entry.case.result.message +=
                &format!(" (seed {seed}; {failures} of {} repeats failed)", repeats.len());
        }
        chosen.entry.repeats = repeats;
    }
    chosen
}
