//! Branch and bound over all divisions of a region: take out each connected set that holds a chosen
//! node and is about the right size, and divide what is left in the same way.

use super::{MAX_NODES, Objective, Region};
use crate::solve::budget::{Budget, Exhausted};
use crate::support::bits::members;

const MEMO_BITS: u32 = 14;
/// 2^64 divided by the golden ratio, for Fibonacci hashing.
const HASH_FACTOR: u64 = 0x9e37_79b9_7f4a_7c15;

/// A remainder that has been divided in every way that costs at most `allowance`.
#[derive(Clone, Copy, Default)]
struct Explored {
    rest: u64,
    allowance: u64,
    search: u32,
    districts: u32,
}

/// Keeps its memory between searches.
pub struct BranchAndBound {
    memo: Vec<Explored>,
    search: u32,
}

impl Default for BranchAndBound {
    fn default() -> Self {
        Self { memo: vec![Explored::default(); 1 << MEMO_BITS], search: 0 }
    }
}

impl BranchAndBound {
    /// The cheapest division found within `effort` that is not `parts` and costs no more. The
    /// district of `focus` is taken out first.
    pub fn improve(
        &mut self,
        region: &Region,
        parts: &[u64],
        focus: usize,
        objective: &Objective,
        effort: usize,
        budget: &mut Budget,
    ) -> Option<Vec<u64>> {
        self.search = self.search.wrapping_add(1);
        let mut division = Division {
            branch_and_bound: self,
            region,
            objective,
            avoided: parts,
            max_cost: region.cost_of(parts, objective),
            budget,
            effort,
            parts: Vec::new(),
            best: None,
        };
        // Stopping early only leaves the best so far.
        let _ =
            division.divide(region.all, region.voters_of(region.all), parts.len(), 0, Some(focus));
        division.best
    }
}

/// The search is over: it has run out of effort, or nothing can be cheaper.
struct Stop;

struct Division<'a, 'b> {
    branch_and_bound: &'a mut BranchAndBound,
    region: &'a Region,
    objective: &'a Objective,
    avoided: &'a [u64],
    max_cost: u64,
    budget: &'a mut Budget<'b>,
    effort: usize,
    parts: Vec<u64>,
    best: Option<Vec<u64>>,
}

/// What is still to be divided, and the sizes worth trying for its next district.
struct Remainder {
    rest: u64,
    voters: u64,
    districts: usize,
    cost: u64,
    min_voters: u64,
    max_voters: u64,
}

impl Division<'_, '_> {
    fn spend(&mut self, work: usize) -> Result<(), Stop> {
        self.effort = self.effort.checked_sub(work).ok_or(Stop)?;
        self.budget.spend(work).map_err(|Exhausted| Stop)
    }

    fn divide(
        &mut self,
        rest: u64,
        voters: u64,
        districts: usize,
        cost: u64,
        focus: Option<usize>,
    ) -> Result<(), Stop> {
        if districts == 1 {
            return self.finish(rest, voters, cost);
        }
        let allowance = self.max_cost - cost;
        let slot = (rest.wrapping_mul(HASH_FACTOR) >> (64 - MEMO_BITS)) as usize;
        let known = self.branch_and_bound.memo[slot];
        if (known.search, known.rest, known.districts as usize)
            == (self.branch_and_bound.search, rest, districts)
            && known.allowance >= allowance
        {
            return Ok(());
        }
        self.spend(4 + rest.count_ones() as usize)?;
        let reach = self.objective.reach(allowance);
        let Some(smallest_piece) = self.smallest_piece(rest, voters, districts, reach) else {
            return Ok(());
        };

        let (own, others) = (self.objective.window, self.objective.window.times(districts - 1));
        let min_voters = own.low.max(voters.saturating_sub(others.high)).saturating_sub(reach);
        let max_voters = own.high.min(voters.saturating_sub(others.low)).saturating_add(reach);
        let remainder = Remainder { rest, voters, districts, cost, min_voters, max_voters };
        // The node with the fewest neighbours is in the fewest districts.
        let degree_then_weight = |&node: &usize| {
            ((self.region.neighbours[node] & rest).count_ones(), !self.region.voters[node])
        };
        let seed =
            focus.or_else(|| members(smallest_piece).min_by_key(degree_then_weight)).unwrap_or(0);
        self.grow(&remainder, 0, 0, 1 << seed, rest & !(1 << seed))?;

        self.branch_and_bound.memo[slot] = Explored {
            rest,
            allowance,
            search: self.branch_and_bound.search,
            districts: districts as u32,
        };
        Ok(())
    }

