//! Dynamic programming on a map that falls into paths when one province, the hub, is taken out.
//!
//! Every district but the hub's is then a *segment* of one path. The provinces between segments
//! form *runs*, which join the hub's district, so each run must border on the hub. A table for each
//! path gives the fewest voters in runs, for each number of segments. A knapsack over the paths then
//! shares out the K - 1 segments so that the hub's district is as small as possible.
//!
//! Every plan that fits the window is among those choices. So if even the smallest hub's district
//! is too large, the window is refuted. The hub's lower limit is ignored (a relaxation): a plan that
//! is found is valid, but the hub's district may be below the window.

use std::collections::VecDeque;

use super::layout::Path;
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::problem::Problem;
use crate::solve::window::Window;

const IMPOSSIBLE: u64 = u64::MAX;
/// The tables have about this many entries at most, which keeps them within 32 MB.
const MAX_ENTRIES: usize = 4_000_000;
/// Provinces times districts, which bounds the time of one window. The contest's sizes fit.
const MAX_STEPS: usize = 100_000_000;

pub fn tables_fit(problem: Problem, paths: &[Path]) -> bool {
    let longest = paths.iter().map(|path| path.provinces.len()).max().unwrap_or(0);
    let segments = problem.districts - 1;
    let entries = longest.saturating_mul(longest.min(segments));
    entries.max(paths.len().saturating_mul(segments)) <= MAX_ENTRIES
        && problem.provinces().saturating_mul(segments) <= MAX_STEPS
}

/// The district of each province. All but the hub's are within the window, and that is not above it.
pub fn plan_within(
    problem: Problem,
    hub: usize,
    paths: &[Path],
    window: Window,
    budget: &mut Budget,
) -> Result<Option<Vec<u32>>, Exhausted> {
    let segments = problem.districts - 1;
    // `least[c]` is the least that the hub holds with c segments in the paths so far.
    let mut least = vec![problem.voters[hub]];
    let mut choices = Vec::new();
    for path in paths {
        let table = path.table(window, segments, budget)?;
        let mut next = vec![(IMPOSSIBLE, 0); (least.len() + table.len() - 1).min(segments + 1)];
        let ends = table.iter().map(|row| row.get(path.provinces.len()));
        for (here, leftover) in ends.enumerate().filter(|&(_, leftover)| leftover != IMPOSSIBLE) {
            budget.spend(least.len() / 4)?;
            for (slot, before) in next[here..].iter_mut().zip(&least) {
                *slot = (before.saturating_add(leftover), here as u32).min(*slot);
            }
        }
        let choice: Vec<u32>;
        (least, choice) = next.into_iter().unzip();
        choices.push(choice);
    }
    if least.get(segments).is_none_or(|&held| held > window.high) {
        return Ok(None);
    }

    let mut district_of = vec![segments as u32; problem.provinces()];
    let mut left = segments;
    for (path, choice) in paths.iter().zip(choices).rev() {
        let here = choice[left] as usize;
        left -= here;
        path.trace_back(&path.table(window, here, budget)?, window, left, &mut district_of);
    }
    debug_assert_eq!(problem.totals(&district_of)[segments], least[segments]);
    Ok(Some(district_of))
}

/// One row of the table of a path, for one number of segments. It holds only the prefixes
/// from `first` on that may be possible, which in a narrow window are few.
struct Row {
    first: usize,
    leftovers: Vec<u64>,
}

impl Row {
    /// The *leftover*: the fewest voters that the first `end` provinces leave to the hub.
    #[inline]
    fn get(&self, end: usize) -> u64 {
        self.leftovers.get(end.wrapping_sub(self.first)).copied().unwrap_or(IMPOSSIBLE)
    }
}

impl Path {
    /// A row for each number of segments from none. It ends before a row in which no prefix is
    /// possible, since every later row would build on that one.
    fn table(
        &self,
        window: Window,
        max_segments: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Row>, Exhausted> {
        let mut table: Vec<Row> = Vec::new();
        while table.len() <= max_segments {
            let row = self.row_after(table.last(), window);
            budget.spend(1 + row.leftovers.len())?;
            let Some(skipped) = row.leftovers.iter().position(|&left| left != IMPOSSIBLE) else {
                break;
            };
            table.push(Row {
                first: row.first + skipped,
                leftovers: row.leftovers[skipped..].into(),
            });
        }
        Ok(table)
    }

    /// A prefix ends either in a segment, or in a run that borders on the hub and joins it.
    ///
    /// A leftover above the window counts as impossible. That loses no plan, because leftovers only
    /// grow along the path.
    fn row_after(&self, before: Option<&Row>, window: Window) -> Row {
        let sums = &self.sums;
        let (first, mut leftovers) =
            before.map_or((0, vec![0]), |row| (row.first, vec![IMPOSSIBLE]));
        let past_starts = before.map_or(0, |row| row.first + row.leftovers.len());
        let before = |start| before.map_or(IMPOSSIBLE, |row| row.get(start));
        // The least leftover if the prefix ends in a run: any run, and one that touches the hub.
        let (mut any_run, mut touching_run) = (IMPOSSIBLE, IMPOSSIBLE);
        // A sliding-window minimum: the starts of a segment that ends here, by rising leftover.
        let (mut starts, mut next_start) = (VecDeque::new(), first);
        for end in first + 1..sums.len() {
            let voters = sums[end] - sums[end - 1];
            any_run = any_run.min(leftovers[end - 1 - first]).saturating_add(voters);
            touching_run = if self.touches_hub[end - 1] {
                any_run
            } else {
                touching_run.saturating_add(voters)
            };
            while next_start < past_starts && sums[end] - sums[next_start] >= window.low {
                while starts.back().is_some_and(|&start| before(start) >= before(next_start)) {
                    starts.pop_back();
                }
                starts.push_back(next_start);
                next_start += 1;
            }
            while starts.front().is_some_and(|&start| sums[end] - sums[start] > window.high) {
                starts.pop_front();
            }
            // No run and no segment can end here or later.
            if any_run > window.high && starts.is_empty() && next_start >= past_starts {
                break;
            }
            let least =
                starts.front().map_or(touching_run, |&start| touching_run.min(before(start)));
            leftovers.push(if least > window.high { IMPOSSIBLE } else { least });
        }
        while leftovers.pop_if(|left| *left == IMPOSSIBLE).is_some() {}
        Row { first, leftovers }
    }

    /// Follows the table back from its last entry, numbering the segments from `first_district`.
    fn trace_back(
        &self,
        table: &[Row],
        window: Window,
        first_district: usize,
        district_of: &mut [u32],
    ) {
        let (mut count, mut end) = (table.len() - 1, self.provinces.len());
        while count > 0 {
            let mut touches_hub = false;
            for start in (0..end).rev() {
                let (voters, wanted) = (self.sums[end] - self.sums[start], table[count].get(end));
                touches_hub |= self.touches_hub[start];
                if window.distance(voters) == 0 && table[count - 1].get(start) == wanted {
                    count -= 1;
                    let segment = &self.provinces[start..end];
                    segment.iter().for_each(|&province| {
                        district_of[province] = (first_district + count) as u32
                    });
                } else if !touches_hub || table[count].get(start).saturating_add(voters) != wanted {
                    continue;
                }
                end = start;
                break;
            }
        }
    }
}
