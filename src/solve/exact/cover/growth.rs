//! Listing the districts that one node can be in, without those that strand a piece of the rest.

use super::patch::{Patch, Set, members};
use crate::solve::window::Window;

/// A connected piece of a patch, to be divided into districts within a window.
pub struct Task {
    piece: Set,
    window: Window,
    /// The districts besides the one being grown. A piece on the rim may hold any number.
    others: Option<u64>,
    /// The sizes of a district that leave the others a possible sum.
    own: Window,
}

impl Task {
    /// `None` if the voters do not suit that many districts.
    pub fn new(patch: &Patch, piece: Set, districts: Option<u64>, window: Window) -> Option<Self> {
        let (others, mut own) = (districts.map(|districts| districts - 1), window);
        if let Some(others) = others {
            let (voters, theirs) = (patch.voters_of(piece), window.times(others as usize));
            own.low = own.low.max(voters.saturating_sub(theirs.high));
            own.high = own.high.min(voters.checked_sub(theirs.low)?);
        }
        (own.low <= own.high).then_some(Self { piece, window, others, own })
    }
}

/// The connected sets that hold `set` and nothing of `barred`.
#[derive(Clone, Copy, Default)]
struct Branch {
    set: Set,
    barred: Set,
    /// The nodes that may join next, and some barred ones.
    around: Set,
    voters: u64,
    /// Whether `set` cuts the rest of the piece apart.
    is_cutting: bool,
}

/// A depth-first search that can be left after any step.
pub struct Growth {
    branches: Vec<Branch>,
}

impl Growth {
    pub fn new(seed: usize) -> Self {
        Self { branches: vec![Branch { around: 1 << seed, ..Branch::default() }] }
    }

    pub fn is_finished(&self) -> bool {
        self.branches.is_empty()
    }

    /// Decides on the heaviest node that can join, and returns the district that this makes, if any.
    pub fn step(&mut self, patch: &Patch, task: &Task) -> Option<Set> {
        let mut branch = self.branches.pop()?;
        branch.barred |= !patch.no_heavier_than(task.own.high - branch.voters);
        let node = members(branch.around & !branch.barred).next()?;
        if !branch.can_fill(patch, task) {
            return None;
        }
        self.branches.push(Branch { barred: branch.barred | 1 << node, ..branch });

        branch.set |= 1 << node;
        branch.voters += patch.voters[node];
        let rest = task.piece & !branch.set;
        let touched = patch.neighbours[node] & rest;
        branch.around = branch.around & rest | touched;
        branch.is_cutting = branch.is_cutting || touched & !patch.flood(touched, rest) != 0;
        let rest_fits = !branch.is_cutting || branch.settle_pieces(patch, task)?;
        self.branches.push(branch);
        let is_full = branch.voters >= task.own.low || branch.set & patch.rim != 0;
        (is_full && rest_fits).then_some(branch.set)
    }
}

impl Branch {
    /// Whether enough voters, or the rim, are still within reach.
    fn can_fill(&self, patch: &Patch, task: &Task) -> bool {
        let mut frontier = self.around & !self.barred;
        let (mut reached, mut voters) = (self.set | frontier, self.voters);
        while frontier != 0 && reached & patch.rim == 0 {
            let mut around = 0;
            for node in members(frontier) {
                voters += patch.voters[node];
                around |= patch.neighbours[node];
                if voters >= task.own.low {
                    return true;
                }
            }
            frontier = around & task.piece & !self.barred & !reached;
            reached |= frontier;
        }
        reached & patch.rim != 0
    }

    /// Takes in the pieces of the rest that are too small for a district, and says whether the
    /// others suit whole numbers of districts. `None` if no further growth can make them.
    fn settle_pieces(&mut self, patch: &Patch, task: &Task) -> Option<bool> {
        let Window { low, high } = task.window;
        let (mut pieces, mut lasting, mut fewest, mut most, mut surplus) = (0, 0, 0, 0, 0);
        for piece in patch.pieces(task.piece & !self.set) {
            if piece & patch.rim != 0 {
                pieces += 1;
                continue;
            }
            let (voters, is_lasting) = (patch.voters_of(piece), piece & self.barred != 0);
            if voters >= low {
                pieces += 1;
                lasting += u64::from(is_lasting);
                fewest += voters.div_ceil(high);
                most += voters / low;
                // Only this district can take what the piece's own have no room for.
                surplus += voters.saturating_sub((voters / low).saturating_mul(high));
            } else if is_lasting {
                return None;
            } else {
                self.set |= piece;
                self.around &= !piece;
                self.voters += voters;
            }
        }
        self.is_cutting = pieces > 1;
        let is_possible = self.voters + surplus <= task.own.high
            && task.others.is_none_or(|others| (lasting..=most).contains(&others));
        is_possible.then(|| surplus == 0 && task.others.is_none_or(|others| fewest <= others))
    }
}
