//! The baseline: start with every province as a district, and merge the smallest districts into
//! their smallest neighbours until K are left. Merging neighbours keeps every district connected.

use super::level::Level;
use crate::model::Adjacency;

/// The district index of each province.
pub fn merge_smallest<'a>(level: impl Into<Level<'a>>) -> Vec<u32> {
    let level = level.into();
    let (graph, provinces) = (level.graph, level.provinces());
    // A district goes by the index of one of its provinces, and its provinces form a ring.
    let mut district_of: Vec<u32> = (0..provinces as u32).collect();
    let mut next = district_of.clone();
    let mut voters = level.voters.to_vec();
    let (mut sizes, mut last_growth) = (vec![1u32; provinces], vec![0u32; provinces]);
    let mut waiting: Vec<usize> = (0..provinces).collect();
    let (mut districts, mut members) = (provinces, Vec::new());

    // Without voters, merging makes no district larger, and one would be moved again and again.
    let size = |voters: u64, provinces: u32| (voters, if voters == 0 { provinces } else { 0 });

    for round in 1.. {
        if districts == level.districts {
            break;
        }
        // An eighth at a time, which takes linear time where a priority queue would not.
        let rank = |&district: &usize| (size(voters[district], sizes[district]), district);
        let mut ranks: Vec<_> = waiting.iter().map(rank).collect();
        let last_merged = *ranks.select_nth_unstable(waiting.len() / 8).1;
        let mut moved = 0;
        waiting.retain(|&small| {
            // One that rolls along, growing but staying small, would take quadratic time.
            let must_wait = moved > provinces && last_growth[small] == round;
            let rank = (size(voters[small], sizes[small]), small);
            if districts == level.districts || rank > last_merged || must_wait {
                return true;
            }
            let after = |&member: &usize| Some(next[member] as usize).filter(|&to| to != small);
            members.clear();
            members.extend(std::iter::successors(Some(small), after));
            let neighbours = members.iter().flat_map(|&member| graph.neighbours(member));
            let around = neighbours.map(|province| district_of[province] as usize);
            // An island has no neighbour, and stays as it is.
            if let Some(into) = around
                .filter(|&other| other != small)
                .min_by_key(|&other| size(voters[other], sizes[other]))
            {
                members.iter().for_each(|&member| district_of[member] = into as u32);
                next.swap(small, into);
                voters[into] += voters[small];
                sizes[into] += sizes[small];
                (last_growth[into], moved) = (round, moved + members.len());
                districts -= 1;
            }
            false
        });
    }

    let mut index = vec![0; provinces];
    let remaining = (0..provinces).filter(|&province| district_of[province] as usize == province);
    remaining.zip(0..).for_each(|(district, rank)| index[district] = rank);
    district_of.iter().map(|&district| index[district as usize]).collect()
}
