//! A copy of a case with other numbers, so that even a solver with one fixed seed takes another path.
//!
//! Saved runs are paired copy by copy, so what a name and a seed give must never change.

use crate::model::{Grid, Instance, Plan};
use crate::suite::Case;
use crate::suite::digest::name_hash;
use crate::support::error::{Error, Result};
use crate::support::random::Random;

/// It fits a signed integer of 32 bits, as many solvers expect of their seed.
const MAX_SOLVER_SEED: u64 = 999_999_999;

/// The provinces are numbered anew, and the map is mirrored or turned in one of eight ways.
pub struct ShuffledCopy {
    pub case: Case,
    /// What `{seed}` stands for. It differs between the cases too, so that they share no luck.
    pub solver_seed: u64,
    /// For each province of the original, its index in the copy.
    places: Vec<u32>,
}

pub fn graph_refusal() -> Error {
    Error::new("--shuffle needs a map of blocks, and this is a graph")
        .with_hint("leave out --shuffle, and let the solver use {seed}")
}

impl ShuffledCopy {
    pub fn new(Case { name, instance, thresholds }: &Case, seed: u64) -> Result<Self> {
        let grid = instance.grid().ok_or_else(graph_refusal)?;
        let mut random = Random::new(seed, name_hash(name));
        let solver_seed = random.between(1, MAX_SOLVER_SEED);
        let mut places = Vec::from_iter(0..instance.provinces() as u32);
        random.shuffle(&mut places);

        let mut grid = reoriented(grid, [(); 3].map(|()| random.one_in(2)));
        grid.blocks.iter_mut().for_each(|province| *province = places[*province as usize]);
        let mut voters = vec![0; places.len()];
        for (&place, &count) in places.iter().zip(instance.voters()) {
            voters[place as usize] = count;
        }
        let instance = Instance::on_grid(grid, voters, instance.districts())?
            .with_thresholds(instance.thresholds().cloned());
        let case = Case { name: name.clone(), instance, thresholds: thresholds.clone() };
        Ok(Self { case, solver_seed, places })
    }

    /// A plan with a district for each province of the copy, as a plan of the original.
    pub fn turn_back(&self, plan: &Plan) -> Plan {
        Plan::new(self.places.iter().map(|&place| plan.districts()[place as usize]).collect())
    }
}

fn reoriented(grid: &Grid, [flips_rows, flips_columns, transposes]: [bool; 3]) -> Grid {
    let mut blocks = grid.blocks.clone();
    // To reverse all blocks flips both the rows and the columns.
    if flips_rows {
        blocks.reverse();
    }
    if flips_rows != flips_columns {
        blocks.chunks_mut(grid.width).for_each(<[u32]>::reverse);
    }
    if !transposes {
        return Grid { width: grid.width, blocks };
    }
    let columns = (0..grid.width).flat_map(|column| blocks[column..].iter().step_by(grid.width));
    Grid { width: grid.height(), blocks: columns.copied().collect() }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::formats::contest::write_instance;
    use crate::{Family, GenerateOptions, Method, SolveOptions, check, generate, read_instance};

    fn case(name: &str, instance: Instance) -> Case {
        Case { name: name.into(), instance, thresholds: None }
    }

    #[test]
    fn a_name_and_a_seed_keep_their_copy() {
        let sample = b"2 3 4 3\n1 1 1\n2 3 4\n3\n5\n7\n10\n1.5 3\n";
        let copy = |name, seed| {
            let instance = read_instance(sample, &Default::default()).unwrap();
            let copy = ShuffledCopy::new(&case(name, instance), seed).unwrap();
            (copy.solver_seed, write_instance(&copy.case.instance).unwrap())
        };
        assert_eq!(
            copy("a", 1),
            (542_691_572, "2 3 4 3\n1 1 1\n2 4 3\n3\n10\n5\n7\n1.5 3\n".into())
        );
        assert_eq!(HashSet::from([copy("a", 1).0, copy("a", 2).0, copy("b", 1).0]).len(), 3);
    }

    #[test]
    fn there_are_eight_orientations() {
        let grid = Grid { width: 3, blocks: (0..6).collect() };
        let way = |bits: u8| reoriented(&grid, [1, 2, 4].map(|bit| bits & bit > 0)).blocks;
        assert_eq!(HashSet::<_>::from_iter((0..8).map(way)).len(), 8);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn a_copy_is_legal_and_a_plan_keeps_its_verdict_when_it_is_turned_back(
            family in prop::sample::select(Family::ALL),
            seed: u64,
            changes in prop::collection::vec((any::<usize>(), 0..6u32), 0..3),
        ) {
            let (height, width) = (Some(3..=9), Some(3..=9));
            let options = GenerateOptions { family, seed, height, width, ..Default::default() };
            let original = case("a", generate(&options).unwrap().instance);
            let copy = ShuffledCopy::new(&original, seed).unwrap();
            let text = write_instance(&copy.case.instance).unwrap();
            let seen = read_instance(text.as_bytes(), &Default::default()).unwrap();

            let baseline = SolveOptions { method: Method::Baseline, ..Default::default() };
            let mut districts = crate::solve(&seen, &baseline).unwrap().plan.districts().to_vec();
            for (province, district) in changes {
                districts[province % seen.provinces()] = district;
            }
            let plan = Plan::new(districts);
            let verdict = |instance, plan| {
                let found = check(instance, plan).map_err(|invalid| invalid.fault());
                found.map(|disparity| (disparity.max_voters(), disparity.min_voters()))
            };
            let turned_back = copy.turn_back(&plan);
            prop_assert_eq!(verdict(&seen, &plan), verdict(&original.instance, &turned_back));
        }
    }
}
