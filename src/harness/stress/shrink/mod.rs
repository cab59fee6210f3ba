//! Test-case reduction: making a failing instance small, and finding what the failure needs.
//!
//! The `shrinker` holds the smallest failing instance so far. Three stages propose others:
//!
//! 1. `bisection` generates the instance again with smaller sizes, and lowers its voters.
//! 2. `reductions` removes parts of it, by delta debugging.
//! 3. If it is still large, `diagnosis` varies one quantity at a time to see which are needed.

mod bisection;
mod diagnosis;
mod need;
mod reductions;
mod shrinker;

use std::time::Duration;

pub use need::{Need, Quantity};

use self::shrinker::{Abort, Shrinker};
use super::{Failure, Finding, Repeats, Tester};
use crate::suite::record::Verdict;
use crate::support::error::Result;

/// An instance of up to this many blocks is easy to read, and needs no diagnosis.
const MAX_SMALL_BLOCKS: usize = 20;

pub struct Shrunk {
    pub failure: Box<Failure>,
    /// The failure before shrinking, if the small one may not happen again.
    pub original: Option<Box<Failure>>,
    pub needs: Vec<Need>,
    /// By the time limit for shrinking, or by the user.
    pub is_cut_short: bool,
    /// How often the small instance failed when it was run again.
    pub repeats: Repeats,
}

pub fn shrink(
    tester: &Tester,
    finding: Finding,
    longest_side: usize,
    time: Duration,
) -> Result<Shrunk> {
    let mut repeats = finding.repeats;
    let mut shrinker = Shrinker::new(tester, finding, longest_side, time);
    let ended = make_small(&mut shrinker).and_then(|()| {
        repeats = tester.repeat(&shrinker.failure)?;
        // The diagnosis asks whether the solver passes with one less of something. For a flaky
        // failure, or near a time limit, the answer would be chance.
        let is_noisy = repeats.is_flaky() || shrinker.failure.kind().0 == Verdict::TimeLimit;
        if is_noisy || !is_large(&shrinker) {
            return Ok(None);
        }
        diagnosis::needs(&shrinker).map(Some)
    });
    let is_cut_short = ended.is_err();
    let needs = match ended {
        Err(Abort::Error(error)) => return Err(error),
        Ok(Some(needs)) => needs,
        _ if is_large(&shrinker) => shrinker.needs_so_far(),
        _ => Vec::new(),
    };
    // Shrinking ends where a limit is only just passed, and the next run may stay within it.
    let is_at_limit = is_large(&shrinker)
        && matches!(shrinker.failure.kind().0, Verdict::TimeLimit | Verdict::MemoryLimit);
    let original = shrinker.original.filter(|_| is_at_limit || repeats.is_flaky());
    Ok(Shrunk { failure: shrinker.failure, original, needs, is_cut_short, repeats })
}

fn is_large(shrinker: &Shrinker) -> bool {
    shrinker.sizes().blocks() > MAX_SMALL_BLOCKS
}

fn make_small(shrinker: &mut Shrinker) -> Result<(), Abort> {
    if is_large(shrinker) {
        bisection::lower_sizes(shrinker)?;
    }
    if is_large(shrinker) {
        bisection::lower_voters(shrinker)?;
    }
    let mut reducer = reductions::Reducer::default();
    while let Some(smaller) = reducer.next_candidate(&shrinker.failure.instance) {
        if shrinker.keep_if_it_fails(smaller, None)? {
            reducer.candidate_was_kept();
        }
    }
    // The reductions lower voters only by shares. This finds the exact least values.
    bisection::lower_voters(shrinker)
}
