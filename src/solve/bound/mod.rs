//! Proven lower bounds on the disparity.

pub mod blocks;

use self::blocks::Link;
use super::budget::Exhausted;
use super::problem::{Problem, common_factor};
use crate::model::{Disparity, Instance};

#[derive(Clone, Copy, Debug)]
pub struct Bound {
    /// No plan has a smaller disparity.
    pub disparity: Disparity,
    /// Every plan has a district of at least `max_voters` and one of at most `min_voters`.
    pub limits: Disparity,
}

/// A bound that costs little beside checking a plan: a large grid's graph is not built for it.
pub fn quick(instance: &Instance) -> Disparity {
    const MOST_BLOCKS: usize = 2500;
    match instance.grid() {
        Some(grid) if grid.blocks.len() > MOST_BLOCKS => {
            from_voters(instance.voters(), instance.districts())
        }
        _ => from_structure(instance.into()).disparity,
    }
}

fn from_voters(voters: &[u64], districts: usize) -> Disparity {
    let total: u64 = voters.iter().sum();
    let heaviest = voters.iter().copied().max().unwrap_or(0);
    let mut largest = total.div_ceil(districts as u64).max(heaviest);
    let mut smallest = total / districts as u64;

    if 2 * heaviest > smallest && districts > 1 {
        let mut sorted = voters.to_vec();
        sorted.sort_unstable_by(|a, b| b.cmp(a));
        // The j heaviest provinces leave K - j districts to share the rest.
        let mut rest = total;
        for (taken, voters) in (1..districts).zip(&sorted) {
            rest -= voters;
            smallest = smallest.min(rest / (districts - taken) as u64);
        }
        match sorted.get(districts) {
            // Two of the K + 1 heaviest share a district.
            Some(next) => largest = largest.max(sorted[districts - 1] + next),
            None => smallest = sorted[districts - 1],
        }
    }
    in_whole_steps(largest, smallest, voters)
}

/// Every total is a multiple of the voters' greatest common divisor.
fn in_whole_steps(largest: u64, smallest: u64, voters: &[u64]) -> Disparity {
    let step = common_factor(voters);
    Disparity::new(largest.next_multiple_of(step), smallest - smallest % step)
}

/// From the voters, the islands of the map, and the parts that hang on a single province.
pub fn from_structure(problem: Problem) -> Bound {
    from_structure_unless(problem, || false)
}

/// On a huge map it settles for the bound from the voters once `is_late`.
pub fn from_structure_unless(problem: Problem, is_late: impl Fn() -> bool) -> Bound {
    let simple = from_voters(problem.voters, problem.districts);
    let (mut largest, mut smallest) = (simple.max_voters(), simple.min_voters());
    let Ok((hanging, islands)) = hanging_parts(problem, is_late) else {
        return Bound { disparity: simple, limits: simple };
    };
    let districts = problem.districts as u64;

    // With at least `least` voters each, an island holds at most total / least districts.
    let fit = |least| {
        islands.iter().all(|&total| total >= least)
            && islands.iter().map(|total| total / least).sum::<u64>() >= districts
    };
    smallest = last_true(0, smallest, fit);
    let overflow = |most: u64| {
        islands.iter().map(|&total| total.div_ceil(most).max(1)).sum::<u64>() > districts
    };
    if largest > 0 && overflow(largest) {
        largest = last_true(largest, islands.iter().sum(), overflow) + 1;
    }
    let limits = in_whole_steps(largest, smallest, problem.voters);

    // A part that hangs on one province either holds a whole district, which is then no larger
    // than the part, or joins that province entirely. Each case below takes the lightest part that
    // holds a district; in the last, none lighter than `smallest` does.
    let (mut largest, smallest) = (limits.max_voters(), limits.min_voters());
    let mut load = problem.voters.to_vec();
    let mut cases = Vec::new();
    for &(part, province) in hanging.iter().take_while(|&&(part, _)| part < smallest) {
        cases.push(Disparity::new(largest, part));
        load[province] += part;
        largest = largest.max(load[province]);
    }
    let disparity = cases.into_iter().fold(Disparity::new(largest, smallest), Disparity::min);
    Bound { disparity, limits }
}

/// The last of `low..=high` for which `holds`, which is true up to some point; `low` if none is.
fn last_true(mut low: u64, mut high: u64, holds: impl Fn(u64) -> bool) -> u64 {
    while low < high {
        let middle = low + (high - low).div_ceil(2);
        (low, high) = if holds(middle) { (middle, high) } else { (low, middle - 1) };
    }
    low
}

/// The voters of a part that one province cuts off, and that province.
type HangingPart = (u64, usize);

/// The hanging parts, lightest first, and the voters of each island.
fn hanging_parts(
    problem: Problem,
    is_late: impl Fn() -> bool,
) -> Result<(Vec<HangingPart>, Vec<u64>), Exhausted> {
    let mut below = problem.voters.to_vec();
    let (mut hanging, mut islands) = (Vec::new(), Vec::new());
    blocks::walk(problem.graph, &[], is_late, |province, link| match link {
        Link::Root => islands.push(below[province]),
        Link::Ring(parent) => below[parent as usize] += below[province],
        Link::Hangs(parent) => {
            below[parent as usize] += below[province];
            hanging.push((below[province], parent as usize));
        }
    })?;
    hanging.sort_unstable();
    Ok((hanging, islands))
}
