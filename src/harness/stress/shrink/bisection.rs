//! Lowering one number at a time by bisection, which takes few runs and ends at an exact value.

use super::Quantity;
use super::shrinker::{Abort, Shrinker};
use crate::generate::{Family, Generated, Recipe, Sizes, generate};

const SIZES: [Quantity; 5] =
    [Quantity::Districts, Quantity::Provinces, Quantity::Height, Quantity::Width, Quantity::Blocks];

/// Generates the instance again with smaller sizes. Unlike removing rows, that keeps its shape.
///
/// Lowering one size can let another fall further, so it goes round until none changes.
pub fn lower_sizes(shrinker: &mut Shrinker) -> Result<(), Abort> {
    loop {
        let before = shrinker.recipe;
        for size in SIZES {
            let start = shrinker.recipe;
            // What passed in an earlier round had other sizes beside it, and shows nothing now.
            shrinker.lower_bounds.remove(&size);
            bisect(1, shrinker.measure(size), |value| {
                let recipe = lowered(start, size, value, shrinker.longest_side);
                // Rounded up to a rectangle, this is no smaller than the map that is known to fail.
                if size == Quantity::Blocks && recipe.sizes.blocks() >= shrinker.measure(size) {
                    return Ok(true);
                }
                let Generated { instance, plan } = generate(&recipe.options())?;
                let fails = shrinker.keep_if_it_fails(instance, plan)?;
                // If N fell too, a pass does not show which of the two sizes was needed. Nor does it
                // for H x W, which changes both sides.
                let provinces_fell_too =
                    size != Quantity::Provinces && recipe.sizes.provinces < start.sizes.provinces;
                if fails {
                    shrinker.recipe = recipe;
                } else if !provinces_fell_too && size != Quantity::Blocks {
                    shrinker.lower_bounds.insert(size, value + 1);
                }
                Ok(fails)
            })?;
        }
        if shrinker.recipe == before {
            return Ok(());
        }
    }
}

/// The recipe with `size` set to `value`. The other sizes fall only as far as they must, and K stays
/// below N if it was.
fn lowered(recipe: Recipe, size: Quantity, value: usize, longest_side: usize) -> Recipe {
    let old = recipe.sizes;
    let mut new = match size {
        Quantity::Height => Sizes { height: value, ..old },
        Quantity::Width => Sizes { width: value, ..old },
        Quantity::Provinces => Sizes { provinces: value, ..old },
        // The smallest rectangle that has at least so many blocks.
        Quantity::Blocks => {
            let heights = value.div_ceil(longest_side)..=longest_side;
            let maps = heights.map(|height| Sizes { height, width: value.div_ceil(height), ..old });
            maps.min_by_key(Sizes::blocks).unwrap_or(old)
        }
        Quantity::Districts => Sizes { districts: value, ..old },
        // The others are not among `SIZES`.
        _ => old,
    };
    // A strip with more provinces than its longer side would be folded, and be no path any more.
    let is_path = recipe.family == Family::Strip;
    new.provinces =
        new.provinces.min(if is_path { new.height.max(new.width) } else { new.blocks() });
    let max_districts = new.provinces - usize::from(old.districts < old.provinces);
    new.districts = new.districts.min(max_districts).max(1);
    Recipe { sizes: new, ..recipe }
}

/// Caps every province's voters, and then their total.
pub fn lower_voters(shrinker: &mut Shrinker) -> Result<(), Abort> {
    let Sizes { provinces, districts, .. } = shrinker.sizes();
    let try_voters = |shrinker: &mut Shrinker, voters| {
        shrinker
            .with_voters_and_districts(voters, districts)
            .map_or(Ok(false), |fewer| shrinker.keep_if_it_fails(fewer, None))
    };
    let voters = shrinker.failure.instance.voters().to_vec();
    bisect(1, shrinker.measure(Quantity::MaxVoters), |cap| {
        try_voters(shrinker, voters.iter().map(|&count| count.min(cap as u64)).collect())
    })?;
    let voters = shrinker.failure.instance.voters().to_vec();
    bisect(provinces, shrinker.measure(Quantity::TotalVoters), |total| {
        try_voters(shrinker, with_total(&voters, total as u64))
    })
}

/// Voters that add up to the lower `total`. The smallest provinces lose theirs first, because a bug
/// may need the largest.
pub fn with_total(voters: &[u64], total: u64) -> Vec<u64> {
    let (mut fewer, mut surplus) = (voters.to_vec(), voters.iter().sum::<u64>() - total);
    let mut smallest_first: Vec<&mut u64> = fewer.iter_mut().collect();
    smallest_first.sort();
    for count in smallest_first {
        let taken = surplus.min(*count - 1);
        (*count, surplus) = (*count - taken, surplus - taken);
    }
    fewer
}

/// Looks for the least value from `low` up that `fails`, given that `high` does. It returns no
/// value: `fails` keeps each failing instance, so the last one that it kept is the result.
fn bisect(
    mut low: usize,
    mut high: usize,
    mut fails: impl FnMut(usize) -> Result<bool, Abort>,
) -> Result<(), Abort> {
    let start = high;
    for step in 0.. {
        // Most often a number does not matter at all, or is needed whole. So the lowest value is
        // tried first, and one below the start if the first two tries have passed.
        let value = match step {
            _ if low >= high => break,
            0 => low,
            2 if high == start => high - 1,
            _ => low.midpoint(high),
        };
        if fails(value)? {
            high = value;
        } else {
            low = value + 1;
        }
    }
    Ok(())
}
