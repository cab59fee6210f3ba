//! Instances at the contest's limits, chosen to cover the combinations of those limits
//! (combinatorial testing).

mod combinations;
mod covering_array;
mod limit;
mod scope;

pub use limit::{Level, Limit};
pub use scope::Scope;

use super::Recipe;
use crate::support::random::Random;

/// One round of all the combinations, or exactly `count` recipes: part of a round, or several.
pub fn design(scope: &Scope, seed: u64, count: Option<usize>) -> impl Iterator<Item = Recipe> {
    let rounds = if count.is_some() { u64::MAX } else { 1 };
    let count = count.unwrap_or(usize::MAX);
    // The streams count down, because those from 0 up belong to random instances.
    let round = move |round| {
        let random = &mut Random::new(seed, u64::MAX - round);
        limits_first(combinations::recipes(scope, random), count, random)
    };
    (0..rounds).flat_map(round).take(count)
}

/// At most `count` of the recipes: first a few that reach every limit (a greedy set cover), and
/// then the others from the smallest up.
fn limits_first(mut recipes: Vec<Recipe>, count: usize, random: &mut Random) -> Vec<Recipe> {
    random.shuffle(&mut recipes);
    let single = Limit::all().into_iter().filter(|limit| !matches!(limit, Limit::Combination(..)));
    // Each limit is wanted at any size, and at full size.
    let mut wanted: Vec<_> = single.flat_map(|limit| [(limit, false), (limit, true)]).collect();
    let reaches = |recipe: &Recipe, &(limit, at_full_size): &(Limit, bool)| {
        limit.is_reached_by(recipe) && (!at_full_size || limit::is_full_size(recipe))
    };
    let mut first = Vec::new();
    loop {
        let newly_reached = |recipe| wanted.iter().filter(|goal| reaches(recipe, goal)).count();
        let Some((1.., best)) = recipes.iter().map(newly_reached).zip(0..).max() else { break };
        let recipe = recipes.swap_remove(best);
        wanted.retain(|goal| !reaches(&recipe, goal));
        first.push(recipe);
    }
    recipes.truncate(count.saturating_sub(first.len()));
    recipes.sort_by_key(|recipe| (recipe.sizes.blocks(), recipe.sizes.provinces));
    first.extend(recipes);
    first
}

#[cfg(test)]
mod tests {
    use super::limit::ENDS;
    use super::*;
    use crate::generate::{Family, Sizes, Voters};

    #[test]
    fn every_seed_covers_every_limit_and_all_ends_of_the_sizes() {
        for seed in 0..20 {
            let recipes: Vec<_> = design(&Scope::default(), seed, None).collect();
            for limit in Limit::all() {
                let first =
                    if matches!(limit, Limit::Combination(..)) { recipes.len() } else { 15 };
                assert!(recipes[..first].iter().any(|it| limit.is_reached_by(it)), "{limit:?}");
            }
            for levels in 0..256 {
                let level = |place: usize| ENDS[levels >> (2 * place) & 3];
                let (height, width) = (level(0).of(200), level(1).of(200));
                let provinces = level(2).of((height * width).min(10_000));
                let sizes = Sizes { height, width, provinces, districts: level(3).of(provinces) };
                assert!(recipes.iter().any(|recipe| recipe.sizes == sizes), "{sizes:?}");
            }
        }
    }

    #[test]
    fn no_recipe_leaves_its_scope() {
        let lists = Family::ALL.iter().map(|&family| vec![family]).chain([Family::ALL.into()]);
        for families in lists {
            for (longest_side, solved_up_to) in
                [(1, None), (2, Some(20)), (3, None), (77, None), (200, Some(20)), (200, None)]
            {
                let scope = Scope { families: families.clone(), longest_side, solved_up_to };
                for Recipe { family, sizes, voters, .. } in design(&scope, 1, None) {
                    let Sizes { height, width, provinces, districts } = sizes;
                    assert!(families.contains(&family) && height.max(width) <= longest_side);
                    assert!(scope.provinces(family, height, width).contains(&provinces));
                    assert!((1..=provinces).contains(&districts));
                    assert!(voters == Voters::Usual || !family.needs_its_voters());
                }
            }
        }
    }

    #[test]
    fn a_count_is_met_exactly() {
        for count in [0, 1, 30, 2000] {
            assert_eq!(design(&Scope::default(), 0, Some(count)).count(), count);
        }
    }
}
