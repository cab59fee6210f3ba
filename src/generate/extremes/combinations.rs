//! Which combinations of sizes, shapes, voters and orders are tried.

use std::collections::{BTreeMap, BTreeSet};

use super::Scope;
use super::limit::{ENDS, Level, SHAPES, VOTERS};
use super::wishes::{Wish, every, packed};
use crate::generate::{CONTEST_PROVINCES, Family, Order, Recipe, Sizes, Voters};
use crate::random::Random;

const LEVELS: [Level; 6] =
    [Level::One, Level::Two, Level::Root, Level::Half, Level::AllButOne, Level::All];
/// Sides at which a row, or the whole map, just fills a machine word or a table.
const POWERS_OF_TWO: [usize; 5] = [8, 16, 32, 64, 128];
const SMALL_MAPS: usize = 3;

/// H, W and N.
type Map = [usize; 3];
type Wishes = BTreeMap<Map, Vec<Vec<Wish>>>;

pub fn recipes(scope: &Scope, random: &mut Random) -> Vec<Recipe> {
    let mut wishes = Wishes::new();
    at_full_size(scope, &mut wishes);
    at_the_ends_of_the_sizes(scope, &mut wishes);
    between_the_ends(scope.longest_side, &mut wishes, random);
    let mut recipes = Vec::new();
    for (map, groups) in wishes {
        let granted = packed(groups, random).into_iter();
        recipes.extend(granted.map(|wish| grant(wish, map, scope, random)));
    }
    recipes
}

fn most_provinces(height: usize, width: usize) -> usize {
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

/// Where arrays, sums and time run out: the main extremes in threes, and all the others in pairs.
fn at_full_size(scope: &Scope, wishes: &mut Wishes) {
    let (main, shapes) = (main_shapes(scope), shapes(scope));
    let levels = [&ENDS[..], &[Level::Half]].concat();
    let voters = [&VOTERS[..], &[Voters::Usual]].concat();
    // A shape needs some four blocks a province, which is also what the contest's limits give it.
    let side = scope.longest_side;
    let provinces = (side * side).div_ceil(4);
    wishes.entry([side, side, provinces]).or_default().extend([
        every(&levels, &main, &voters, &[]),
        every(&ENDS, &main, &[Voters::Capital], &[]),
        every(&[], &main, &[Voters::Capital], &Order::ALL),
        every(&[], &shapes, &Voters::ALL, &[]),
        every(&LEVELS, &[], &Voters::ALL, &[]),
        every(&LEVELS, &scope.families, &[], &[]),
        every(&[], &main, &voters, &Order::ALL),
        every(&levels, &main, &[], &Order::ALL),
        every(&[], &shapes, &[], &Order::ALL),
    ]);
    // Fewer provinces leave more room for a huge one, and make `stairs` a path with no short cut.
    for fewer in [2, side, provinces - 1] {
        if (1..provinces).contains(&fewer) {
            let levels = distinct_ends(fewer);
            wishes.entry([side, side, fewer]).or_default().extend([
                every(&levels, &main, &[], &[]),
                every(&[], &main, &VOTERS, &[]),
                every(&levels, &[], &VOTERS, &[]),
                every(&[], &shapes, &[], &[]),
            ]);
        }
    }
}

/// Every combination of the ends of H, W, N and K; the outermost ones with all extreme voters.
fn at_the_ends_of_the_sizes(scope: &Scope, wishes: &mut Wishes) {
    let side = scope.longest_side;
    let ends_of = |most| BTreeSet::from(ENDS.map(|level| level.of(most)));
    let mut sides: BTreeSet<(usize, usize)> = BTreeSet::new();
    for height in ends_of(side) {
        sides.extend(ends_of(side).into_iter().map(|width| (height, width)));
    }
    for (height, width) in sides {
        let most = most_provinces(height, width);
        for provinces in ends_of(most) {
            let levels = distinct_ends(provinces);
            let is_outermost = [height, width].iter().all(|&length| length == 1 || length == side)
                && (provinces <= 2 || provinces == most);
            let groups = wishes.entry([height, width, provinces]).or_default();
            groups.push(every(&levels, &[], if is_outermost { &VOTERS } else { &[] }, &[]));
            if provinces > 2 {
                groups.push(every(&[], &[], &VOTERS, &[]));
            }
            // A shape takes room, and `grant` would give one fewer provinces if the optimum must be known.
            if provinces > 2 && provinces < height * width / 2 && scope.solved_up_to.is_none() {
                groups.push(every(&[], &main_shapes(scope), &[], &[]));
            }
        }
    }
}

fn between_the_ends(side: usize, wishes: &mut Wishes, random: &mut Random) {
    let mut add = |height: usize, width: usize, provinces, groups: &[Vec<Wish>]| {
        if height.max(width) <= side {
            wishes.entry([height, width, provinces]).or_default().extend_from_slice(groups);
        }
    };
    // The most provinces, and one block each.
    let (square, narrow) = (CONTEST_PROVINCES.isqrt(), CONTEST_PROVINCES.div_ceil(side));
    add(square, square, CONTEST_PROVINCES, &[every(&ENDS, &[], &VOTERS, &[])]);
    for (height, width) in [(narrow, side), (side, narrow)] {
        let groups = [every(&ENDS, &[], &[], &[]), every(&[], &[], &VOTERS, &[])];
        add(height, width, CONTEST_PROVINCES, &groups);
    }
    for power in POWERS_OF_TWO {
        let provinces = 1 << most_provinces(power, power).ilog2();
        add(power, power, provinces, &[every(&[Level::Half, Level::All], &[], &[], &[])]);
    }
    // Ties need no size, and on a small map the optimum is known.
    for _ in 0..SMALL_MAPS {
        let [height, width] = [(); 2].map(|()| (3 + random.below(3)).min(side));
        let provinces = (6 + random.below(8)).min(height * width);
        let groups = [every(&LEVELS[1..4], &[], &[], &[]), every(&[], &[], &Voters::ALL, &[])];
        add(height, width, provinces, &groups);
    }
}

/// Settles at random what the wish leaves open. Where the scope cannot give it all, the sizes
/// come before the voters.
fn grant(
    wish: Wish,
    [height, width, provinces]: Map,
    scope: &Scope,
    random: &mut Random,
) -> Recipe {
    let family = wish.family.unwrap_or_else(|| {
        let mut families = scope.families.clone();
        random.shuffle(&mut families);
        let fit = |&family: &Family| {
            let takes_voters = Wish { family: Some(family), ..wish }.is_possible();
            (scope.provinces(family, height, width).contains(&provinces), takes_voters)
        };
        families.into_iter().max_by_key(fit).unwrap_or_default()
    });
    let allowed = scope.provinces(family, height, width);
    let provinces = provinces.clamp(*allowed.start(), *allowed.end());
    let districts = wish.districts.unwrap_or_else(|| random.pick(&LEVELS)).of(provinces);
    let voters = match wish.voters {
        _ if family.needs_its_voters() => Voters::Usual,
        wished => wished.unwrap_or_else(|| random.pick(&Voters::ALL)),
    };
    let order = wish.order.unwrap_or_else(|| random.pick(&Order::ALL));
    let sizes = Sizes { height, width, provinces, districts };
    Recipe { voters, order, ..Recipe::usual(family, sizes, random) }
}
