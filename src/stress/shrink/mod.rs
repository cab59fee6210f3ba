//! Making a failing instance small, and telling what it could not give up.

mod cuts;
mod diagnosis;
mod dials;
mod need;
mod suspect;

use std::time::Duration;

pub use need::{Need, Quantity};

use self::suspect::{Halt, Suspect};
use super::{Failure, Finding, Repeats, Tester};
use crate::error::Result;
use crate::suite::record::Verdict;

/// Up to this many blocks an instance is its own diagnosis.
const READ_AT_A_GLANCE: usize = 20;

pub struct Shrunk {
    pub failure: Box<Failure>,
    pub needs: Vec<Need>,
    pub is_cut_short: bool,
    pub repeats: Repeats,
}

pub fn shrink(
    tester: &Tester,
    finding: Finding,
    longest_side: usize,
    time: Duration,
) -> Result<Shrunk> {
    let mut repeats = finding.repeats;
    let mut suspect = Suspect::new(tester, finding, longest_side, time);
    let ended = make_small(&mut suspect).and_then(|()| {
        repeats = tester.repeat(&suspect.failure)?;
        // Chance, or the clock near a time limit, would answer every question about one less.
        let is_noisy = repeats.is_flaky() || suspect.failure.kind().0 == Verdict::TimeLimit;
        if is_noisy || !is_large(&suspect) {
            return Ok(None);
        }
        diagnosis::needs(&suspect).map(Some)
    });
    let is_cut_short = ended.is_err();
    let needs = match ended {
        Err(Halt::Error(error)) => return Err(error),
        Ok(Some(needs)) => needs,
        _ if is_large(&suspect) => suspect.needs_so_far(),
        _ => Vec::new(),
    };

    Ok(Shrunk { failure: suspect.failure, needs, is_cut_short, repeats })
}

fn is_large(suspect: &Suspect) -> bool {
    suspect.sizes().blocks() > READ_AT_A_GLANCE
}

fn make_small(suspect: &mut Suspect) -> Result<(), Halt> {
    if is_large(suspect) {
        dials::lower_sizes(suspect)?;
    }
    if is_large(suspect) {
        dials::lower_voters(suspect)?;
    }
    let mut cutter = cuts::Cutter::default();
    while let Some(smaller) = cutter.next_candidate(&suspect.failure.instance) {
        if suspect.adopt(smaller, None)? {
            cutter.succeeded();
        }
    }
    dials::lower_voters(suspect)
}
