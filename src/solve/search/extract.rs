//! Copying a few districts out into a [`Region`], and a new division of it back. If they have too many
//! provinces, edges far from their common borders are contracted.

use super::partition::Partition;
use crate::model::DisjointSets;
use crate::solve::region::{MAX_NODES, Region};
use crate::support::random::Random;

const ABSENT: u32 = u32::MAX;

pub struct Extract {
    pub region: Region,
    /// The nodes of each district taken.
    pub parts: Vec<u64>,
    provinces: Vec<u32>,
    /// The node of each of `provinces`.
    nodes: Vec<u32>,
    /// Where each province of the map stands in `provinces`.
    rank: Vec<u32>,
}

impl Extract {
    pub fn new(provinces: usize) -> Self {
        Self {
            region: Region::EMPTY,
            parts: Vec::new(),
            provinces: Vec::new(),
            nodes: Vec::new(),
            rank: vec![ABSENT; provinces],
        }
    }

    pub fn node_of(&self, province: usize) -> usize {
        self.nodes[self.rank[province] as usize] as usize
    }

    /// Takes out `districts`, which must be connected together. Returns the work done.
    pub fn take(&mut self, partition: &Partition, districts: &[u32], random: &mut Random) -> usize {
        for province in self.provinces.drain(..) {
            self.rank[province as usize] = ABSENT;
        }
        let members = districts.iter().flat_map(|&district| &partition.members[district as usize]);
        let count: usize = districts.iter().map(|&district| partition.size(district)).sum();
        self.nodes.clear();
        if count <= MAX_NODES {
            self.provinces.extend(members);
            self.shuffle_and_rank(random);
            self.nodes.extend(0..count as u32);
        } else {
            self.order_from_border(partition, districts, random);
            self.merge_far_provinces(partition);
        }

        let (graph, voters) = (partition.problem.graph, partition.problem.voters);
        self.region = Region::EMPTY;
        self.parts.clear();
        let mut work = 20;
        for &district in districts {
            let mut part = 0;
            for &province in &partition.members[district as usize] {
                let (province, node) = (province as usize, self.node_of(province as usize));
                part |= 1 << node;
                self.region.voters[node] += voters[province];
                self.region.penalty[node] += u64::from(partition.penalty[province]);
                for &next in graph.around(province) {
                    let other = self.nodes.get(self.rank[next as usize] as usize);
                    self.region.neighbours[node] |=
                        other.map_or(0, |other| 1 << other) & !(1 << node);
                }
                work += graph.around(province).len();
            }
            self.region.all |= part;
            self.parts.push(part);
        }
        if count <= MAX_NODES { work / 2 } else { 2 * work }
    }

    fn shuffle_and_rank(&mut self, random: &mut Random) {
        random.shuffle(&mut self.provinces);
        for (rank, &province) in (0..).zip(&self.provinces) {
            self.rank[province as usize] = rank;
        }
    }

    /// Lists the provinces by their distance from the borders between the districts.
    fn order_from_border(&mut self, partition: &Partition, districts: &[u32], random: &mut Random) {
        let graph = partition.problem.graph;
        let district_of = |province: u32| partition.district_of[province as usize];
        for &district in districts {
            let is_across = |&next: &u32| {
                district_of(next) != district && districts.contains(&district_of(next))
            };
            let members = partition.members[district as usize].iter();
            self.provinces.extend(
                members.filter(|&&province| graph.around(province as usize).iter().any(is_across)),
            );
        }
        self.shuffle_and_rank(random);
        let mut done = 0;
        while let Some(&province) = self.provinces.get(done) {
            for &next in graph.around(province as usize) {
                if self.rank[next as usize] == ABSENT && district_of(next) == district_of(province)
                {
                    self.rank[next as usize] = self.provinces.len() as u32;
                    self.provinces.push(next);
                }
            }
            done += 1;
        }
    }

    /// Merges neighbours of one district, from the end of the list, until few enough nodes are left.
    fn merge_far_provinces(&mut self, partition: &Partition) {
        let count = self.provinces.len();
        let mut sets = DisjointSets::new(count);
        let mut left = count;
        for (rank, &province) in self.provinces.iter().enumerate().rev() {
            for &next in partition.problem.graph.around(province as usize) {
                let is_same_district = partition.district_of[next as usize]
                    == partition.district_of[province as usize];
                if left > MAX_NODES && is_same_district && self.rank[next as usize] > rank as u32 {
                    left -= usize::from(sets.join(rank as u32, self.rank[next as usize]));
                }
            }
        }
        self.nodes.resize(count, ABSENT);
        let mut numbered = 0;
        for rank in 0..count {
            let root = sets.root(rank as u32) as usize;
            if self.nodes[root] == ABSENT {
                self.nodes[root] = numbered;
                numbered += 1;
            }
            self.nodes[rank] = self.nodes[root];
        }
    }

    pub fn put_back(&self, partition: &mut Partition, districts: &[u32], parts: &[u64]) {
        let provinces = |&part: &u64| {
            let nodes = self.provinces.iter().zip(&self.nodes);
            nodes.filter(move |&(_, node)| part >> node & 1 == 1).map(|(&province, _)| province)
        };
        partition.divide(districts, parts.iter().map(provinces));
    }
}
