//! Listing the districts that one node can be in: enumeration of connected subgraphs by binary
//! partition, with pruning.
//!
//! Call a district *usable* if it has the node and is part of some cover of the component.
//! Invariant: every usable district has been listed already, or belongs to a [`Branch`] on the
//! stack. A step splits a branch in two, by whether one more node joins, which loses nothing. The
//! rules below drop or narrow a branch, and each says why no usable district is lost. A listed
//! district need not be usable; the caller finds that out.

use super::subgraph::{Set, Subgraph, members};
use crate::solve::window::Window;

/// What the district must satisfy.
pub struct Constraints {
    /// The connected set that is to be covered.
    component: Set,
    window: Window,
    /// How many districts it has besides this one. `None` if it touches the boundary.
    others: Option<u64>,
    /// The sizes of this district that leave the others a possible sum.
    own: Window,
}

impl Constraints {
    /// `None` if the voters do not suit that many districts.
    pub fn new(
        graph: &Subgraph,
        component: Set,
        districts: Option<u64>,
        window: Window,
    ) -> Option<Self> {
        debug_assert_eq!(districts.is_none(), graph.touches_boundary(component));
        let (others, mut own) = (districts.map(|districts| districts - 1), window);
        // Rule 1. The others have all the voters that this district has not, and each of them is
        // within the window.
        if let Some(others) = others {
            let (voters, theirs) = (graph.voters_of(component), window.times(others as usize));
            own.low = own.low.max(voters.saturating_sub(theirs.high));
            own.high = own.high.min(voters.checked_sub(theirs.low)?);
        }
        (own.low <= own.high).then_some(Self { component, window, others, own })
    }
}

/// The connected sets that have all of `set`, at least one node more, and no more of `excluded`.
#[derive(Clone, Copy, Default)]
struct Branch {
    /// It is connected, and has at most `own.high` voters.
    set: Set,
    voters: u64,
    excluded: Set,
    /// The neighbours of `set` in the component. At first, the node to start from.
    frontier: Set,
    /// False only if the component without `set` is connected.
    may_disconnect: bool,
}

/// A depth-first search that can be left after any step.
pub struct DistrictEnumerator {
    stack: Vec<Branch>,
}

impl DistrictEnumerator {
    pub fn new(node: usize) -> Self {
        Self { stack: vec![Branch { frontier: 1 << node, ..Branch::default() }] }
    }

    pub fn is_finished(&self) -> bool {
        self.stack.is_empty()
    }

    /// Splits a branch on the heaviest node that can join, and lists the district that this makes,
    /// if any.
    pub fn step(&mut self, graph: &Subgraph, constraints: &Constraints) -> Option<Set> {
        let mut branch = self.stack.pop()?;
        debug_assert!(branch.is_consistent(graph, constraints));
        // Rule 2. A node that would make the set too large now would do so later too.
        branch.excluded |= graph.heavier_than(constraints.own.high - branch.voters);
        // A connected set can grow only by a neighbour.
        let node = members(branch.frontier & !branch.excluded).next()?;
        if !branch.can_grow_enough(graph, constraints) {
            return None;
        }
        self.stack.push(Branch { excluded: branch.excluded | 1 << node, ..branch });

        branch.set |= 1 << node;
        branch.voters += graph.voters[node];
        let rest = constraints.component & !branch.set;
        let touched = graph.neighbours[node] & rest;
        branch.frontier = branch.frontier & rest | touched;
        // Taking a node out leaves the rest connected if it leaves the node's neighbours connected.
        branch.may_disconnect = branch.may_disconnect || !graph.is_connected_within(touched, rest);
        let rest_fits = !branch.may_disconnect || branch.propagate(graph, constraints)?;
        self.stack.push(branch);
        let is_enough = branch.voters >= constraints.own.low || graph.touches_boundary(branch.set);
        (is_enough && rest_fits).then_some(branch.set)
    }
}

impl Branch {
    /// Rule 3. Every set of the branch lies within what `set` reaches through nodes that are not
    /// excluded. If all that has too few voters and no boundary node, none of them is large enough.
    fn can_grow_enough(&self, graph: &Subgraph, constraints: &Constraints) -> bool {
        let mut frontier = self.frontier & !self.excluded;
        let (mut reached, mut voters) = (self.set | frontier, self.voters);
        while frontier != 0 && !graph.touches_boundary(reached) {
            let mut around = 0;
            for node in members(frontier) {
                voters += graph.voters[node];
                around |= graph.neighbours[node];
                if voters >= constraints.own.low {
                    return true;
                }
            }
            frontier = around & constraints.component & !self.excluded & !reached;
            reached |= frontier;
        }
        graph.touches_boundary(reached)
    }

    /// Constraint propagation over the *pieces*: the components that are left without `set`. Every
    /// other district lies within one piece, however `set` grows. A piece at the boundary may get
    /// voters from outside, so no rule applies to it.
    ///
    /// `None` if neither `set` nor any larger set of the branch is usable. Otherwise it says whether
    /// `set` as it is may be usable.
    fn propagate(&mut self, graph: &Subgraph, constraints: &Constraints) -> Option<bool> {
        let Constraints { component, window: Window { low, high }, others, own } = *constraints;
        let (mut pieces, mut surplus) = (0, 0);
        // The number of other districts: at least, at most, and at least if `set` grows no more.
        let (mut min_others, mut max_others, mut min_others_now) = (0, 0, 0);
        for piece in graph.components(component & !self.set) {
            if graph.touches_boundary(piece) {
                pieces += 1;
                continue;
            }
            let (voters, has_excluded) = (graph.voters_of(piece), piece & self.excluded != 0);
            if voters < low {
                // Rule 4. No other district fits in the piece, so all of it must join this one.
                if has_excluded {
                    return None;
                }
                self.set |= piece;
                self.frontier &= !piece;
                self.voters += voters;
                continue;
            }
            pieces += 1;
            // Rule 5. An excluded node needs another district in its piece, and a piece has voters
            // for at most `voters / low` districts.
            min_others += u64::from(has_excluded);
            max_others += voters / low;
            // Rule 6. Those hold at most `high` each, and this district must take what is over.
            surplus += voters.saturating_sub((voters / low).saturating_mul(high));
            min_others_now += voters.div_ceil(high);
        }
        self.may_disconnect = pieces > 1;
        let is_possible = self.voters + surplus <= own.high
            && others.is_none_or(|others| (min_others..=max_others).contains(&others));
        is_possible.then(|| surplus == 0 && others.is_none_or(|others| min_others_now <= others))
    }

    /// What the fields' comments promise.
    fn is_consistent(&self, graph: &Subgraph, constraints: &Constraints) -> bool {
        let rest = constraints.component & !self.set;
        let around = members(self.set).fold(0, |around, node| around | graph.neighbours[node]);
        self.voters == graph.voters_of(self.set)
            && self.voters <= constraints.own.high
            && graph.is_connected_within(self.set, self.set)
            && (self.set == 0 || self.frontier == around & rest)
            && (self.may_disconnect || graph.is_connected_within(rest, rest))
    }
}
