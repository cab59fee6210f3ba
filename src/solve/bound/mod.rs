//! Lower bounds on the disparity that need no search: counting arguments (the pigeonhole
//! principle) on the voters, the islands and the articulation points.
//!
//! Most of them keep two numbers. Invariant: in every plan, some district has at least `largest`
//! voters and some district has at most `smallest`. So no plan has D below `largest / smallest`.

pub mod articulation;

use self::articulation::Link;
use super::budget::Exhausted;
use super::problem::{Problem, common_factor};
use crate::model::{Disparity, Instance};

/// [`quick`] does not build the graph of a larger grid.
const MAX_QUICK_BLOCKS: usize = 2500;

#[derive(Clone, Copy, Debug)]
pub struct Bound {
    /// No plan has a smaller disparity.
    pub disparity: Disparity,
    /// Every plan has a district of at least `max_voters` and one of at most `min_voters`.
    pub limits: Disparity,
}

/// A bound that costs little beside checking a plan.
pub fn quick(instance: &Instance) -> Disparity {
    match instance.grid() {
        Some(grid) if grid.blocks.len() > MAX_QUICK_BLOCKS => {
            limits_from_voters(instance.voters(), instance.districts())
        }
        _ => from_structure(instance.into()).disparity,
    }
}

/// From the voters, the islands of the map, and the parts that a single province cuts off.
pub fn from_structure(problem: Problem) -> Bound {
    from_structure_unless(problem, || false)
}

/// On a huge map it settles for the bound from the voters once `is_late`.
pub fn from_structure_unless(problem: Problem, is_late: impl Fn() -> bool) -> Bound {
    let limits = limits_from_voters(problem.voters, problem.districts);
    let Ok((pendants, islands)) = pendants_and_islands(problem, is_late) else {
        return Bound { disparity: limits, limits };
    };
    let limits = limits_from_islands(problem, &islands, limits);
    let disparity = bound_from_pendants(problem, &pendants, limits);
    Bound { disparity, limits }
}

fn limits_from_voters(voters: &[u64], districts: usize) -> Disparity {
    let total: u64 = voters.iter().sum();
    let heaviest = voters.iter().copied().max().unwrap_or(0);
    // Some district has at least the mean, some has at most the mean, and no province is divided.
    let mut largest = total.div_ceil(districts as u64).max(heaviest);
    let mut smallest = total / districts as u64;

    // Where every province is light, the rules below add nothing and the sorting is spared.
    if 2 * heaviest > smallest && districts > 1 {
        let mut sorted = voters.to_vec();
        sorted.sort_unstable_by(|a, b| b.cmp(a));
        // At least K - j districts have none of the j heaviest provinces. They share the other
        // voters, so one of them has at most an equal share of those.
        let mut rest = total;
        for (taken, voters) in (1..districts).zip(&sorted) {
            rest -= voters;
            smallest = smallest.min(rest / (districts - taken) as u64);
        }
        match sorted.get(districts) {
            // Two of the K + 1 heaviest share a district, which has at least the lightest two.
            Some(next) => largest = largest.max(sorted[districts - 1] + next),
            // With K provinces, each is a district.
            None => smallest = sorted[districts - 1],
        }
    }
    rounded_outwards(largest, smallest, voters)
}

/// No district spans two islands, and each island has at least one.
fn limits_from_islands(problem: Problem, islands: &[u64], limits: Disparity) -> Disparity {
    let districts = problem.districts as u64;
    // If every district has at least `low` voters, an island holds at most `total / low` of them.
    let allows_low = |low| {
        islands.iter().all(|&total| total >= low)
            && islands.iter().map(|total| total / low).sum::<u64>() >= districts
    };
    let smallest = last_true(0, limits.min_voters(), allows_low);
    // If every district has at most `high`, an island needs `total / high` of them, rounded up.
    let forbids_high = |high: u64| {
        islands.iter().map(|&total| total.div_ceil(high).max(1)).sum::<u64>() > districts
    };
    let mut largest = limits.max_voters();
    if largest > 0 && forbids_high(largest) {
        largest = last_true(largest, islands.iter().sum(), forbids_high) + 1;
    }
    rounded_outwards(largest, smallest, problem.voters)
}

/// Every district's voters are a multiple of the provinces' greatest common divisor.
fn rounded_outwards(largest: u64, smallest: u64, voters: &[u64]) -> Disparity {
    // `Disparity::new` would swap the two.
    debug_assert!(smallest <= largest);
    let step = common_factor(voters);
    Disparity::new(largest.next_multiple_of(step), smallest - smallest % step)
}

/// A part of the map whose only way out is one province.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Pendant {
    voters: u64,
    /// That province, which is not in the part.
    anchor: usize,
}

/// A district that has provinces both inside and outside a pendant has its anchor too. So a pendant
/// either holds a whole district, or lies entirely in its anchor's district.
///
/// Sort the plans into cases by the first pendant that holds a whole district. In each case the
/// smallest district is no larger than that pendant, and all earlier pendants weigh on their
/// anchors. The last case has the remaining plans. Every plan is in some case, so the least of the
/// cases' bounds holds for all.
fn bound_from_pendants(problem: Problem, pendants: &[Pendant], limits: Disparity) -> Disparity {
    debug_assert!(pendants.is_sorted());
    let (mut largest, smallest) = (limits.max_voters(), limits.min_voters());
    // The pendants of one anchor do not overlap, so no voter is counted twice in a load.
    let mut load = problem.voters.to_vec();
    let mut cases = Vec::new();
    for &Pendant { voters, anchor } in pendants.iter().take_while(|part| part.voters < smallest) {
        cases.push(Disparity::new(largest, voters));
        load[anchor] += voters;
        largest = largest.max(load[anchor]);
    }
    cases.into_iter().fold(Disparity::new(largest, smallest), Disparity::min)
}

/// The pendants, lightest first, and the voters of each island.
fn pendants_and_islands(
    problem: Problem,
    is_late: impl Fn() -> bool,
) -> Result<(Vec<Pendant>, Vec<u64>), Exhausted> {
    let mut in_subtree = problem.voters.to_vec();
    let (mut pendants, mut islands) = (Vec::new(), Vec::new());
    articulation::visit_in_postorder(problem.graph, &[], is_late, |province, link| match link {
        Link::Root => islands.push(in_subtree[province]),
        Link::Cycle(parent) => in_subtree[parent as usize] += in_subtree[province],
        Link::Articulation(parent) => {
            in_subtree[parent as usize] += in_subtree[province];
            pendants.push(Pendant { voters: in_subtree[province], anchor: parent as usize });
        }
    })?;
    debug_assert_eq!(islands.iter().sum::<u64>(), problem.voters.iter().sum::<u64>());
    pendants.sort_unstable();
    Ok((pendants, islands))
}

/// Binary search for the last of `low..=high` for which `holds`, which must be true up to some point
/// and false after it. It gives `low` if there is none, and never asks about `low`.
pub fn last_true(mut low: u64, mut high: u64, mut holds: impl FnMut(u64) -> bool) -> u64 {
    while low < high {
        let middle = low + (high - low).div_ceil(2);
        (low, high) = if holds(middle) { (middle, high) } else { (low, middle - 1) };
    }
    low
}
