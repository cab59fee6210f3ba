//! Exact cover of a [`subgraph`] by connected districts, by backtracking with memoisation and
//! decomposition into components.
//!
//! A *cover* divides the nodes into connected parts. Each part has at most `window.high` voters, and
//! either has at least `window.low` or touches the subgraph's boundary.
//!
//! The whole map has no boundary, so its covers of K parts are exactly the plans that fit the
//! window. For a smaller subgraph, take such a plan and cut it down to the subgraph. Each district
//! lies wholly inside, or falls into connected parts that each touch the boundary. That is a cover.
//! So if a subgraph has no cover, no plan fits the window.
//!
//! The search picks a node ([`branching`]), takes out each of its [`districts`] in turn, and covers
//! the components that are left one by one. It answers "none" only after trying them all. When the
//! budget runs out it gives an error, and remembers nothing as impossible.

mod branching;
mod districts;
mod subgraph;

use std::cmp::Reverse;
use std::collections::HashMap;

pub use self::subgraph::{MAX_NODES, Subgraph};

use self::branching::BranchSelector;
use self::districts::Constraints;
use self::subgraph::{Set, members};
use crate::solve::budget::{Budget, Exhausted};
use crate::solve::window::Window;

/// This many fill a table of 50 MB, which is then emptied.
const MAX_MEMO_ENTRIES: usize = 900_000;
/// A poor choice of node costs more in a larger component. So the last round of the choice has as
/// many steps as the cube of the nodes, divided by this.
const ROUND_STEPS_DIVISOR: usize = 24;
const MAX_ROUND_STEPS: usize = 16_384;
/// A component at the boundary nearly always has a cover, whichever node goes first.
const MAX_ROUND_STEPS_AT_BOUNDARY: usize = 64;
/// The work of looking at what a district leaves.
const BRANCH_WORK: usize = 30;

/// A set of nodes, and the number of parts that its cover must have. `None` allows any number.
type Subproblem = (Set, Option<u64>);
/// The parts of a cover, or `None` if there is no cover.
type Answer = Result<Option<Vec<Set>>, Exhausted>;

enum Memo {
    /// There is no cover in this window, and so none in a window inside it.
    Impossible(Window),
    /// A cover. It serves in any window that all its parts fit.
    Covered(Vec<Set>),
}

pub struct ExactCover {
    graph: Subgraph,
    window: Window,
    memo: HashMap<Subproblem, Memo>,
    /// The searches that the budget cut short. They hold only for the present window.
    paused: HashMap<Subproblem, BranchSelector>,
    /// How often each node was lately left without any district. Such nodes are tried first.
    failures: [u32; MAX_NODES],
}

impl ExactCover {
    pub fn new(graph: Subgraph) -> Self {
        let (memo, paused) = (HashMap::new(), HashMap::new());
        Self { graph, window: Window { low: 0, high: 0 }, memo, paused, failures: [0; MAX_NODES] }
    }

    /// For a subgraph that is the whole map: the district of each province in some plan that fits
    /// the window. Asked again for the same window, it goes on from where the budget ran out.
    pub fn plan(
        &mut self,
        districts: usize,
        window: Window,
        budget: &mut Budget,
    ) -> Result<Option<Vec<u32>>, Exhausted> {
        debug_assert_eq!(self.graph.boundary, 0);
        self.set_window(window);
        let parts = self.cover_set((self.graph.all, Some(districts as u64)), budget)?;
        Ok(parts.map(|parts| {
            debug_assert_eq!(parts.len(), districts);
            debug_assert!(parts.iter().all(|&part| self.graph.fits(part, window)));
            let mut district_of = vec![0; self.graph.provinces.len()];
            for (district, part) in (0..).zip(parts) {
                members(part)
                    .for_each(|node| district_of[self.graph.provinces[node] as usize] = district);
            }
            district_of
        }))
    }

    /// Whether there may be a cover, of any number of parts. False is always a proof.
    pub fn exists(&mut self, window: Window, budget: &mut Budget) -> Result<bool, Exhausted> {
        self.set_window(window);
        Ok(self.cover_set((self.graph.all, None), budget)?.is_some())
    }

    fn set_window(&mut self, window: Window) {
        debug_assert!(window.low >= 1);
        if std::mem::replace(&mut self.window, window) != window {
            self.paused.clear();
            self.failures = self.failures.map(|count| count / 2);
        }
    }

