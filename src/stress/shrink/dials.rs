//! Lowering one number at a time by bisection, which takes few runs and ends at an exact value.

use super::Quantity;
use super::suspect::{Halt, Suspect};
use crate::generate::{Family, Generated, Recipe, Sizes, generate};

const SIZES: [Quantity; 5] =
    [Quantity::Districts, Quantity::Provinces, Quantity::Height, Quantity::Width, Quantity::Blocks];

/// Generates the instance again with smaller sizes. Unlike a cut, that keeps its shape.
pub fn lower_sizes(suspect: &mut Suspect) -> Result<(), Halt> {
    loop {
        let before = suspect.recipe;
        for size in SIZES {
            let start = suspect.recipe;
            suspect.floors.remove(&size);
            bisect(1, suspect.measure(size), |value| {
                let recipe = lowered(start, size, value, suspect.longest_side);
                // No map has a number of blocks between this one and the last that failed.
                if size == Quantity::Blocks && recipe.sizes.blocks() >= suspect.measure(size) {
                    return Ok(true);
                }
                let Generated { instance, plan } = generate(&recipe.options())?;
                let fails = suspect.adopt(instance, plan)?;
                let took_provinces_along =
                    size != Quantity::Provinces && recipe.sizes.provinces < start.sizes.provinces;
                if fails {
                    suspect.recipe = recipe;
                } else if !took_provinces_along && size != Quantity::Blocks {
                    suspect.floors.insert(size, value + 1);
                }
                Ok(fails)
            })?;
        }
        if suspect.recipe == before {
            return Ok(());
        }
    }
}

/// The other sizes follow as far as they must. K = N and K = N - 1 stay so.
fn lowered(recipe: Recipe, size: Quantity, value: usize, longest_side: usize) -> Recipe {
    let old = recipe.sizes;
    let mut new = match size {
        Quantity::Height => Sizes { height: value, ..old },
        Quantity::Width => Sizes { width: value, ..old },
        Quantity::Provinces => Sizes { provinces: value, ..old },
        Quantity::Blocks => {
            let heights = value.div_ceil(longest_side)..=longest_side;
            let maps = heights.map(|height| Sizes { height, width: value.div_ceil(height), ..old });
            maps.min_by_key(Sizes::blocks).unwrap_or(old)
        }
        _ => Sizes { districts: value, ..old },
    };
    let is_path = recipe.family == Family::Strip;
    new.provinces =
        new.provinces.min(if is_path { new.height.max(new.width) } else { new.blocks() });
    let spare = usize::from(old.districts < old.provinces);
    new.districts = new.districts.min(new.provinces - spare).max(1);
    Recipe { sizes: new, ..recipe }
}

/// Caps every province's voters, and then their total.
pub fn lower_voters(suspect: &mut Suspect) -> Result<(), Halt> {
    let Sizes { provinces, districts, .. } = suspect.sizes();
    let adopt = |suspect: &mut Suspect, voters| {
        suspect.with(voters, districts).map_or(Ok(false), |fewer| suspect.adopt(fewer, None))
    };
    let voters = suspect.failure.instance.voters().to_vec();
    bisect(1, suspect.measure(Quantity::MostVoters), |cap| {
        adopt(suspect, voters.iter().map(|&count| count.min(cap as u64)).collect())
    })?;
    let voters = suspect.failure.instance.voters().to_vec();
    bisect(provinces, suspect.measure(Quantity::TotalVoters), |total| {
        adopt(suspect, with_total(&voters, total as u64))
    })
}

/// Takes from the smallest provinces first, so that a giant is the last to suffer.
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

/// Looks for the least value from `low` up that `fails`, given that `high` does.
fn bisect(
    mut low: usize,
    mut high: usize,
    mut fails: impl FnMut(usize) -> Result<bool, Halt>,
) -> Result<(), Halt> {
    let start = high;
    for step in 0.. {
        // Most often a number does not matter at all, or is needed whole.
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
