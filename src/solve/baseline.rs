//! The baseline: start with every province as a district, and merge the smallest districts into
//! their smallest neighbours until K are left. Merging neighbours keeps every district connected.

use crate::model::{Adjacency, Instance};

/// The district index of each province.
pub fn merge_smallest(instance: &Instance) -> Vec<u32> {
    let (graph, provinces) = (instance.graph(), instance.provinces());
    // A district goes by the index of one of its provinces, and its provinces form a ring.
    let mut district_of: Vec<u32> = (0..provinces as u32).collect();
    let mut next = district_of.clone();
    let mut voters = instance.voters().to_vec();
    let mut waiting: Vec<usize> = (0..provinces).collect();
    let (mut districts, mut members) = (provinces, Vec::new());

    while districts > instance.districts() {
        // An eighth at a time, which takes linear time where a priority queue would not.
        let rank = |&district: &usize| (voters[district], district);
        let mut ranks: Vec<_> = waiting.iter().map(rank).collect();
        let last_merged = *ranks.select_nth_unstable(waiting.len() / 8).1;
        waiting.retain(|&small| {
            if districts == instance.districts() || (voters[small], small) > last_merged {
                return true;
            }
            let after = |&member: &usize| Some(next[member] as usize).filter(|&to| to != small);
            members.clear();
            members.extend(std::iter::successors(Some(small), after));
            let neighbours = members.iter().flat_map(|&member| graph.neighbours(member));
            let around = neighbours.map(|province| district_of[province] as usize);
            // An island has no neighbour, and stays as it is.
            if let Some(into) =
                around.filter(|&other| other != small).min_by_key(|&other| voters[other])
            {
                members.iter().for_each(|&member| district_of[member] = into as u32);
                next.swap(small, into);
                voters[into] += voters[small];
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
