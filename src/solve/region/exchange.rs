//! Dividing two large districts anew: subset sum over the nodes along their border, by meeting in
//! the middle (Horowitz and Sahni's method).
//!
//! Each round lists the sums of both halves of the possible moves and pairs them, so that 2^n
//! divisions cost about 2^(n/2) steps. Between rounds the border takes a random walk.

use super::{Objective, Region};
use crate::solve::budget::Budget;
use crate::support::bits::members;
use crate::support::random::Random;

/// A round tests at most this many divisions for connectivity.
const MAX_CHECKS: usize = 200;
const MAX_MOVES: usize = 22;
/// Moves beyond those that the window's width calls for, since many divisions are not connected.
const SPARE_MOVES: usize = 10;
/// The work of a round, of trying a border node, and of testing a division. A sum takes one unit.
const ROUND_WORK: usize = 8;
const BORDER_NODE_WORK: usize = 12;
const CHECK_WORK: usize = 6;
/// A miss of the slack divided by this is near enough. It is also the margin at a window's edge.
const TOLERANCE_DIVISOR: u64 = 8;
/// Each edge that a move adds to the border halves its chance in the walk, up to this many times.
const MAX_HALVINGS: u32 = 8;

/// Nodes that change sides, and what the first district gains by that.
#[derive(Clone, Copy, Default)]
struct Move {
    gain: i64,
    nodes: u64,
}

impl Move {
    fn and(self, other: Self) -> Self {
        Self { gain: self.gain + other.gain, nodes: self.nodes | other.nodes }
    }
}

/// Keeps its buffers between searches.
#[derive(Default)]
pub struct BorderExchange {
    border: Vec<usize>,
    moves: Vec<Move>,
    halves: [Vec<Move>; 2],
    spare: Vec<Move>,
}

