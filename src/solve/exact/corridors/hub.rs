//! Maps that fall into paths when one province, the hub, is taken out.
//!
//! Every district but the hub's is then a stretch of one corridor, and the hub takes what they
//! leave. Dynamic programming leaves it as little as it can. That ignores the hub's lower limit,
//! which seldom matters; when it does, the result is only a start for the search.

use std::collections::VecDeque;

use super::layout::Corridor;
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::problem::Problem;
use crate::solve::window::Window;

const IMPOSSIBLE: u64 = u64::MAX;
/// The tables have about this many entries at most, which keeps them within 32 MB.
const MOST_ENTRIES: usize = 4_000_000;
/// Provinces times districts, which bounds the time of one window. The contest's sizes fit.
const MOST_STEPS: usize = 100_000_000;

pub fn tables_fit(problem: Problem, corridors: &[Corridor]) -> bool {
    let longest = corridors.iter().map(|corridor| corridor.provinces.len()).max().unwrap_or(0);
    let stretches = problem.districts - 1;
    let entries = longest.saturating_mul(longest.min(stretches));
    entries.max(corridors.len().saturating_mul(stretches)) <= MOST_ENTRIES
        && problem.provinces().saturating_mul(stretches) <= MOST_STEPS
}

/// The district of each province. All but the hub's are within the window, and that is not above it.
pub fn plan_within(
    problem: Problem,
    hub: usize,
    corridors: &[Corridor],
    window: Window,
    budget: &mut Budget,
) -> Result<Option<Vec<u32>>, Exhausted> {
    let stretches = problem.districts - 1;
    // `least[c]` is the least that the hub holds with c stretches in the corridors so far.
    let mut least = vec![problem.voters[hub]];
    let mut choices = Vec::new();
    for corridor in corridors {
        let table = corridor.table(window, stretches, budget)?;
        let mut next = vec![(IMPOSSIBLE, 0); (least.len() + table.len() - 1).min(stretches + 1)];
        let ends = table.iter().map(|row| row.get(corridor.provinces.len()));
        for (here, leftover) in ends.enumerate().filter(|&(_, leftover)| leftover != IMPOSSIBLE) {
            budget.spend(least.len() / 4)?;
            for (slot, before) in next[here..].iter_mut().zip(&least) {
                *slot =
                    (before.saturating_add(leftover), here as u32).min(*slot);
            }
        }
        let choice: Vec<u32>;
        (least, choice) = next.into_iter().unzip();
        choices.push(choice);
    }
    if least.get(stretches).is_none_or(|&held| held > window.high) {
        return Ok(None);
    }

    let mut district_of = vec![stretches as u32; problem.provinces()];
    let mut left = stretches;
    for (corridor, choice) in corridors.iter().zip(choices).rev() {
        let here = choice[left] as usize;
        left -= here;
        corridor.paint(&corridor.table(window, here, budget)?, window, left, &mut district_of);
    }
    Ok(Some(district_of))
}

/// One row of the table of a corridor, for one number of stretches. It holds only the prefixes
/// from `first` on that may be possible, which in a narrow window are few.
struct Row {
    first: usize,
    leftovers: Vec<u64>,
}

impl Row {
    /// The fewest voters that the first `end` provinces leave to the hub.
    #[inline]
    fn get(&self, end: usize) -> u64 {
        self.leftovers.get(end.wrapping_sub(self.first)).copied().unwrap_or(IMPOSSIBLE)
    }
}

impl Corridor {
    /// A row for each number of stretches from none, as far as that number is possible.
    fn table(
        &self,
        window: Window,
        max_stretches: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Row>, Exhausted> {
        let mut table: Vec<Row> = Vec::new();
        while table.len() <= max_stretches {
            let row = self.row_after(table.last(), window);
            budget.spend(1 + row.leftovers.len())?;
            let Some(skipped) = row.leftovers.iter().position(|&left| left != IMPOSSIBLE) else {
                break;
            };
            table.push(Row { first: row.first + skipped, leftovers: row.leftovers[skipped..].into() });
        }
        Ok(table)
    }

    /// A prefix ends either in a stretch, or in a run that borders on the hub and joins it.
    ///
    /// A leftover above the window counts as impossible. That loses no plan, because leftovers only
    /// grow along the corridor.
    fn row_after(&self, before: Option<&Row>, window: Window) -> Row {
        let sums = &self.sums;
        let (first, mut leftovers) = before.map_or((0, vec![0]), |row| (row.first, vec![IMPOSSIBLE]));
        let past_starts = before.map_or(0, |row| row.first + row.leftovers.len());
        let before = |start| before.map_or(IMPOSSIBLE, |row| row.get(start));
        // The least leftover if the prefix ends in a run: any run, and one that touches the hub.
        let (mut any_run, mut touching_run) = (IMPOSSIBLE, IMPOSSIBLE);
        // A sliding-window minimum: the starts of a stretch that ends here, by rising leftover.
        let (mut starts, mut next_start) = (VecDeque::new(), first);
        for end in first + 1..sums.len() {
            let voters = sums[end] - sums[end - 1];
            any_run = any_run.min(leftovers[end - 1 - first]).saturating_add(voters);
            touching_run =
                if self.touches_hub[end - 1] { any_run } else { touching_run.saturating_add(voters) };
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
            if any_run > window.high && starts.is_empty() && next_start >= past_starts {
                break;
            }
            let least = starts.front().map_or(touching_run, |&start| touching_run.min(before(start)));
            leftovers.push(if least > window.high { IMPOSSIBLE } else { least });
        }
        while leftovers.pop_if(|left| *left == IMPOSSIBLE).is_some() {}
        Row { first, leftovers }
    }

    /// Follows the table back from its last entry, numbering the stretches from `first_district`.
    fn paint(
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
                    let stretch = &self.provinces[start..end];
                    stretch.iter().for_each(|&province| {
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
