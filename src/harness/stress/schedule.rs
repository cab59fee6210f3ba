//! Which instances a stress test tries: small random ones, the extremes, and large random ones.

use crate::generate::extremes::{Scope, design};
use crate::generate::{Family, Recipe, Sizes};
use crate::support::random::Random;

/// So many random instances go with one round of the extremes.
const RANDOM_PER_ROUND: u64 = 200;

pub struct Schedule {
    pub scope: Scope,
    seed: u64,
    /// The families that random instances take turns in.
    families: Vec<Family>,
    random: u64,
    extreme: u64,
}

impl Schedule {
    /// Any `count` has the same share of random instances as the default one.
    pub fn new(scope: Scope, seed: u64, count: Option<u64>) -> Self {
        let usual = RANDOM_PER_ROUND + design(&scope, seed, None).count() as u64;
        let count = count.unwrap_or(usual);
        let random =
            (u128::from(count) * u128::from(RANDOM_PER_ROUND)).div_ceil(usual.into()) as u64;
        let mut families = scope.families.clone();
        if families == Family::ALL {
            families.retain(|family| !family.is_extreme());
        }
        Self { scope, seed, families, random, extreme: count - random }
    }

    pub fn count(&self) -> u64 {
        self.random + self.extreme
    }

    pub fn recipes(&self) -> impl Iterator<Item = Recipe> {
        let (small, random) = (self.random.div_ceil(2), |index| self.random(index));
        let extremes = design(&self.scope, self.seed, Some(self.extreme as usize));
        (0..small).map(random).chain(extremes).chain((small..self.random).map(random))
    }

    fn random(&self, index: u64) -> Recipe {
        let random = &mut Random::new(self.seed, index);
        let family = self.families[(index % self.families.len() as u64) as usize];
        let longest_side = self.scope.longest_side;
        // Most bugs show on tiny maps, so the side grows with the fourth power of the progress.
        let progress = u128::from(index) * 1000 / u128::from(self.random - 1).max(1);
        let grown = (progress.pow(4) * longest_side as u128 / 1000u128.pow(4)) as usize;
        let side = (3 + grown).min(longest_side);
        let [height, width] =
            [(); 2].map(|()| side - random.below(if grown < 5 { side } else { side / 4 + 1 }));
        let max_provinces = *self.scope.provinces(family, height, width).end();
        let provinces = match family {
            Family::Lattice => max_provinces,
            _ => max_provinces - random.below(max_provinces * 3 / 4 + 1).min(max_provinces - 1),
        };
        let max_districts = if random.one_in(3) { provinces } else { provinces.isqrt() + 1 };
        let districts = 1 + random.below(max_districts.min(provinces));
        Recipe::usual(family, Sizes { height, width, provinces, districts }, random)
    }
}
