//! Drawing H, W, N and K so that they fit each other.

use std::ops::RangeInclusive;

use super::{Family, GenerateOptions};
use crate::model::Limits;
use crate::support::error::{Error, Result};
use crate::support::random::Random;

pub const CONTEST_SIDE: usize = Limits::CONTEST.side as usize;
pub const CONTEST_PROVINCES: usize = Limits::CONTEST.provinces as usize;
const MAX_BLOCKS: usize = Limits::PRODUCT.blocks as usize;
const DEFAULT_PROVINCES: usize = 100;
const BLOCKS_PER_PROVINCE: usize = 4;
const PROVINCES_PER_DISTRICT: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sizes {
    pub height: usize,
    pub width: usize,
    pub provinces: usize,
    pub districts: usize,
}

type Range = Option<RangeInclusive<usize>>;

fn min_of(range: &Range) -> usize {
    range.as_ref().map_or(1, |range| *range.start())
}

fn max_of(range: &Range) -> usize {
    range.as_ref().map_or(MAX_BLOCKS, |range| *range.end())
}

/// A number of the range within `low..=high`, if the range is given.
fn draw(range: &Range, low: usize, high: usize, random: &mut Random) -> Option<usize> {
    let (low, high) = (min_of(range).max(low), max_of(range).min(high));
    range.as_ref().map(|_| low + random.below(high - low + 1))
}

impl Sizes {
    pub fn blocks(&self) -> usize {
        self.height * self.width
    }

    pub(super) fn draw(options: &GenerateOptions, random: &mut Random) -> Result<Self> {
        let GenerateOptions { family, height, width, provinces, districts, .. } = options;
        let max_blocks = require_possible(options)?;
        let asked_provinces = draw(provinces, min_of(districts), max_blocks, random);
        let needed = asked_provinces.unwrap_or(min_of(districts));
        let height = draw(height, needed.div_ceil(max_of(width)), MAX_BLOCKS, random);
        let width =
            draw(width, height.map_or(1, |height| needed.div_ceil(height)), MAX_BLOCKS, random);

        let room_for_districts =
            (PROVINCES_PER_DISTRICT * max_of(districts)).min(CONTEST_PROVINCES);
        let usual = if districts.is_some() {
            DEFAULT_PROVINCES.max(room_for_districts)
        } else {
            DEFAULT_PROVINCES
        };
        let (height, width) =
            sides(*family, height, width, asked_provinces.unwrap_or(usual.max(needed)));
        if height * width > MAX_BLOCKS {
            return Err(too_many_blocks(height, width));
        }
        let provinces = asked_provinces.unwrap_or_else(|| {
            let natural = match family {
                Family::Lattice => height * width,
                Family::Strip => height.max(width),
                _ => (height * width).div_ceil(BLOCKS_PER_PROVINCE),
            };
            let in_contest = height.max(width) <= CONTEST_SIDE;
            natural.min(if in_contest { CONTEST_PROVINCES } else { MAX_BLOCKS }).max(needed)
        });
        let usual_districts = (provinces / PROVINCES_PER_DISTRICT).max(2).min(provinces);
        let districts = draw(districts, 1, provinces, random).unwrap_or(usual_districts);
        Ok(Self { height, width, provinces, districts })
    }
}

/// Returns the most blocks that the map may have.
fn require_possible(options: &GenerateOptions) -> Result<usize> {
    let GenerateOptions { height, width, provinces, districts, .. } = options;
    for (name, range) in
        [("height", height), ("width", width), ("provinces", provinces), ("districts", districts)]
    {
        let (low, high) = (min_of(range), max_of(range));
        if low < 1 || high > MAX_BLOCKS {
            let found = if low < 1 { low } else { high };
            return Err(Error::new(format!("found {name} {found}, expected 1 to {MAX_BLOCKS}")));
        }
        if low > high {
            return Err(Error::new(format!("the range {low}..{high} of {name} is empty")));
        }
    }
    if height.is_some() && width.is_some() && max_of(height) * max_of(width) > MAX_BLOCKS {
        return Err(too_many_blocks(max_of(height), max_of(width)));
    }
    let blocks = (max_of(height) * max_of(width)).min(MAX_BLOCKS);
    let shortage = if min_of(districts) > max_of(provinces) {
        format!("{} districts of {} provinces", min_of(districts), max_of(provinces))
    } else if min_of(provinces) > blocks {
        format!("{} provinces of {} x {} blocks", min_of(provinces), max_of(height), max_of(width))
    } else if min_of(districts) > blocks {
        format!("{} districts of {} x {} blocks", min_of(districts), max_of(height), max_of(width))
    } else {
        return Ok(blocks);
    };
    Err(Error::new(format!("cannot make {shortage}"))
        .with_hint("the sizes must satisfy K <= N <= H x W"))
}

fn too_many_blocks(height: usize, width: usize) -> Error {
    Error::new(format!("{height} x {width} is past the limit of {MAX_BLOCKS} blocks"))
}

/// Fills in the sides that were left out, within the contest's limits if the provinces allow.
fn sides(
    family: Family,
    height: Option<usize>,
    width: Option<usize>,
    provinces: usize,
) -> (usize, usize) {
    let blocks = match family {
        Family::Lattice | Family::Strip => provinces,
        _ => (BLOCKS_PER_PROVINCE * provinces).min(MAX_BLOCKS),
    };
    let longest = if provinces <= CONTEST_PROVINCES { CONTEST_SIDE } else { MAX_BLOCKS };
    let other = |side: usize| {
        let is_path = family == Family::Strip && side < provinces && provinces <= longest;
        let wanted = if is_path { provinces } else { blocks / side };
        wanted.min(longest).max(provinces.div_ceil(side))
    };
    match (height, width) {
        (Some(height), Some(width)) => (height, width),
        (Some(height), None) => (height, other(height)),
        (None, Some(width)) => (other(width), width),
        (None, None) => {
            let square = blocks.isqrt();
            let fits_exactly =
                |height: &usize| blocks.is_multiple_of(*height) && blocks / height <= longest;
            let height = match family {
                Family::Strip => provinces.div_ceil(longest),
                Family::Lattice => (1..=square).rev().find(fits_exactly).unwrap_or(square),
                _ => square,
            };
            (height, other(height))
        }
    }
}
