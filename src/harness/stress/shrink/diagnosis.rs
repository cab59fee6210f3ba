//! Finding what the failure on a large instance needs, by varying one quantity at a time.
//!
//! A quantity is needed if the solver passes on every variant that has less of it and, where that
//! can be arranged, no less of anything else.

use super::shrinker::{Abort, Shrinker};
use super::{Need, Quantity, bisection, reductions};
use crate::generate::{Family, Recipe, Sizes, generate};
use crate::model::{Instance, Limits};

const MAX_VOTERS: u64 = *Limits::CONTEST.voters.end();

pub fn needs(shrinker: &Shrinker) -> Result<Vec<Need>, Abort> {
    let mut needs = count_needs(shrinker)?;
    let shape = shape_needs(shrinker)?;
    // A shape takes room, so the sides would only say the same again, and less clearly.
    needs.extend(if shape.is_empty() { side_needs(shrinker)? } else { shape });
    needs.extend(voter_needs(shrinker)?);
    Ok(needs)
}

/// Whether there is a variant, and the failure is gone on each.
fn all_pass(
    shrinker: &Shrinker,
    variants: impl IntoIterator<Item = Option<Instance>>,
) -> Result<bool, Abort> {
    let mut is_tried = false;
    for variant in variants.into_iter().flatten() {
        if shrinker.fails_on(variant, None)?.is_some() {
            return Ok(false);
        }
        is_tried = true;
    }
    Ok(is_tried)
}

fn at_least(shrinker: &Shrinker, quantity: Quantity) -> Need {
    Need::AtLeast(quantity, shrinker.measure(quantity))
}

/// A new map of this family and these sizes, with the instance's voters.
fn regenerated(shrinker: &Shrinker, family: Family, sizes: Sizes) -> Option<Instance> {
    let made = generate(&Recipe { family, sizes, ..shrinker.recipe }.options()).ok()?.instance;
    let voters = shrinker.failure.instance.voters().to_vec();
    Instance::on_grid(made.grid()?.clone(), voters, sizes.districts).ok()
}

/// The needs for N and K.
fn count_needs(shrinker: &Shrinker) -> Result<Vec<Need>, Abort> {
    let (instance, Sizes { provinces, districts, .. }) =
        (&shrinker.failure.instance, shrinker.sizes());
    let mut needs = Vec::new();
    // One province fewer, with the same total of voters if the contest's limit allows it.
    let merged = |province| {
        let merged = reductions::merged(instance, province)?;
        let capped = || merged.voters().iter().map(|&count| count.min(MAX_VOTERS)).collect();
        let voters = redistributed(merged.voters(), MAX_VOTERS).unwrap_or_else(capped);
        Instance::on_grid(merged.grid()?.clone(), voters, merged.districts()).ok()
    };
    if all_pass(shrinker, [0, provinces / 2, provinces - 1].map(merged))? {
        needs.push(at_least(shrinker, Quantity::Provinces));
    }
    let passes = |districts| {
        all_pass(
            shrinker,
            [shrinker.with_voters_and_districts(instance.voters().to_vec(), districts)],
        )
    };
    // With one district fewer, and with one more. A K outside 1..=N cannot be tried, so is no pass.
    needs.extend(match (passes(districts - 1)?, passes(districts + 1)?) {
        (false, false) => None,
        (true, false) => Some(at_least(shrinker, Quantity::Districts)),
        (false, true) if districts > 1 => Some(Need::DistrictsAtMost(districts)),
        (_, true) => Some(Need::DistrictsExactly(districts)),
    });
    Ok(needs)
}

