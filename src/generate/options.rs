//! What a caller can ask the generator for.

use std::ops::RangeInclusive;

use super::Family;

/// What to generate. A size is drawn from its range; one left out is chosen to suit the others.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct GenerateOptions {
    /// The kind of instance.
    pub family: Family,
    /// H, the rows of blocks.
    pub height: Option<RangeInclusive<usize>>,
    /// W, the columns of blocks.
    pub width: Option<RangeInclusive<usize>>,
    /// N.
    pub provinces: Option<RangeInclusive<usize>>,
    /// K.
    pub districts: Option<RangeInclusive<usize>>,
    /// The same seed and options give the same instance on every platform and in every release.
    pub seed: u64,
    pub(crate) voters: Voters,
    pub(crate) order: Order,
}

/// Voters to take the place of a family's own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Voters {
    #[default]
    Usual,
    Least,
    Greatest,
    Giant,
    Equal,
    Capital,
    Dwarf,
    Both,
    Small,
    Close,
    Rising,
    Falling,
}

impl Voters {
    pub const ALL: [Self; 12] = [
        Self::Usual,
        Self::Least,
        Self::Greatest,
        Self::Giant,
        Self::Equal,
        Self::Capital,
        Self::Dwarf,
        Self::Both,
        Self::Small,
        Self::Close,
        Self::Rising,
        Self::Falling,
    ];

    pub fn name_and_summary(self) -> (&'static str, &'static str) {
        match self {
            Self::Usual => ("usual", "the family's own"),
            Self::Least => ("least", "all 1"),
            Self::Greatest => ("greatest", "all 100000"),
            Self::Giant => ("giant", "one of 100000, the others 1"),
            Self::Equal => ("equal", "all the same, and between the limits"),
            Self::Capital => {
                ("capital", "a giant in the usual province 1, such as a star's centre")
            }
            Self::Dwarf => ("dwarf", "one of 1, the others 100000"),
            Self::Both => ("both", "each 1 or 100000"),
            Self::Small => ("small", "each 1, 2 or 3, so that sums tie"),
            Self::Close => ("close", "each 99999 or 100000, so that sums differ by very little"),
            Self::Rising => ("rising", "from 1 up to 100000"),
            Self::Falling => ("falling", "from 100000 down to 1"),
        }
    }
}

/// How the provinces are numbered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Order {
    #[default]
    Usual,
    Reversed,
    Shuffled,
}

impl Order {
    pub const ALL: [Self; 3] = [Self::Usual, Self::Reversed, Self::Shuffled];

    pub fn name_and_summary(self) -> (&'static str, &'static str) {
        match self {
            Self::Usual => ("usual", "the family's own"),
            Self::Reversed => ("reversed", "the family's own, backwards"),
            Self::Shuffled => ("shuffled", "at random"),
        }
    }
}
