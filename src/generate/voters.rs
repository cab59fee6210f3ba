//! The families' voter counts, all within the contest's limits.

use super::{Sizes, Voters};
use crate::model::{Grid, Limits};
use crate::support::random::Random;

const MAX_VOTERS: u64 = *Limits::CONTEST.voters.end();

pub fn uniform(sizes: &Sizes, random: &mut Random) -> Vec<u64> {
    (0..sizes.provinces).map(|_| random.between(1, MAX_VOTERS)).collect()
}

/// `None` if the family keeps its own. `first` is the province that is usually the first.
pub fn extreme(kind: Voters, first: usize, sizes: &Sizes, random: &mut Random) -> Option<Vec<u64>> {
    let last = sizes.provinces as u64 - 1;
    let anywhere = random.between(0, last);
    let (odd_one, common) = (random.pick(&[0, last, anywhere]), random.between(2, MAX_VOTERS - 1));
    let rising = |province: u64| 1 + province * (MAX_VOTERS - 1) / last.max(1);
    let voters = |province| {
        Some(match kind {
            Voters::Usual => return None,
            Voters::Giant if province == odd_one => MAX_VOTERS,
            Voters::Capital if province == first as u64 => MAX_VOTERS,
            Voters::Dwarf if province == odd_one => 1,
            Voters::Least | Voters::Giant | Voters::Capital => 1,
            Voters::Greatest | Voters::Dwarf => MAX_VOTERS,
            Voters::Equal => common,
            Voters::Both => random.pick(&[1, MAX_VOTERS]),
            Voters::Small => random.between(1, 3),
            Voters::Close => random.between(MAX_VOTERS - 1, MAX_VOTERS),
            Voters::Rising => rising(province),
            Voters::Falling => rising(last - province),
        })
    };
    (0..=last).map(voters).collect()
}

/// Roughly log-normal around 3,000, with about one province in 300 at the limit.
pub fn heavy_tailed(sizes: &Sizes, random: &mut Random) -> Vec<u64> {
    const OCTAVE: u64 = 1 << 16;
    let one = |_| {
        let log: u64 = (0..12).map(|_| random.between(0, OCTAVE * 23 / 12)).sum();
        ((OCTAVE + log % OCTAVE) << (log / OCTAVE) >> 16).min(MAX_VOTERS)
    };
    (0..sizes.provinces).map(one).collect()
}

pub fn in_towns(grid: &Grid, sizes: &Sizes, random: &mut Random) -> Vec<u64> {
    let count = (1 + sizes.provinces.isqrt() / 6).min(16);
    let widest = (sizes.blocks() / count / 8).isqrt() as u64 + 1;
    let town = |_| {
        let centre = grid.row_and_column(random.below(sizes.blocks()));
        (
            centre,
            random.between(widest.div_ceil(3), widest).pow(2),
            random.between(MAX_VOTERS / 5, MAX_VOTERS),
        )
    };
    let towns: Vec<_> = (0..count).map(town).collect();
    let mut block_of = vec![0; sizes.provinces];
    for (block, &province) in grid.blocks.iter().enumerate() {
        block_of[province as usize] = block;
    }
    let voters = |block| {
        let (row, column) = grid.row_and_column(block);
        let from_town =
            |&((town_row, town_column), radius_squared, peak): &((usize, usize), u64, u64)| {
                let distance_squared =
                    (row.abs_diff(town_row).pow(2) + column.abs_diff(town_column).pow(2)) as u64;
                (0..3).fold(peak, |voters, _| {
                    voters * radius_squared / (radius_squared + distance_squared)
                })
            };
        let typical = 1000 + towns.iter().map(from_town).sum::<u64>();
        random.between(typical / 2, typical * 3 / 2).min(MAX_VOTERS)
    };
    block_of.into_iter().map(voters).collect()
}

/// Voters that give every district the same total. A province passes the contest's limit only if
/// one district has 100,000 times the provinces of another, which no contest map allows.
pub fn balancing(district_of: &[u32], sizes: &Sizes, random: &mut Random) -> Vec<u64> {
    let mut left = vec![0u64; sizes.districts];
    for &district in district_of {
        left[district as usize] += 1;
    }
    let (fewest, most) =
        left.iter().fold((u64::MAX, 0), |(low, high), &n| (low.min(n), high.max(n)));
    let mut voters_left = vec![(fewest * MAX_VOTERS * 3 / 4).max(most); sizes.districts];
    let share = |&district: &u32| {
        let (left, voters_left) =
            (&mut left[district as usize], &mut voters_left[district as usize]);
        let least = voters_left.saturating_sub(MAX_VOTERS * (*left - 1)).max(1);
        let most = MAX_VOTERS.min(*voters_left - (*left - 1)).min(2 * *voters_left / *left);
        let voters = if *left == 1 { *voters_left } else { random.between(least.min(most), most) };
        *left -= 1;
        *voters_left -= voters;
        voters
    };
    district_of.iter().map(share).collect()
}
