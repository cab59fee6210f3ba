//! The limits of the contest's instances, and which of them a recipe reaches.

use crate::generate::{CONTEST_PROVINCES, CONTEST_SIDE, Family, Recipe, Voters};

/// A point of the range `1..=max`, whatever `max` is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    One,
    Two,
    Root,
    Half,
    AllButOne,
    All,
}

impl Level {
    pub fn of(self, max: usize) -> usize {
        let value = match self {
            Self::One => 1,
            Self::Two => 2,
            Self::Root => max.isqrt(),
            Self::Half => max / 2,
            Self::AllButOne => max - 1,
            Self::All => max,
        };
        value.clamp(1, max)
    }
}

pub const ENDS: [Level; 4] = [Level::One, Level::Two, Level::AllButOne, Level::All];
pub const VOTERS: [Voters; 4] = [Voters::Least, Voters::Greatest, Voters::Giant, Voters::Equal];
pub const SHAPES: [Family; 4] = [Family::Dense, Family::Star, Family::Snake, Family::Huge];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Height(usize),
    Width(usize),
    Provinces(usize),
    OneBlockEach,
    Districts(Level),
    Voters(Voters),
    /// Reached only at full size, since a smaller map has fewer borders and a lower degree.
    Shape(Family),
    /// These three together, at full size.
    Combination(Level, Voters, Family),
}

impl Limit {
    pub fn all() -> Vec<Self> {
        let sides = ENDS.map(|level| level.of(CONTEST_SIDE));
        let mut all = [sides.map(Self::Height), sides.map(Self::Width)].concat();
        all.extend(ENDS.map(|level| Self::Provinces(level.of(CONTEST_PROVINCES))));
        all.push(Self::OneBlockEach);
        all.extend(ENDS.map(Self::Districts));
        all.extend(VOTERS.map(Self::Voters));
        all.extend(SHAPES.map(Self::Shape));
        for level in ENDS {
            for voters in VOTERS {
                all.extend(SHAPES.map(|shape| Self::Combination(level, voters, shape)));
            }
        }
        all
    }

    pub fn is_reached_by(self, recipe: &Recipe) -> bool {
        let sizes = recipe.sizes;
        match self {
            Self::Height(height) => sizes.height == height,
            Self::Width(width) => sizes.width == width,
            Self::Provinces(provinces) => sizes.provinces == provinces,
            Self::OneBlockEach => sizes.provinces == sizes.blocks(),
            Self::Districts(Level::Two) => sizes.districts == 2,
            Self::Districts(Level::AllButOne) => sizes.districts + 1 == sizes.provinces,
            Self::Districts(level) => sizes.districts == level.of(sizes.provinces),
            Self::Voters(voters) => recipe.voters == voters && sizes.provinces > 1,
            Self::Shape(family) => recipe.family == family && is_full_size(recipe),
            Self::Combination(level, voters, family) => {
                [Self::Shape(family), Self::Voters(voters), Self::Districts(level)]
                    .iter()
                    .all(|limit| limit.is_reached_by(recipe))
            }
        }
    }
}

pub fn is_full_size(Recipe { sizes, .. }: &Recipe) -> bool {
    [sizes.height, sizes.width, sizes.provinces] == [CONTEST_SIDE, CONTEST_SIDE, CONTEST_PROVINCES]
}
