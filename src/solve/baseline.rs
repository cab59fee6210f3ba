//! The baseline: start with every province as a district, and keep merging the smallest district
//! into its smallest neighbour until K are left. Merging neighbours keeps every district connected.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::model::{Adjacency, Instance};

/// The district index of each province.
pub fn merge_smallest(instance: &Instance) -> Vec<u32> {
    let (graph, provinces) = (instance.graph(), instance.provinces());
    // A district goes by the index of one of its provinces. Its size is its voters and then its
    // provinces, so it at least doubles when it is merged away, and no province moves often.
    let mut district_of: Vec<u32> = (0..provinces as u32).collect();
    let mut size: Vec<(u64, u32)> = instance.voters().iter().map(|&voters| (voters, 1)).collect();
    // The provinces of each district form a ring.
    let mut next = district_of.clone();
    let mut queue: BinaryHeap<_> = size.iter().copied().zip(0..).map(Reverse).collect();
    let mut members = Vec::new();
    let mut districts = provinces;

    while districts > instance.districts()
        && let Some(Reverse((queued_size, smallest))) = queue.pop()
    {
        if queued_size != size[smallest] {
            queue.push(Reverse((size[smallest], smallest)));
            continue;
        }
        members.clear();
        members.extend(std::iter::successors(Some(smallest), |&member| {
            Some(next[member] as usize).filter(|&member| member != smallest)
        }));
        let neighbours = members.iter().flat_map(|&member| graph.neighbours(member));
        let others = neighbours
            .map(|province| district_of[province] as usize)
            .filter(|&other| other != smallest);
        // An island has no neighbour, and stays as it is.
        if let Some(into) = others.min_by_key(|&other| size[other]) {
            members.iter().for_each(|&member| district_of[member] = into as u32);
            next.swap(smallest, into);
            size[into] = (size[into].0 + queued_size.0, size[into].1 + queued_size.1);
            districts -= 1;
        }
    }

    let mut index = vec![0; provinces];
    let remaining = (0..provinces).filter(|&province| district_of[province] as usize == province);
    remaining.zip(0..).for_each(|(district, rank)| index[district] = rank);
    district_of.iter().map(|&district| index[district as usize]).collect()
}
