//! Generator options with every size fixed.

use super::{Family, GenerateOptions, Order, Sizes, Voters};
use crate::support::random::Random;

/// It says what its instance is like without making it, so many can be compared cheaply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Recipe {
    pub family: Family,
    pub sizes: Sizes,
    pub voters: Voters,
    pub order: Order,
    pub seed: u64,
}

impl Recipe {
    /// The family as it usually is, with a seed that is short enough to type.
    pub fn usual(family: Family, sizes: Sizes, random: &mut Random) -> Self {
        let seed = random.between(0, 999_999_999);
        Self { family, sizes, voters: Voters::Usual, order: Order::Usual, seed }
    }

    pub fn options(&self) -> GenerateOptions {
        let Self { family, sizes, voters, order, seed } = *self;
        let [height, width, provinces, districts] =
            [sizes.height, sizes.width, sizes.provinces, sizes.districts]
                .map(|size| Some(size..=size));
        GenerateOptions { family, height, width, provinces, districts, seed, voters, order }
    }
}
