//! Instances whose optimum can be proved: paths, corridors around a hub, and small maps.

mod hub;
mod path;
mod prover;

pub use self::prover::Prover;

use super::Candidate;
use super::budget::Budget;
use super::region::{self, Carver, Goal, Region};
use super::window::narrow;
use crate::model::{Adjacency, Disparity, Graph, Instance};

/// Up to this many provinces, the proof is finished whatever the budget.
pub const ALWAYS_SOLVED: usize = 20;

/// Improves `best` if a method here applies, and says whether it is then proved optimal.
pub fn optimise(
    instance: &Instance,
    best: &mut Candidate,
    limits: Disparity,
    budget: &Budget,
) -> bool {
    let graph = instance.graph();
    if let Some([path]) = paths_without(graph, None).as_deref() {
        // Past the contest's size even a path takes long enough to heed the clock.
        let is_large = path.len() > 10_000;
        let budget = &mut if is_large { budget.clone() } else { budget.unlimited() };
        return narrow(best, limits, &mut path::oracle(instance, path, budget)).is_ok();
    }
    if instance.provinces() <= ALWAYS_SOLVED {
        return exhaust(instance, best, limits, &mut budget.unlimited());
    }
    let hub = (0..graph.cells()).max_by_key(|&province| graph.around(province).len());
    match hub.zip(paths_without(graph, hub)) {
        Some((hub, corridors)) => {
            hub::optimise(instance, hub, &corridors, best, limits, &mut budget.share(2))
        }
        None => false,
    }
}

/// Tries every plan that could beat `best`. False if the map is too large or the budget runs out.
pub fn exhaust(
    instance: &Instance,
    best: &mut Candidate,
    limits: Disparity,
    budget: &mut Budget,
) -> bool {
    if instance.provinces() > region::MOST_NODES {
        return false;
    }
    let region = Region::whole(instance);
    let mut carver = Carver::default();
    let mut oracle = |window| {
        let parts =
            carver.find_any(&region, instance.districts(), &Goal::exactly(window), budget)?;
        let district_of = |parts: Vec<u64>| {
            let part_of = |province| parts.iter().position(|part| part >> province & 1 == 1);
            (0..instance.provinces()).filter_map(part_of).map(|part| part as u32).collect()
        };
        Ok(parts.map(|parts| Candidate::new(instance, district_of(parts))))
    };
    narrow(best, limits, &mut oracle).is_ok()
}

/// The provinces in order along each path, if the graph less `removed` is nothing but paths.
fn paths_without(graph: &Graph, removed: Option<usize>) -> Option<Vec<Vec<usize>>> {
    let neighbours = |node| graph.neighbours(node).filter(move |&next| Some(next) != removed);
    let nodes = (0..graph.cells()).filter(|&node| Some(node) != removed);
    if nodes.clone().any(|node| neighbours(node).count() > 2) {
        return None;
    }
    let mut seen = vec![false; graph.cells()];
    let mut paths = Vec::new();
    for end in nodes.clone().filter(|&node| neighbours(node).count() < 2) {
        let mut path = Vec::new();
        let mut next = Some(end).filter(|&end| !seen[end]);
        while let Some(node) = next {
            seen[node] = true;
            path.push(node);
            next = neighbours(node).find(|&next| !seen[next]);
        }
        paths.extend((!path.is_empty()).then_some(path));
    }
    nodes.clone().all(|node| seen[node]).then_some(paths)
}

/// The voters before each province of a path, and of all of it last.
fn prefix_sums(instance: &Instance, path: &[usize]) -> Vec<u64> {
    let mut sums = vec![0];
    for &province in path {
        sums.push(sums[sums.len() - 1] + instance.voters()[province]);
    }
    sums
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicBool;

    use super::*;
    use crate::generate::{Family, GenerateOptions, generate};
    use crate::solve::{baseline, bound};

    #[test]
    fn paths_hubs_and_bounds_agree_with_exhaustion_past_brute_force() {
        let never = AtomicBool::new(false);
        let budget = Budget::new(None, u64::MAX, [&never; 2]);
        let mut proved = 0;
        for seed in 0..60 {
            let family = [Family::Hub, Family::Strip, Family::Maze][seed as usize % 3];
            let (provinces, districts) = (Some(21..=22), Some(2..=12));
            let options =
                GenerateOptions { family, seed, provinces, districts, ..Default::default() };
            let instance = &generate(&options).unwrap().instance;
            let bound = bound::from_structure(instance);
            let mut found = Candidate::new(instance, baseline::merge_smallest(instance));
            let mut optimum = found.clone();
            assert!(exhaust(instance, &mut optimum, bound.limits, &mut budget.clone()));
            assert!(bound.disparity <= optimum.disparity, "seed {seed}");
            if optimise(instance, &mut found, bound.limits, &budget) {
                assert_eq!(found.disparity, optimum.disparity, "seed {seed}");
                proved += 1;
            }
        }
        assert!(proved > 20, "{proved}");
    }
}
