//! Covering many combinations with few instances: a covering array, built by first fit.
//!
//! An instance has four factors: K, family, voters and order. A requirement fixes some of them.
//! Requirements that do not contradict each other can be met by one instance.

use super::limit::Level;
use crate::generate::{Family, Order, Voters};
use crate::support::random::Random;

/// What one instance must have. A factor that is `None` is free.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Requirement {
    pub districts: Option<Level>,
    pub family: Option<Family>,
    pub voters: Option<Voters>,
    pub order: Option<Order>,
}

impl Requirement {
    pub fn is_possible(&self) -> bool {
        !self.family.is_some_and(Family::needs_its_voters)
            || self.voters.is_none_or(|voters| voters == Voters::Usual)
    }

    fn merged_with(self, other: Self) -> Option<Self> {
        fn both<T: PartialEq>(one: Option<T>, other: Option<T>) -> Option<Option<T>> {
            (one.is_none() || other.is_none() || one == other).then(|| one.or(other))
        }
        let merged = Self {
            districts: both(self.districts, other.districts)?,
            family: both(self.family, other.family)?,
            voters: both(self.voters, other.voters)?,
            order: both(self.order, other.order)?,
        };
        Some(merged).filter(Self::is_possible)
    }
}

/// A requirement for each combination of these. An empty list leaves its factor free.
pub fn all_combinations(
    districts: &[Level],
    families: &[Family],
    voters: &[Voters],
    orders: &[Order],
) -> Vec<Requirement> {
    fn each<T: Copy>(values: &[T]) -> impl Iterator<Item = Option<T>> {
        values.iter().copied().map(Some).chain(values.is_empty().then_some(None))
    }
    let mut requirements = Vec::new();
    for districts in each(districts) {
        for family in each(families) {
            for voters in each(voters) {
                requirements.extend(each(orders).map(|order| Requirement {
                    districts,
                    family,
                    voters,
                    order,
                }));
            }
        }
    }
    requirements.retain(Requirement::is_possible);
    requirements
}

/// Few requirements that imply all of these: each joins the first that it does not contradict.
pub fn first_fit(groups: Vec<Vec<Requirement>>, random: &mut Random) -> Vec<Requirement> {
    let mut packed: Vec<Requirement> = Vec::new();
    for mut group in groups {
        random.shuffle(&mut group);
        for requirement in group {
            if packed.iter().any(|&known| known.merged_with(requirement) == Some(known)) {
                continue;
            }
            match packed.iter_mut().find_map(|known| Some((known.merged_with(requirement)?, known)))
            {
                Some((merged, known)) => *known = merged,
                None => packed.push(requirement),
            }
        }
    }
    packed
}
