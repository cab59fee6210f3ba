//! Which combinations of sizes, shapes, voters and orders are tried.

use std::collections::{BTreeMap, BTreeSet};

use super::Scope;
use super::covering_array::{Requirement, all_combinations, first_fit};
use super::limit::{ENDS, Level, SHAPES, VOTERS};
use crate::generate::{CONTEST_PROVINCES, Family, Order, Recipe, Sizes, Voters};
use crate::support::random::Random;

const LEVELS: [Level; 6] =
    [Level::One, Level::Two, Level::Root, Level::Half, Level::AllButOne, Level::All];
/// Sides at which a row, or the whole map, just fills a machine word or a table.
const POWERS_OF_TWO: [usize; 5] = [8, 16, 32, 64, 128];
const SMALL_MAPS: usize = 3;

/// H, W and N.
type Map = [usize; 3];
type RequirementsByMap = BTreeMap<Map, Vec<Vec<Requirement>>>;

pub fn recipes(scope: &Scope, random: &mut Random) -> Vec<Recipe> {
    let mut requirements = RequirementsByMap::new();
    at_full_size(scope, &mut requirements);
    at_the_ends_of_the_sizes(scope, &mut requirements);
    between_the_ends(scope.longest_side, &mut requirements, random);
    let mut recipes = Vec::new();
    for (map, groups) in requirements {
        let merged = first_fit(groups, random).into_iter();
        recipes.extend(merged.map(|requirement| recipe_for(requirement, map, scope, random)));
    }
    recipes
}

fn max_provinces(height: usize, width: usize) -> usize {
    (height * width).min(CONTEST_PROVINCES)
}

fn shapes(scope: &Scope) -> Vec<Family> {
    scope.families.iter().copied().filter(|family| family.is_extreme()).collect()
}

fn main_shapes(scope: &Scope) -> Vec<Family> {
    shapes(scope).into_iter().filter(|family| SHAPES.contains(family)).collect()
}

/// With few provinces, some of the ends of K are the same.
fn distinct_ends(provinces: usize) -> Vec<Level> {
    let mut levels = ENDS.to_vec();
    levels.sort_by_key(|level| level.of(provinces));
    levels.dedup_by_key(|level| level.of(provinces));
    levels
}

/// The largest instances, where arrays, sums and time run out. The main extremes are covered in
/// every triple, and the others in every pair.
fn at_full_size(scope: &Scope, requirements: &mut RequirementsByMap) {
    let (main, shapes) = (main_shapes(scope), shapes(scope));
    let levels = [&ENDS[..], &[Level::Half]].concat();
    let voters = [&VOTERS[..], &[Voters::Usual]].concat();
    // A shape needs some four blocks a province, which is also what the contest's limits give it.
    let side = scope.longest_side;
    let provinces = (side * side).div_ceil(4);
    requirements.entry([side, side, provinces]).or_default().extend([
        all_combinations(&levels, &main, &voters, &[]),
        all_combinations(&ENDS, &main, &[Voters::Capital], &[]),
        all_combinations(&[], &main, &[Voters::Capital], &Order::ALL),
        all_combinations(&[], &shapes, &Voters::ALL, &[]),
        all_combinations(&LEVELS, &[], &Voters::ALL, &[]),
        all_combinations(&LEVELS, &scope.families, &[], &[]),
        all_combinations(&[], &main, &voters, &Order::ALL),
        all_combinations(&levels, &main, &[], &Order::ALL),
        all_combinations(&[], &shapes, &[], &Order::ALL),
    ]);
    // Fewer provinces leave more room for a huge one, and make `stairs` a path with no short cut.
    for fewer in [2, side, provinces - 1] {
        if (1..provinces).contains(&fewer) {
            let levels = distinct_ends(fewer);
            requirements.entry([side, side, fewer]).or_default().extend([
                all_combinations(&levels, &main, &[], &[]),
                all_combinations(&[], &main, &VOTERS, &[]),
                all_combinations(&levels, &[], &VOTERS, &[]),
                all_combinations(&[], &shapes, &[], &[]),
            ]);
        }
    }
}