    /// No part spans two components. So this covers the smallest component and then the rest, and
    /// tries every way to share the number of parts between the two.
    fn cover_set(&mut self, subproblem: Subproblem, budget: &mut Budget) -> Answer {
        let (set, districts) = subproblem;
        let Some(component) = self.graph.components(set).min_by_key(|set| set.count_ones()) else {
            return Ok(districts.is_none_or(|districts| districts == 0).then(Vec::new));
        };
        let counts = self.possible_counts(component, subproblem);
        // Without the memo, many components with a choice of counts would take exponential time.
        let uses_memo = counts.len() > 1 && districts.is_some();
        if uses_memo && let Some(answer) = self.recall(subproblem) {
            return Ok(answer);
        }
        for count in counts {
            let Some(parts) = self.cover_component((component, count), budget)? else { continue };
            let others = districts.zip(count).map(|(districts, count)| districts - count);
            match self.cover_set((set ^ component, others), budget)? {
                Some(more) => return Ok(Some([parts, more].concat())),
                // The rest has no cover of any number of parts, so another count cannot help.
                None if districts.is_none() => break,
                None => {}
            }
        }
        if uses_memo {
            self.remember(subproblem, None);
        }
        Ok(None)
    }

    /// The numbers of parts that a cover of the set may give to its `component`. Away from the
    /// boundary, n parts have between `n * low` and `n * high` voters, and at least n nodes. That
    /// must hold for the component, and for the rest of the set.
    fn possible_counts(&self, component: Set, (set, districts): Subproblem) -> Vec<Option<u64>> {
        if self.graph.touches_boundary(component) {
            debug_assert_eq!(districts, None);
            return vec![None];
        }
        let (window, voters) = (self.window, self.graph.voters_of(component));
        let other_voters = self.graph.voters_of(set ^ component);
        let suits_the_rest = |&count: &u64| {
            districts.is_none_or(|districts| {
                count <= districts
                    && window.times((districts - count) as usize).distance(other_voters) == 0
            })
        };
        let max_count = (voters / window.low).min(component.count_ones().into());
        (voters.div_ceil(window.high).max(1)..=max_count).filter(suits_the_rest).map(Some).collect()
    }

    /// The set is connected, and its number of parts is one of its `possible_counts`.
    fn cover_component(&mut self, subproblem: Subproblem, budget: &mut Budget) -> Answer {
        let (component, districts) = subproblem;
        if districts == Some(1) {
            debug_assert!(self.graph.fits(component, self.window));
            return Ok(Some(vec![component]));
        }
        // Boundary nodes are taken to be covered. That can only turn a "none" into a "maybe".
        if component & !self.graph.boundary == 0 {
            return Ok(Some(Vec::new()));
        }
        if let Some(answer) = self.recall(subproblem) {
            return Ok(answer);
        }
        let mut selector =
            self.paused.remove(&subproblem).unwrap_or_else(|| self.selector(subproblem));
        let Ok(answer) = self.try_each_district(subproblem, &mut selector, budget) else {
            self.paused.insert(subproblem, selector);
            return Err(Exhausted);
        };
        self.remember(subproblem, answer.clone());
        Ok(answer)
    }

    fn selector(&self, (component, districts): Subproblem) -> BranchSelector {
        let mut nodes: Vec<usize> = members(component & !self.graph.boundary).collect();
        nodes.sort_by_key(|&node| Reverse(self.failures[node]));
        // With two districts, every node lists the same divisions.
        if districts == Some(2) {
            nodes.truncate(1);
        }
        let by_size = (component.count_ones() as usize).pow(3) / ROUND_STEPS_DIVISOR;
        match districts {
            Some(_) => BranchSelector::new(nodes, by_size.min(MAX_ROUND_STEPS)),
            None => BranchSelector::new(nodes, MAX_ROUND_STEPS_AT_BOUNDARY),
        }
    }

    fn try_each_district(
        &mut self,
        (component, districts): Subproblem,
        selector: &mut BranchSelector,
        budget: &mut Budget,
    ) -> Answer {
        let Some(constraints) = Constraints::new(&self.graph, component, districts, self.window)
        else {
            return Ok(None);
        };
        let others = districts.map(|districts| districts - 1);
        let mut had_a_district = false;
        while let Some(district) = selector.district(&self.graph, &constraints, budget)? {
            debug_assert!(self.graph.fits(district, self.window));
            had_a_district = true;
            if let Some(mut parts) = self.cover_set((component ^ district, others), budget)? {
                parts.push(district);
                return Ok(Some(parts));
            }
            selector.reject();
            budget.spend(BRANCH_WORK)?;
        }
        if !had_a_district && districts != Some(2) {
            let count = &mut self.failures[selector.chosen_node()];
            *count = count.saturating_add(1);
        }
        Ok(None)
    }

    /// An earlier answer that holds in the present window too.
    fn recall(&self, subproblem: Subproblem) -> Option<Option<Vec<Set>>> {
        match self.memo.get(&subproblem)? {
            Memo::Impossible(wider) => wider.contains(self.window).then_some(None),
            Memo::Covered(parts) => {
                let fits = parts.iter().all(|&part| self.graph.fits(part, self.window));
                fits.then(|| Some(parts.clone()))
            }
        }
    }

    fn remember(&mut self, subproblem: Subproblem, answer: Option<Vec<Set>>) {
        if self.memo.len() >= MAX_MEMO_ENTRIES {
            self.memo.clear();
        }
        self.memo.insert(subproblem, answer.map_or(Memo::Impossible(self.window), Memo::Covered));
    }
}
