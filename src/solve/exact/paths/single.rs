//! Cutting a path into K segments within a window, by dynamic programming in linear time.
//!
//! On a path every district is a segment. A prefix can be cut into n segments if some shorter prefix
//! can be cut into n - 1, and the segment between them is within the window.
//!
//! Invariant: the numbers of segments that a prefix allows form an interval, and both ends of that
//! interval rise with the prefix. So two numbers for each prefix lose no plan.
//!
//! The reason is an exchange argument. Lay two cuttings side by side. One can get ahead of the other
//! by a segment only where a segment of it lies inside a segment of the other. There they can swap
//! tails, because the two new segments lie between the old two in size. So if a prefix allows a
//! segments, and one that is no shorter allows b < a, both allow every number from b to a.

use super::layout::Path;
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::problem::Problem;
use crate::solve::window::Window;

/// A prefix of `end` provinces that can be cut into `min_segments..=max_segments` segments.
#[derive(Clone, Copy)]
struct Prefix {
    end: usize,
    min_segments: usize,
    max_segments: usize,
}

/// The district of each province. `None` if no plan fits the window.
pub fn plan_within(
    problem: Problem,
    Path { provinces: path, sums, .. }: &Path,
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
                && (prefix.min_segments..=prefix.max_segments).contains(&district)
                && window.distance(sums[end] - sums[prefix.end]) == 0
        };
        let Some(Prefix { end: start, .. }) = earlier.find(fits) else {
            debug_assert_eq!(end, path.len(), "a prefix did not allow a number in its interval");
            return Ok(None);
        };
        path[start..end].iter().for_each(|&province| district_of[province] = district as u32);
        end = start;
    }
    Ok(Some(district_of))
}

fn cuttable_prefixes(sums: &[u64], window: Window) -> Vec<Prefix> {
    let mut prefixes = vec![Prefix { end: 0, min_segments: 0, max_segments: 0 }];
    // The prefixes that one more segment extends to `end` are `prefixes[first..past]`.
    let (mut first, mut past) = (0, 0);
    for end in 1..sums.len() {
        let segment = |index: usize| prefixes.get(index).map(|prefix| sums[end] - sums[prefix.end]);
        while segment(first).is_some_and(|voters| voters > window.high) {
            first += 1;
        }
        while segment(past).is_some_and(|voters| voters >= window.low) {
            past += 1;
        }
        if first < past {
            prefixes.push(Prefix {
                end,
                min_segments: prefixes[first].min_segments + 1,
                max_segments: prefixes[past - 1].max_segments + 1,
            });
        }
    }
    debug_assert!(prefixes.is_sorted_by(|a, b| {
        a.min_segments <= b.min_segments && a.max_segments <= b.max_segments
    }));
    prefixes
}