impl BorderExchange {
    /// The cheapest division found within `effort` that is not `parts` and costs no more.
    pub fn improve(
        &mut self,
        region: &Region,
        parts: [u64; 2],
        objective: &Objective,
        effort: usize,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Option<Vec<u64>> {
        let total = region.voters_of(region.all);
        let aim = aim(region, parts, total, objective);
        let max_moves = moves_needed(total / u64::from(region.all.count_ones()), objective);
        let (mut best, mut max_cost) = (None, region.cost_of(&parts, objective));
        let (mut first, mut spent) = (parts[0], 0);
        let mut nearest = (aim
            .abs_diff(region.voters_of(first))
            .saturating_add(objective.window.width().saturating_add(1)))
        .min(total) as i64;
        while spent < effort {
            let voters = region.voters_of(first);
            self.list_moves(region, first, max_moves, random);
            let listed = self.list_sums();
            let wanted = aim as i64 - voters as i64;
            let mut checks = 0;
            self.visit_near(wanted, &mut nearest, |nodes| {
                checks += 1;
                let (one, other) = (first ^ nodes, region.all ^ first ^ nodes);
                let is_new_division =
                    !parts.contains(&one) && region.is_connected(one) && region.is_connected(other);
                let cost = is_new_division.then(|| region.cost_of(&[one, other], objective));
                let Some(cost) = cost.filter(|&cost| cost <= max_cost) else { return false };
                (best, max_cost) = (Some(vec![one, other]), cost);
                true
            });
            let work =
                ROUND_WORK + listed + BORDER_NODE_WORK * self.border.len() + CHECK_WORK * checks;
            spent += work;
            if budget.spend(work).is_err()
                || best.is_some()
                    && (max_cost == 0 || nearest as u64 <= objective.slack / TOLERANCE_DIVISOR)
            {
                break;
            }
            first = self.walk(region, first, wanted, random);
        }
        best
    }

    /// Offers the combinations whose gain is less than `nearest` from `wanted`. Each that `accepts`
    /// takes becomes the nearest.
    fn visit_near(&self, wanted: i64, nearest: &mut i64, mut accepts: impl FnMut(u64) -> bool) {
        let [left, right] = &self.halves;
        let (mut past_high, mut offered) = (right.len(), 0);
        for &low in left {
            let too_high = wanted.saturating_add(*nearest);
            while past_high > 0 && low.gain + right[past_high - 1].gain >= too_high {
                past_high -= 1;
            }
            for &high in right[..past_high].iter().rev() {
                let both = low.and(high);
                let miss = (both.gain - wanted).abs();
                if miss >= *nearest && both.gain > wanted {
                    continue;
                }
                if miss >= *nearest {
                    break;
                }
                if accepts(both.nodes) {
                    *nearest = miss;
                }
                offered += 1;
                if offered == MAX_CHECKS {
                    return;
                }
            }
        }
    }

    /// Moves that share no node: a border node, with whatever it would cut off.
    fn list_moves(&mut self, region: &Region, first: u64, max_moves: usize, random: &mut Random) {
        let second = region.all ^ first;
        self.border.clear();
        self.border.extend(members(region.around(first) & second | region.around(second) & first));
        random.shuffle(&mut self.border);
        self.moves.clear();
        let mut taken = 0;
        let mut tried = 0;
        for &node in &self.border {
            if self.moves.len() == max_moves {
                break;
            }
            tried += 1;
            if taken >> node & 1 == 1 {
                continue;
            }
            let (home, sign) = if first >> node & 1 == 1 { (first, -1) } else { (second, 1) };
            let staying = region.pieces(home & !(1 << node)).max_by_key(|piece| piece.count_ones());
            if let Some(nodes) =
                staying.map(|staying| home ^ staying).filter(|nodes| nodes & taken == 0)
            {
                taken |= nodes;
                self.moves.push(Move { gain: sign * region.voters_of(nodes) as i64, nodes });
            }
        }
        self.border.truncate(tried);
    }

    /// Every combination of each half of the moves, by rising gain. Returns how many there are.
    fn list_sums(&mut self) -> usize {
        let (left, right) = self.moves.split_at(self.moves.len() / 2);
        for (sums, moves) in self.halves.iter_mut().zip([left, right]) {
            sums.clear();
            sums.push(Move::default());
            for &added in moves {
                self.spare.clear();
                let (mut without, mut with) = (0, 0);
                while without < sums.len() && with < sums.len() {
                    let (plain, extended) = (sums[without], sums[with].and(added));
                    let is_plain = plain.gain <= extended.gain;
                    self.spare.push(std::hint::select_unpredictable(is_plain, plain, extended));
                    (without, with) =
                        (without + usize::from(is_plain), with + usize::from(!is_plain));
                }
                self.spare.extend(&sums[without..]);
                self.spare.extend(sums[with..].iter().map(|sum| sum.and(added)));
                std::mem::swap(sums, &mut self.spare);
            }
        }
        self.halves.iter().map(Vec::len).sum()
    }

    /// Makes some of the listed moves, favouring those that close the gap and shorten the border.
    fn walk(&self, region: &Region, mut first: u64, mut wanted: i64, random: &mut Random) -> u64 {
        for step in &self.moves {
            let home = if first & step.nodes != 0 { first } else { region.all ^ first };
            let (stays, away) = (home ^ step.nodes, region.all ^ home);
            let edges_to = |set: u64| {
                members(step.nodes)
                    .map(|node| (region.neighbours[node] & set).count_ones())
                    .sum::<u32>()
            };
            let is_toward = (step.gain > 0) == (wanted > 0);
            let lengthening = edges_to(stays).saturating_sub(edges_to(away)).min(MAX_HALVINGS);
            let odds = 1 << lengthening << if is_toward { 0 } else { 2 };
            if random.one_in(odds) && edges_to(away) > 0 && region.is_connected(stays) {
                first ^= step.nodes;
                wanted -= step.gain;
            }
        }
        first
    }
}

/// The voters that the first district should get.
fn aim(region: &Region, parts: [u64; 2], total: u64, objective: &Objective) -> u64 {
    let window = objective.window;
    if window.times(2).distance(total) == 0 {
        return total / 2;
    }
    // Only one of the two can fit. It takes as much of the difference as is safe.
    let margin = objective.slack / TOLERANCE_DIVISOR;
    let fitting = if total / 2 < window.low {
        window.low.saturating_add(margin)
    } else {
        window.high - margin
    };
    let is_first = region.penalty_of(parts[0]) >= region.penalty_of(parts[1]);
    if is_first { fitting.min(total) } else { total.saturating_sub(fitting) }
}

/// Enough moves that some combination is likely to land in the window.
fn moves_needed(voters_per_node: u64, objective: &Objective) -> usize {
    let steps = voters_per_node / objective.slack.saturating_add(1);
    ((steps + 1).ilog2() as usize + SPARE_MOVES).min(MAX_MOVES)
}