/// The needs for H, W and H x W.
fn side_needs(shrinker: &Shrinker) -> Result<Vec<Need>, Abort> {
    let sizes @ Sizes { height, width, .. } = shrinker.sizes();
    let resized = |height, width| {
        regenerated(shrinker, shrinker.recipe.family, Sizes { height, width, ..sizes })
    };
    // One side is shortened while the other grows, so that there are no fewer blocks.
    let other_side = |side: usize| sizes.blocks().div_ceil(side.max(1)).min(shrinker.longest_side);
    let needs_height = all_pass(shrinker, [resized(height - 1, other_side(height - 1))])?;
    let needs_width = all_pass(shrinker, [resized(other_side(width - 1), width - 1)])?;
    // If each side is needed by itself, their product adds nothing.
    let is_explained = (needs_height || height == 1) && (needs_width || width == 1);
    let needs_blocks = !is_explained
        && all_pass(shrinker, [resized(height - 1, width), resized(height, width - 1)])?;
    // A side that is only as long as the blocks make it is no need of its own.
    let is_implied =
        |side: usize| needs_blocks && (side - 1) * shrinker.longest_side < sizes.blocks();
    let found = [
        (Quantity::Height, needs_height && !is_implied(height)),
        (Quantity::Width, needs_width && !is_implied(width)),
        (Quantity::Blocks, needs_blocks),
    ];
    Ok(found.iter().filter(|found| found.1).map(|found| at_least(shrinker, found.0)).collect())
}

/// Tries maps of other families with the same sizes. A measure of shape is needed if the maps that
/// pass are exactly those with less of it. If some pass but no measure explains it, the layout is.
fn shape_needs(shrinker: &Shrinker) -> Result<Vec<Need>, Abort> {
    // The measures that may still explain the failure, each with the failing instance's value.
    let mut measures = [Quantity::Borders, Quantity::Degree, Quantity::Area]
        .map(|quantity| (quantity, shrinker.measure(quantity)))
        .to_vec();
    let mut passing = Vec::new();
    for family in Family::ALL.iter().copied().filter(|&it| it == Family::Uniform || it.is_extreme())
    {
        let Some(other) = regenerated(shrinker, family, shrinker.sizes()) else { continue };
        let passes = shrinker.fails_on(other.clone(), None)?.is_none();
        measures.retain(|&(quantity, own)| passes == (quantity.of(&other) < own));
        passing.extend(passes.then_some(family));
    }
    Ok(match measures[..] {
        _ if passing.is_empty() => Vec::new(),
        [] => vec![Need::Layout(passing)],
        _ => measures.into_iter().map(|(quantity, own)| Need::AtLeast(quantity, own)).collect(),
    })
}

/// The needs for equal voters, for one province's voters and for their total.
fn voter_needs(shrinker: &Shrinker) -> Result<Vec<Need>, Abort> {
    let (voters, districts) = (shrinker.failure.instance.voters(), shrinker.sizes().districts);
    let passes = |voters: Option<Vec<u64>>| {
        all_pass(
            shrinker,
            [voters.and_then(|voters| shrinker.with_voters_and_districts(voters, districts))],
        )
    };
    let [max, total] =
        [Quantity::MaxVoters, Quantity::TotalVoters].map(|it| shrinker.measure(it) as u64);
    let are_equal = voters.len() > 1 && total == max * voters.len() as u64;
    let mut needs = Vec::new();
    // One province gets a voter more, so that only the equality is lost.
    if are_equal && passes((max < MAX_VOTERS).then(|| [&[max + 1], &voters[1..]].concat()))? {
        needs.push(Need::EqualVoters);
    }
    // First with a lower maximum and the same total, then with a lower total and the same maximum.
    if passes(redistributed(voters, max - 1))? {
        needs.push(at_least(shrinker, Quantity::MaxVoters));
    } else if passes((max > 1).then(|| bisection::with_total(voters, total - 1)))? {
        needs.push(at_least(shrinker, Quantity::TotalVoters));
    }
    Ok(needs)
}

/// The same total with no province above `cap`, if that can be.
fn redistributed(voters: &[u64], cap: u64) -> Option<Vec<u64>> {
    let mut surplus: u64 = voters.iter().map(|count| count.saturating_sub(cap)).sum();
    let filled = |&count: &u64| {
        let added = surplus.min(cap.saturating_sub(count));
        surplus -= added;
        count.min(cap) + added
    };
    let redistributed = voters.iter().map(filled).collect();
    (surplus == 0).then_some(redistributed)
}
