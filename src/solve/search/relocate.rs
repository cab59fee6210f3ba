//! A merge-and-split move: one district fewer in one place, and one more in another.
//!
//! Repairs pass voters only between neighbours, which is slow across a map and impossible through
//! a narrow pass. This needs a window so wide that n districts can become n + 1.

use super::partition::Partition;
use crate::random::Random;
use crate::solve::bisect::{Part, divide};
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::region::Objective;
use crate::solve::window::Window;

const MAX_DISTRICTS: usize = 6;
/// The far end is the most promising of this many random districts, and one outlier.
const DRAWS: usize = 3;
/// One group in this many grows on although it fits.
const GROW_ODDS: usize = 3;

pub fn is_possible(window: Window) -> bool {
    window.width() >= window.low / MAX_DISTRICTS as u64
}

/// Does nothing unless that costs less. `rank` is scratch space with an entry for each province.
pub fn relocate(
    partition: &mut Partition,
    outlier: u32,
    objective: &Objective,
    rank: &mut [u32],
    random: &mut Random,
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    let total = |district: &u32| partition.totals[*district as usize];
    let mut drawn = vec![random.pick(partition.outliers())];
    drawn.extend((0..DRAWS).map(|_| random.below(partition.totals.len()) as u32));
    drawn.sort_by_key(total);
    let is_small = total(&outlier) < objective.window.low;
    let (small, large) = if is_small { (outlier, drawn[DRAWS]) } else { (drawn[0], outlier) };
    let Some(shrinking) = group(partition, small, -1, &[large], random, budget)? else {
        return Ok(());
    };
    let Some(growing) = group(partition, large, 1, &shrinking, random, budget)? else {
        return Ok(());
    };

    let mut divided = Vec::new();
    for (districts, change) in [(&shrinking, -1), (&growing, 1)] {
        let members = districts.iter().flat_map(|&district| &partition.members[district as usize]);
        let part = Part {
            provinces: members.copied().collect(),
            districts: districts.len().saturating_add_signed(change),
        };
        divided.extend(divide(partition.problem, vec![part], rank, random, budget)?);
    }
    let districts = [shrinking, growing].concat();
    let before = districts.iter().map(|&district| &partition.members[district as usize]);
    if partition.cost(divided.iter(), objective) < partition.cost(before, objective) {
        partition.divide(&districts, divided.into_iter().map(Vec::into_iter));
    }
    Ok(())
}

/// Districts around `first`, none of them `taken`, whose voters suit `change` more districts.
fn group(
    partition: &Partition,
    first: u32,
    change: isize,
    taken: &[u32],
    random: &mut Random,
    budget: &mut Budget,
) -> Result<Option<Vec<u32>>, Exhausted> {
    let (mut districts, mut around, mut voters, mut provinces) = (Vec::new(), Vec::new(), 0, 0);
    let mut next = first;
    while districts.len() < MAX_DISTRICTS && !taken.contains(&next) {
        districts.push(next);
        voters += partition.totals[next as usize];
        provinces += partition.size(next);
        budget.spend(10 + 2 * partition.size(next))?;
        let count = districts.len().saturating_add_signed(change);
        let fits = (1..=provinces).contains(&count)
            && partition.window().times(count).distance(voters) == 0;
        if fits && !random.one_in(GROW_ODDS) {
            return Ok(Some(districts));
        }
        around.extend(partition.around(next));
        around.retain(|district| !districts.contains(district));
        budget.spend(around.len())?;
        around.sort_unstable();
        around.dedup();
        if around.is_empty() {
            return Ok(fits.then_some(districts));
        }
        let mut pair = [random.pick(&around), random.pick(&around)];
        pair.sort_by_key(|&district| partition.totals[district as usize]);
        next = pair[usize::from(change > 0)];
    }
    Ok(None)
}
