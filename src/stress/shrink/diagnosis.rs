//! What a large instance could not give up.
//!
//! A quantity is needed if the solver passes on every variant that has less of it and, where that
//! can be arranged, no less of anything else.

use super::suspect::{Halt, Suspect};
use super::{Need, Quantity, cuts, dials};
use crate::generate::{Family, Recipe, Sizes, generate};
use crate::model::{Instance, Limits};

const MOST_VOTERS: u64 = *Limits::CONTEST.voters.end();

pub fn needs(suspect: &Suspect) -> Result<Vec<Need>, Halt> {
    let mut needs = of_counts(suspect)?;
    let shape = of_shape(suspect)?;
    // A shape takes room, so the sides would only say the same again, and less clearly.
    needs.extend(if shape.is_empty() { of_sides(suspect)? } else { shape });
    needs.extend(of_voters(suspect)?);
    Ok(needs)
}

/// Whether there is a variant, and the failure is gone on each.
fn all_pass(
    suspect: &Suspect,
    variants: impl IntoIterator<Item = Option<Instance>>,
) -> Result<bool, Halt> {
    let mut is_tried = false;
    for variant in variants.into_iter().flatten() {
        if suspect.fails_on(variant, None)?.is_some() {
            return Ok(false);
        }
        is_tried = true;
    }
    Ok(is_tried)
}

fn at_least(suspect: &Suspect, quantity: Quantity) -> Need {
    Need::AtLeast(quantity, suspect.measure(quantity))
}

/// A new map of this family and these sizes, with the instance's voters.
fn redrawn(suspect: &Suspect, family: Family, sizes: Sizes) -> Option<Instance> {
    let made = generate(&Recipe { family, sizes, ..suspect.recipe }.options()).ok()?.instance;
    let voters = suspect.failure.instance.voters().to_vec();
    Instance::from_grid(made.grid()?.clone(), voters, sizes.districts).ok()
}

fn of_counts(suspect: &Suspect) -> Result<Vec<Need>, Halt> {
    let (instance, Sizes { provinces, districts, .. }) =
        (&suspect.failure.instance, suspect.sizes());
    let mut needs = Vec::new();
    let merged = |province| {
        let merged = cuts::merged(instance, province)?;
        let capped = || merged.voters().iter().map(|&count| count.min(MOST_VOTERS)).collect();
        let voters = levelled(merged.voters(), MOST_VOTERS).unwrap_or_else(capped);
        Instance::from_grid(merged.grid()?.clone(), voters, merged.districts()).ok()
    };
    if all_pass(suspect, [0, provinces / 2, provinces - 1].map(merged))? {
        needs.push(at_least(suspect, Quantity::Provinces));
    }
    let passes =
        |districts| all_pass(suspect, [suspect.with(instance.voters().to_vec(), districts)]);
    needs.extend(match (passes(districts - 1)?, passes(districts + 1)?) {
        (false, false) => None,
        (true, false) => Some(at_least(suspect, Quantity::Districts)),
        (false, true) if districts > 1 => Some(Need::DistrictsAtMost(districts)),
        (_, true) => Some(Need::DistrictsExactly(districts)),
    });
    Ok(needs)
}

fn of_sides(suspect: &Suspect) -> Result<Vec<Need>, Halt> {
    let sizes @ Sizes { height, width, .. } = suspect.sizes();
    let resized =
        |height, width| redrawn(suspect, suspect.recipe.family, Sizes { height, width, ..sizes });
    let beside = |side: usize| sizes.blocks().div_ceil(side.max(1)).min(suspect.longest_side);
    let needs_height = all_pass(suspect, [resized(height - 1, beside(height - 1))])?;
    let needs_width = all_pass(suspect, [resized(beside(width - 1), width - 1)])?;
    let is_explained = (needs_height || height == 1) && (needs_width || width == 1);
    let needs_blocks = !is_explained
        && all_pass(suspect, [resized(height - 1, width), resized(height, width - 1)])?;
    // A side that is only as long as the blocks make it is no need of its own.
    let is_implied =
        |side: usize| needs_blocks && (side - 1) * suspect.longest_side < sizes.blocks();
    let found = [
        (Quantity::Height, needs_height && !is_implied(height)),
        (Quantity::Width, needs_width && !is_implied(width)),
        (Quantity::Blocks, needs_blocks),
    ];
    Ok(found.iter().filter(|found| found.1).map(|found| at_least(suspect, found.0)).collect())
}

/// The measures of the map that part the other maps that pass from those that fail.
fn of_shape(suspect: &Suspect) -> Result<Vec<Need>, Halt> {
    let mut measures = [Quantity::Borders, Quantity::Degree, Quantity::Area]
        .map(|quantity| (quantity, suspect.measure(quantity)))
        .to_vec();
    let mut passing = Vec::new();
    for family in Family::ALL.into_iter().filter(|&it| it == Family::Uniform || it.is_extreme()) {
        let Some(other) = redrawn(suspect, family, suspect.sizes()) else { continue };
        let passes = suspect.fails_on(other.clone(), None)?.is_none();
        measures.retain(|&(quantity, own)| passes == (quantity.of(&other) < own));
        passing.extend(passes.then_some(family));
    }
    Ok(match measures[..] {
        _ if passing.is_empty() => Vec::new(),
        [] => vec![Need::ItsMap(passing)],
        _ => measures.into_iter().map(|(quantity, own)| Need::AtLeast(quantity, own)).collect(),
    })
}

fn of_voters(suspect: &Suspect) -> Result<Vec<Need>, Halt> {
    let (voters, districts) = (suspect.failure.instance.voters(), suspect.sizes().districts);
    let passes = |voters: Option<Vec<u64>>| {
        all_pass(suspect, [voters.and_then(|voters| suspect.with(voters, districts))])
    };
    let [most, total] =
        [Quantity::MostVoters, Quantity::TotalVoters].map(|it| suspect.measure(it) as u64);
    let are_equal = voters.len() > 1 && total == most * voters.len() as u64;
    let mut needs = Vec::new();
    if are_equal && passes((most < MOST_VOTERS).then(|| [&[most + 1], &voters[1..]].concat()))? {
        needs.push(Need::EqualVoters);
    }
    if passes(levelled(voters, most - 1))? {
        needs.push(at_least(suspect, Quantity::MostVoters));
    } else if passes((most > 1).then(|| dials::with_total(voters, total - 1)))? {
        needs.push(at_least(suspect, Quantity::TotalVoters));
    }
    Ok(needs)
}

/// The same total with no province above `cap`, if that can be.
fn levelled(voters: &[u64], cap: u64) -> Option<Vec<u64>> {
    let mut surplus: u64 = voters.iter().map(|count| count.saturating_sub(cap)).sum();
    let filled = |&count: &u64| {
        let added = surplus.min(cap.saturating_sub(count));
        surplus -= added;
        count.min(cap) + added
    };
    let levelled = voters.iter().map(filled).collect();
    (surplus == 0).then_some(levelled)
}
