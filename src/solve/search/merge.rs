//! Making copies of a plan agree again after each was changed on its own.
//!
//! A repair leaves the union of its districts as it was. So where the repairs of all copies link
//! districts into a group, any one copy's version of that group fits any version of the rest.

use super::partition::Partition;
use crate::model::DisjointSets;
use crate::solve::region::Objective;

/// Gives all copies the best version of each group, and the penalty that any has added.
pub fn merge(copies: &mut [&mut Partition], objective: &Objective) {
    let logs: Vec<_> = copies.iter_mut().map(|copy| std::mem::take(&mut copy.log)).collect();
    let mut groups = DisjointSets::new(copies[0].totals.len());
    for &(district, other) in logs.iter().flat_map(|log| &log.districts) {
        groups.join(district, other);
    }
    let mut changes = Vec::new();
    for (author, log) in logs.iter().enumerate() {
        let changed = log.districts.iter();
        changes.extend(changed.map(|&(district, _)| (groups.root(district), district, author)));
        for (_, copy) in copies.iter_mut().enumerate().filter(|&(index, _)| index != author) {
            log.penalised.iter().for_each(|&province| copy.penalty[province as usize] += 1);
        }
    }
    changes.sort_unstable();
    changes.dedup();

    for group in changes.chunk_by(|a, b| a.0 == b.0) {
        let districts = || group.chunk_by(|a, b| a.1 == b.1).map(|same| same[0].1);
        let cost = |copy: &Partition| {
            copy.cost(districts().map(|district| &copy.members[district as usize]), objective)
        };
        let authors =
            (0..copies.len()).filter(|&index| group.iter().any(|change| change.2 == index));
        let best = authors.min_by_key(|&author| cost(copies[author])).unwrap_or(0);
        let (before, [source, after @ ..]) = copies.split_at_mut(best) else { continue };
        for copy in before.iter_mut().chain(after) {
            for district in districts() {
                copy.assign(district, source.members[district as usize].iter().copied());
            }
        }
    }
}
