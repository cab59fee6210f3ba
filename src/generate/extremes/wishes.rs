//! Covering many combinations with few instances.

use super::limit::Level;
use crate::generate::{Family, Order, Voters};
use crate::random::Random;

/// What one instance should have. What it leaves open, another wish may settle.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Wish {
    pub districts: Option<Level>,
    pub family: Option<Family>,
    pub voters: Option<Voters>,
    pub order: Option<Order>,
}

impl Wish {
    pub fn is_possible(&self) -> bool {
        !self.family.is_some_and(Family::needs_its_voters)
            || self.voters.is_none_or(|voters| voters == Voters::Usual)
    }

    fn with(self, other: Self) -> Option<Self> {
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

/// A wish for each combination of these. An empty list leaves its matter open.
pub fn every(
    districts: &[Level],
    families: &[Family],
    voters: &[Voters],
    orders: &[Order],
) -> Vec<Wish> {
    fn each<T: Copy>(values: &[T]) -> impl Iterator<Item = Option<T>> {
        values.iter().copied().map(Some).chain(values.is_empty().then_some(None))
    }
    let mut wishes = Vec::new();
    for districts in each(districts) {
        for family in each(families) {
            for voters in each(voters) {
                wishes.extend(each(orders).map(|order| Wish { districts, family, voters, order }));
            }
        }
    }
    wishes.retain(Wish::is_possible);
    wishes
}

/// Few wishes that grant all of these: each joins the first that it does not contradict.
pub fn packed(groups: Vec<Vec<Wish>>, random: &mut Random) -> Vec<Wish> {
    let mut packed: Vec<Wish> = Vec::new();
    for mut group in groups {
        random.shuffle(&mut group);
        for wish in group {
            if packed.iter().any(|&known| known.with(wish) == Some(known)) {
                continue;
            }
            match packed.iter_mut().find_map(|known| Some((known.with(wish)?, known))) {
                Some((merged, known)) => *known = merged,
                None => packed.push(wish),
            }
        }
    }
    packed
}