/// Every combination of the ends of H, W, N and K; the outermost ones with all extreme voters.
fn at_the_ends_of_the_sizes(scope: &Scope, requirements: &mut RequirementsByMap) {
    let side = scope.longest_side;
    let ends_of = |max| BTreeSet::from(ENDS.map(|level| level.of(max)));
    let mut sides: BTreeSet<(usize, usize)> = BTreeSet::new();
    for height in ends_of(side) {
        sides.extend(ends_of(side).into_iter().map(|width| (height, width)));
    }
    for (height, width) in sides {
        let max = max_provinces(height, width);
        for provinces in ends_of(max) {
            let levels = distinct_ends(provinces);
            let is_outermost = [height, width].iter().all(|&length| length == 1 || length == side)
                && (provinces <= 2 || provinces == max);
            let groups = requirements.entry([height, width, provinces]).or_default();
            groups.push(all_combinations(
                &levels,
                &[],
                if is_outermost { &VOTERS } else { &[] },
                &[],
            ));
            if provinces > 2 {
                groups.push(all_combinations(&[], &[], &VOTERS, &[]));
            }
            // A shape needs spare blocks. If the optimum must be known, N would be cut too far.
            if provinces > 2 && provinces < height * width / 2 && scope.solved_up_to.is_none() {
                groups.push(all_combinations(&[], &main_shapes(scope), &[], &[]));
            }
        }
    }
}

fn between_the_ends(side: usize, requirements: &mut RequirementsByMap, random: &mut Random) {
    let mut add = |height: usize, width: usize, provinces, groups: &[Vec<Requirement>]| {
        if height.max(width) <= side {
            requirements.entry([height, width, provinces]).or_default().extend_from_slice(groups);
        }
    };
    // The most provinces, and one block each.
    let (square, narrow) = (CONTEST_PROVINCES.isqrt(), CONTEST_PROVINCES.div_ceil(side));
    add(square, square, CONTEST_PROVINCES, &[all_combinations(&ENDS, &[], &VOTERS, &[])]);
    for (height, width) in [(narrow, side), (side, narrow)] {
        let groups =
            [all_combinations(&ENDS, &[], &[], &[]), all_combinations(&[], &[], &VOTERS, &[])];
        add(height, width, CONTEST_PROVINCES, &groups);
    }
    for power in POWERS_OF_TWO {
        let provinces = 1 << max_provinces(power, power).ilog2();
        add(
            power,
            power,
            provinces,
            &[all_combinations(&[Level::Half, Level::All], &[], &[], &[])],
        );
    }
    // Ties need no size, and on a small map the optimum is known.
    for _ in 0..SMALL_MAPS {
        let [height, width] = [(); 2].map(|()| (3 + random.below(3)).min(side));
        let provinces = (6 + random.below(8)).min(height * width);
        let groups = [
            all_combinations(&LEVELS[1..4], &[], &[], &[]),
            all_combinations(&[], &[], &Voters::ALL, &[]),
        ];
        add(height, width, provinces, &groups);
    }
}

/// Draws the free factors at random. Where the scope does not allow all that is required, the sizes
/// come before the voters.
fn recipe_for(
    requirement: Requirement,
    [height, width, provinces]: Map,
    scope: &Scope,
    random: &mut Random,
) -> Recipe {
    let family = requirement.family.unwrap_or_else(|| {
        let mut families = scope.families.clone();
        random.shuffle(&mut families);
        let fit = |&family: &Family| {
            let takes_voters = Requirement { family: Some(family), ..requirement }.is_possible();
            (scope.provinces(family, height, width).contains(&provinces), takes_voters)
        };
        families.into_iter().max_by_key(fit).unwrap_or_default()
    });
    let allowed = scope.provinces(family, height, width);
    let provinces = provinces.clamp(*allowed.start(), *allowed.end());
    let districts = requirement.districts.unwrap_or_else(|| random.pick(&LEVELS)).of(provinces);
    let voters = match requirement.voters {
        _ if family.needs_its_voters() => Voters::Usual,
        required => required.unwrap_or_else(|| random.pick(&Voters::ALL)),
    };
    let order = requirement.order.unwrap_or_else(|| random.pick(&Order::ALL));
    let sizes = Sizes { height, width, provinces, districts };
    Recipe { voters, order, ..Recipe::usual(family, sizes, random) }
}