    /// `None` if the pieces of `rest` cannot hold `districts` between them.
    fn smallest_piece(&self, rest: u64, voters: u64, districts: usize, reach: u64) -> Option<u64> {
        let window = self.objective.window;
        let (mut fewest, mut most, mut smallest) = (0, 0, rest);
        for piece in self.region.pieces(rest) {
            let voters = if piece == rest { voters } else { self.region.voters_of(piece) };
            let at_least = voters.saturating_sub(reach).div_ceil(window.high).max(1);
            let at_most =
                (voters.saturating_add(reach) / window.low).min(piece.count_ones().into());
            if at_least > at_most {
                return None;
            }
            (fewest, most) = (fewest + at_least, most + at_most);
            smallest = std::cmp::min_by_key(smallest, piece, |piece| piece.count_ones());
        }
        (fewest..=most).contains(&(districts as u64)).then_some(smallest)
    }

    /// Visits each connected set once: `set` plus one of `frontier`, then more of the frontier's
    /// remainder or of `unseen`.
    fn grow(
        &mut self,
        remainder: &Remainder,
        set: u64,
        voters: u64,
        mut frontier: u64,
        unseen: u64,
    ) -> Result<(), Stop> {
        self.spend(1)?;
        let mut fitting = 0;
        for node in members(frontier) {
            fitting |= u64::from(voters + self.region.voters[node] <= remainder.max_voters) << node;
        }
        frontier = fitting;
        while frontier != 0 {
            let node = frontier.trailing_zeros() as usize % MAX_NODES;
            frontier &= frontier - 1;
            let (set, voters) = (set | 1 << node, voters + self.region.voters[node]);
            if voters >= remainder.min_voters && set != remainder.rest {
                self.take_out(remainder, set, voters)?;
            }
            let new = self.region.neighbours[node] & unseen;
            if frontier | new != 0 {
                self.grow(remainder, set, voters, frontier | new, unseen & !new)?;
            }
        }
        Ok(())
    }

    fn take_out(&mut self, remainder: &Remainder, set: u64, voters: u64) -> Result<(), Stop> {
        let cost = remainder.cost.saturating_add(self.region.cost(set, voters, self.objective));
        let (rest_voters, districts) = (remainder.voters - voters, remainder.districts - 1);
        let unavoidable =
            self.objective.cost(self.objective.window.times(districts).distance(rest_voters), 0);
        if cost.saturating_add(unavoidable) > self.max_cost {
            return Ok(());
        }
        self.parts.push(set);
        self.divide(remainder.rest ^ set, rest_voters, districts, cost, None)?;
        self.parts.pop();
        Ok(())
    }

    fn finish(&mut self, last: u64, voters: u64, cost: u64) -> Result<(), Stop> {
        self.spend(2 + last.count_ones() as usize / 4)?;
        if !self.region.is_connected(last) {
            return Ok(());
        }
        let cost = cost.saturating_add(self.region.cost(last, voters, self.objective));
        let is_avoided = self.avoided.contains(&last)
            && self.parts.iter().all(|part| self.avoided.contains(part));
        if cost <= self.max_cost && !is_avoided {
            self.best = Some(self.parts.iter().copied().chain([last]).collect());
            self.max_cost = cost.checked_sub(1).ok_or(Stop)?;
        }
        Ok(())
    }
}
