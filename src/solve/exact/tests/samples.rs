//! Small random maps of awkward kinds, each with all its plans by brute force.

use std::cmp::Reverse;
use std::sync::LazyLock;

use crate::model::{Disparity, Graph, Instance, Nodes};
use crate::solve::baseline::merge_smallest;
use crate::solve::candidate::Candidate;
use crate::solve::problem::Problem;
use crate::solve::window::Window;
use crate::support::random::Random;

#[derive(Clone)]
pub struct Sample {
    pub seed: u64,
    pub instance: Instance,
    /// The windows that a plan fits and that hold no narrower one.
    pub plans: Vec<Window>,
    pub random: Random,
}

/// `PROPTEST_CASES` asks for a longer search, as it does of the other property tests.
pub fn samples() -> impl Iterator<Item = Sample> {
    static SAMPLES: LazyLock<Vec<Sample>> = LazyLock::new(|| {
        let cases = std::env::var("PROPTEST_CASES").map_or(1500, |cases| cases.parse().unwrap());
        (0..cases).map(Sample::new).collect()
    });
    SAMPLES.iter().cloned()
}

impl Sample {
    fn new(seed: u64) -> Self {
        let mut random = Random::new(seed, 0);
        let provinces = 1 + random.below(10).max(random.below(10));
        let (edges, voters) = (edges(provinces, &mut random), voters(provinces, &mut random));
        let mut neighbours = vec![0; provinces];
        for &(one, other) in &edges {
            neighbours[one as usize] |= 1 << other;
            neighbours[other as usize] |= 1 << one;
        }
        let plans = divisions(&neighbours, &voters);
        let possible: Vec<usize> =
            (1..=provinces).filter(|&count| !plans[count].is_empty()).collect();
        let districts = random.pick(&possible).min(random.pick(&possible));
        let graph = Graph::new(provinces, edges.into_iter());
        let instance = Instance::from_nodes(graph, Nodes::default(), voters, districts).unwrap();
        let plans = plans[districts].iter().map(|&(low, high)| Window { low, high }).collect();
        Self { seed, instance, plans, random }
    }

    pub fn problem(&self) -> Problem<'_> {
        (&self.instance).into()
    }

    pub fn optimum(&self) -> Disparity {
        self.plans.iter().map(|plan| Disparity::new(plan.high, plan.low)).min().unwrap()
    }

    pub fn baseline(&self) -> Candidate {
        Candidate::new(&self.instance, merge_smallest(&self.instance))
    }

    pub fn has_plan_in(&self, window: Window) -> bool {
        self.plans.iter().any(|&plan| window.contains(plan))
    }

    /// Windows that a plan just fits, just misses, or misses by far.
    pub fn windows(&mut self) -> Vec<Window> {
        let window = |_| {
            let ends = [self.random.pick(&self.plans), self.random.pick(&self.plans)];
            let low = (ends[0].low + self.random.between(0, 1)).max(1);
            let high = ends[self.random.below(2)].high.saturating_sub(self.random.between(0, 1));
            Window { low, high: high.max(low) }
        };
        (0..8).map(window).collect()
    }

    /// Some of the provinces, in any order.
    pub fn some_provinces(&mut self) -> Vec<u32> {
        let mut provinces: Vec<u32> = (0..self.instance.provinces() as u32).collect();
        self.random.shuffle(&mut provinces);
        provinces.truncate(1 + self.random.below(provinces.len()));
        provinces
    }
}

/// A path, a tree, a ladder or nothing, perhaps broken; then perhaps a hub, and edges anywhere.
fn edges(provinces: usize, random: &mut Random) -> Vec<(u32, u32)> {
    let (shape, mut edges) = (random.below(6), Vec::new());
    for province in 1..provinces {
        match shape {
            0 | 1 => edges.push((province - 1, province)),
            2 | 3 => edges.push((random.below(province), province)),
            4 => edges.extend([1, 3].map(|back| (province.saturating_sub(back), province))),
            _ => {}
        }
    }
    if random.one_in(3) {
        edges.retain(|_| !random.one_in(4));
    }
    if random.one_in(3) {
        edges.extend((1..provinces).filter(|_| !random.one_in(3)).map(|other| (0, other)));
    }
    let more = random.pick(&[0, 0, 0, 1, 2, provinces, 3 * provinces]);
    edges.extend((0..more).map(|_| (random.below(provinces), random.below(provinces))));
    let mut names: Vec<u32> = (0..provinces as u32).collect();
    random.shuffle(&mut names);
    edges.into_iter().map(|(one, other)| (names[one], names[other])).collect()
}

fn voters(provinces: usize, random: &mut Random) -> Vec<u64> {
    let style = random.below(7);
    let one = |_| match style {
        0 => random.between(0, 2),
        1 => 6 * random.between(1, 4),
        2 => 1_000_000_000_000 - random.between(0, 4),
        3 => 10u64.pow(random.below(13) as u32),
        4 => random.between(0, 1) * random.between(1, 1_000_000_000_000),
        5 => random.between(1, 12),
        _ => random.between(1, 100_000),
    };
    (0..provinces).map(one).collect()
}

/// For each number of districts, the smallest and largest district of each plan that no other
/// matches or beats on both.
fn divisions(neighbours: &[usize], voters: &[u64]) -> Vec<Vec<(u64, u64)>> {
    let inside = |set: usize| (0..voters.len()).filter(move |province| set >> province & 1 == 1);
    let total_if_connected = |set: usize| {
        let spread =
            |reached, _| inside(reached).fold(reached, |all, one| all | neighbours[one] & set);
        let reached = inside(set).fold(set & set.wrapping_neg(), spread);
        (reached == set).then(|| inside(set).map(|province| voters[province]).sum())
    };
    let totals: Vec<Option<u64>> = (0..1 << voters.len()).map(total_if_connected).collect();
    let mut plans = vec![Vec::<(u64, u64)>::new(); voters.len() + 1];
    let mut open = vec![(totals.len() - 1, 0, u64::MAX, 0)];
    while let Some((rest, districts, low, high)) = open.pop() {
        if rest == 0 {
            plans[districts].push((low, high));
        }
        let subsets =
            std::iter::successors(Some(rest), |&set| (set != 0).then(|| (set - 1) & rest));
        for set in subsets.filter(|set| set & rest & rest.wrapping_neg() != 0) {
            open.extend(
                totals[set]
                    .map(|total| (rest ^ set, districts + 1, low.min(total), high.max(total))),
            );
        }
    }
    for plans in &mut plans {
        plans.sort_unstable_by_key(|&(low, high)| (Reverse(low), high));
        plans.dedup_by(|next, kept| next.1 >= kept.1);
    }
    plans
}
