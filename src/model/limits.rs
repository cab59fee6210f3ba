//! The size limits of the contest, and the wider ones of this program.

use std::ops::RangeInclusive;

/// The sizes that an instance may have.
#[derive(Clone, Debug)]
pub struct Limits {
    /// Whose limits these are, as a message says it.
    pub owner: &'static str,
    pub side: u64,
    pub blocks: u64,
    pub provinces: u64,
    pub voters: RangeInclusive<u64>,
}

impl Limits {
    pub const CONTEST: Self = Self {
        owner: "the contest's",
        side: 200,
        blocks: 200 * 200,
        provinces: 10_000,
        voters: 1..=100_000,
    };

    /// Chosen so that the voters of a whole map, at most 9 * 10^18, fit in an `i64`.
    pub const PRODUCT: Self = Self {
        owner: "this program's",
        side: 9_000_000,
        blocks: 9_000_000,
        provinces: 9_000_000,
        voters: 0..=1_000_000_000_000,
    };
}
