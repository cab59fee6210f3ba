//! Multilevel coarsening: maps whose provinces are connected clusters of a finer map's. A plan of a
//! coarse map is a plan of the fine one with the same disparity, and is found far sooner.

use super::candidate::Candidate;
use super::problem::{Problem, UNLABELLED};
use crate::model::{Adjacency, Graph, totals};

/// A smaller map is searched as it is.
const MIN_PROVINCES: usize = 2000;
/// Enough for exchanges along the borders to hit an exact number of voters.
const CLUSTERS_PER_DISTRICT: usize = 24;
const MAX_CLUSTER_SIZE: usize = 8;

pub struct Coarse {
    graph: Graph,
    voters: Vec<u64>,
    districts: usize,
    /// The cluster of each province of the finer map.
    cluster_of: Vec<u32>,
}

impl Coarse {
    fn new(fine: Problem, cluster_of: Vec<u32>, clusters: usize) -> Self {
        let mut borders = Vec::new();
        for (province, &cluster) in cluster_of.iter().enumerate() {
            let around = fine.graph.neighbours(province).map(|next| cluster_of[next]);
            borders.extend(around.filter(|&other| cluster < other).map(|other| (cluster, other)));
        }
        Self {
            graph: Graph::new(clusters, borders.iter().copied()),
            voters: totals(fine.voters, cluster_of.iter().copied(), clusters),
            districts: fine.districts,
            cluster_of,
        }
    }

    /// Joins each province without voters to the nearest that has some (its Voronoi cell), if that is
    /// worth while. No cluster crosses a border of `start`.
    pub fn without_empty_provinces(fine: Problem, start: Option<&Candidate>) -> Option<Self> {
        let populated = fine.voters.iter().filter(|&&voters| voters > 0).count();
        // With few provinces a district, the ways through the empty ones matter.
        let is_worth_while = fine.provinces() >= MIN_PROVINCES
            && (CLUSTERS_PER_DISTRICT / 3 * fine.districts..fine.provinces() * 3 / 4)
                .contains(&populated);
        if !is_worth_while {
            return None;
        }
        let mut numbers = 0..;
        let mut number_if = |is_new| if is_new { numbers.next() } else { None };
        let label = |&voters: &u64| number_if(voters > 0).unwrap_or(UNLABELLED);
        let mut cluster_of: Vec<u32> = fine.voters.iter().map(label).collect();
        fine.spread(&mut cluster_of, |from, to| {
            start.is_none_or(|start| start.district_of[from] == start.district_of[to])
        });
        for cluster in &mut cluster_of {
            *cluster = number_if(*cluster == UNLABELLED).unwrap_or(*cluster);
        }
        Some(Self::new(fine, cluster_of, numbers.start as usize))
    }

    /// Ever coarser maps, down to one of a few dozen clusters a district.
    pub fn hierarchy(finest: Problem) -> Vec<Self> {
        let wanted = (CLUSTERS_PER_DISTRICT * finest.districts).max(MIN_PROVINCES / 2);
        let heaviest = finest.voters.iter().sum::<u64>() / wanted as u64;
        let coarser = |fine: Problem| {
            let (cluster_of, count) =
                (fine.provinces() > 3 * wanted).then(|| clusters(fine, heaviest))?;
            let is_useful = (wanted / 4..fine.provinces() * 3 / 4).contains(&count);
            is_useful.then(|| Self::new(fine, cluster_of, count))
        };
        std::iter::successors(coarser(finest), |last| coarser(last.problem())).collect()
    }

    pub fn problem(&self) -> Problem<'_> {
        Problem { graph: &self.graph, voters: &self.voters, districts: self.districts }
    }

    /// The same plan on the finer map.
    pub fn refined(&self, plan: &Candidate) -> Candidate {
        let district_of = self.cluster_of.iter().map(|&cluster| plan.district_of[cluster as usize]);
        Candidate { disparity: plan.disparity, district_of: district_of.collect() }
    }

    /// The same plan on this map. It must divide no cluster.
    pub fn coarsened(&self, plan: &Candidate) -> Candidate {
        let mut district_of = vec![0; self.voters.len()];
        for (&cluster, &district) in self.cluster_of.iter().zip(&plan.district_of) {
            district_of[cluster as usize] = district;
        }
        Candidate { disparity: plan.disparity, district_of }
    }
}

/// The cluster of each province, and how many there are. Merging makes none above `heaviest`.
fn clusters(problem: Problem, heaviest: u64) -> (Vec<u32>, usize) {
    let fits = |one: u64, other: u64| one + other <= heaviest || one.min(other) == 0;
    let mut cluster_of = vec![UNLABELLED; problem.provinces()];
    let (mut totals, mut members) = (Vec::<u64>::new(), Vec::new());
    for seed in 0..problem.provinces() {
        if cluster_of[seed] != UNLABELLED {
            continue;
        }
        let (cluster, mut voters, mut done) = (totals.len() as u32, problem.voters[seed], 0);
        cluster_of[seed] = cluster;
        members.clear();
        members.push(seed);
        while let Some(&member) = members.get(done).filter(|_| members.len() < MAX_CLUSTER_SIZE) {
            for next in problem.graph.neighbours(member) {
                let has_room = members.len() < MAX_CLUSTER_SIZE && cluster_of[next] == UNLABELLED;
                if has_room && fits(voters, problem.voters[next]) {
                    cluster_of[next] = cluster;
                    voters += problem.voters[next];
                    members.push(next);
                }
            }
            done += 1;
        }
        // Without this, the many leaves around one province would never get fewer.
        let around = problem.graph.neighbours(seed).map(|next| cluster_of[next] as usize);
        let hosts = around.filter(|&other| members.len() == 1 && other < totals.len());
        match hosts.min_by_key(|&host| totals[host]).filter(|&host| fits(totals[host], voters)) {
            Some(host) => {
                cluster_of[seed] = host as u32;
                totals[host] += voters;
            }
            None => totals.push(voters),
        }
    }
    (cluster_of, totals.len())
}
