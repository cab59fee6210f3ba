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
    (longest * longest.min(stretches)).max(corridors.len() * stretches) <= MOST_ENTRIES
        && problem.provinces() * stretches <= MOST_STEPS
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
        let table = corridor.leftovers(window, stretches, budget)?;
        let mut next = vec![(IMPOSSIBLE, 0); (least.len() + table.len() - 1).min(stretches + 1)];
        for (here, row) in table.iter().enumerate() {
            budget.spend(least.len() / 4)?;
            for (slot, before) in next[here..].iter_mut().zip(&least) {
                *slot =
                    (before.saturating_add(row[corridor.provinces.len()]), here as u32).min(*slot);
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
        corridor.paint(&corridor.leftovers(window, here, budget)?, window, left, &mut district_of);
    }
    Ok(Some(district_of))
}

impl Corridor {
    /// `[c][i]` is the fewest voters that the first i provinces leave to the hub with c stretches.
    fn leftovers(
        &self,
        window: Window,
        most_stretches: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Vec<u64>>, Exhausted> {
        let (sums, length) = (&self.sums, self.provinces.len());
        let most = most_stretches.min(length).min((sums[length] / window.low) as usize);
        let mut table: Vec<Vec<u64>> = Vec::new();
        for count in 0..=most {
            budget.spend(length)?;
            let mut row = vec![IMPOSSIBLE; length + 1];
            row[0] = if count == 0 { 0 } else { IMPOSSIBLE };
            // The least left over if the provinces up to here end in a run that goes to the hub:
            // any such run, and one that touches it.
            let (mut any_run, mut touching_run) = (IMPOSSIBLE, IMPOSSIBLE);
            // The starts of a stretch that ends here, with rising leftovers.
            let (mut starts, mut next_start) = (VecDeque::new(), 0);
            for end in 1..=length {
                let voters = sums[end] - sums[end - 1];
                any_run = any_run.min(row[end - 1]).saturating_add(voters);
                touching_run = if self.touches_hub[end - 1] {
                    any_run
                } else {
                    touching_run.saturating_add(voters)
                };
                row[end] = touching_run;
                let Some(before) = table.last() else { continue };
                while sums[end] - sums[next_start] >= window.low {
                    while starts
                        .back()
                        .is_some_and(|&start: &usize| before[start] >= before[next_start])
                    {
                        starts.pop_back();
                    }
                    starts.push_back(next_start);
                    next_start += 1;
                }
                while starts.front().is_some_and(|&start| sums[end] - sums[start] > window.high) {
                    starts.pop_front();
                }
                row[end] = starts.front().map_or(row[end], |&start| row[end].min(before[start]));
            }
            table.push(row);
        }
        Ok(table)
    }

    /// Follows the table back from its last entry, numbering the stretches from `first_district`.
    fn paint(
        &self,
        table: &[Vec<u64>],
        window: Window,
        first_district: usize,
        district_of: &mut [u32],
    ) {
        let (mut count, mut end) = (table.len() - 1, self.provinces.len());
        while count > 0 {
            let mut touches_hub = false;
            for start in (0..end).rev() {
                let (voters, wanted) = (self.sums[end] - self.sums[start], table[count][end]);
                touches_hub |= self.touches_hub[start];
                if window.distance(voters) == 0 && table[count - 1][start] == wanted {
                    count -= 1;
                    let stretch = &self.provinces[start..end];
                    stretch.iter().for_each(|&province| {
                        district_of[province] = (first_district + count) as u32
                    });
                } else if !touches_hub || table[count][start].saturating_add(voters) != wanted {
                    continue;
                }
                end = start;
                break;
            }
        }
    }
}
