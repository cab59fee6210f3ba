//! Cutting a path into K stretches within a window, in linear time.
//!
//! The numbers of stretches into which a prefix can be cut form an interval, and both ends of that
//! interval grow with the prefix, because two cuttings that cross can swap tails.

use super::layout::Corridor;
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::problem::Problem;
use crate::solve::window::Window;

/// A prefix of `end` provinces that can be cut into `fewest..=most` stretches.
#[derive(Clone, Copy)]
struct Prefix {
    end: usize,
    fewest: usize,
    most: usize,
}

/// The district of each province.
pub fn plan_within(
    problem: Problem,
    Corridor { provinces: path, sums, .. }: &Corridor,
    window: Window,
    budget: &mut Budget,
) -> Result<Option<Vec<u32>>, Exhausted> {
    budget.spend(path.len())?;
    let mut district_of = vec![0; path.len()];
    let mut end = path.len();
    let mut earlier = cuttable_prefixes(sums, window).into_iter().rev();
    for district in (0..problem.districts).rev() {
        let fits = |prefix: &Prefix| {
            prefix.end < end
                && (prefix.fewest..=prefix.most).contains(&district)
                && window.distance(sums[end] - sums[prefix.end]) == 0
        };
        let Some(Prefix { end: start, .. }) = earlier.find(fits) else { return Ok(None) };
        path[start..end].iter().for_each(|&province| district_of[province] = district as u32);
        end = start;
    }
    Ok(Some(district_of))
}

fn cuttable_prefixes(sums: &[u64], window: Window) -> Vec<Prefix> {
    let mut prefixes = vec![Prefix { end: 0, fewest: 0, most: 0 }];
    // The prefixes that one more stretch extends to `end` are `prefixes[first..past]`.
    let (mut first, mut past) = (0, 0);
    for end in 1..sums.len() {
        let stretch = |index: usize| prefixes.get(index).map(|prefix| sums[end] - sums[prefix.end]);
        while stretch(first).is_some_and(|voters| voters > window.high) {
            first += 1;
        }
        while stretch(past).is_some_and(|voters| voters >= window.low) {
            past += 1;
        }
        if first < past {
            prefixes.push(Prefix {
                end,
                fewest: prefixes[first].fewest + 1,
                most: prefixes[past - 1].most + 1,
            });
        }
    }
    prefixes
}
