//! Random changes to a forest, each taken if it costs less than the heat of the moment allows.

use super::forest::Forest;
use crate::model::{Adjacency, Graph};
use crate::random::Random;
use crate::solve::budget::{Budget, Exhausted};

/// The work of a step, besides that of climbing its trees.
const STEP_WORK: usize = 2;

pub struct Climate<C> {
    /// What a tree of a weight costs.
    pub cost: C,
    pub temperature: i64,
    /// Whether the number of trees may change.
    pub is_free: bool,
}

pub struct Walk<'a> {
    graph: &'a Graph,
    pub forest: Forest,
    random: Random,
    /// The ways up from both ends of the edge at hand.
    near: Vec<u32>,
    far: Vec<u32>,
}

impl<'a> Walk<'a> {
    pub fn new(graph: &'a Graph, forest: Forest, random: Random) -> Self {
        Self { graph, forest, random, near: Vec::new(), far: Vec::new() }
    }

    /// Takes as many steps as there are provinces.
    pub fn sweep(
        &mut self,
        climate: &Climate<impl Fn(i64) -> i64>,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        for node in 0..self.graph.cells() {
            if let around @ [_, ..] = self.graph.around(node) {
                let next = self.random.pick(around);
                self.step(node as u32, next, climate);
            }
            budget.spend(STEP_WORK + (self.near.len() + self.far.len()) / 4)?;
        }
        Ok(())
    }

    /// About exponentially distributed, with the temperature as its mean.
    fn heat(&mut self, temperature: i64) -> i64 {
        let bits = self.random.bits();
        temperature * i64::from(bits.leading_zeros() << 8 | bits as u32 & 255) / 369
    }

    fn step(&mut self, node: u32, next: u32, climate: &Climate<impl Fn(i64) -> i64>) {
        if self.forest.is_child(node, next) || self.forest.is_child(next, node) {
            return self.loosen(node, climate);
        }
        let home = self.forest.climb(node, &mut self.near);
        let away = self.forest.climb(next, &mut self.far);
        if home == away {
            return self.rewire(node, next, home);
        }
        let cost = &climate.cost;
        let (own, other) = (self.forest.weight(home), self.forest.weight(away));
        let allowed = cost(own) + cost(other) + self.heat(climate.temperature);
        let mut moved = None;
        for &subtree in &self.near {
            let weight = self.forest.weight(subtree);
            if cost(own - weight) + cost(other + weight) <= allowed {
                moved = Some(subtree);
                if !self.random.one_in(4) {
                    break;
                }
            }
        }
        if moved.is_none() || self.random.one_in(3) {
            let left = allowed - cost(own + other);
            let may_merge =
                if climate.is_free { left >= 0 } else { self.found([home, away], left, cost) };
            moved = may_merge.then_some(home).or(moved);
        }
        if let Some(subtree) = moved {
            self.forest.graft(subtree, node, next);
        }
    }

    /// At times, turns the tree so that other parts of it are subtrees, or cuts it at `node`.
    fn loosen(&mut self, node: u32, climate: &Climate<impl Fn(i64) -> i64>) {
        let choice = self.random.below(8);
        if choice >= if climate.is_free { 3 } else { 1 } {
            return;
        }
        let root = self.forest.climb(node, &mut self.near);
        if choice == 0 {
            return self.forest.reroot(root, node);
        }
        let (cost, whole, part) =
            (&climate.cost, self.forest.weight(root), self.forest.weight(node));
        if cost(part) + cost(whole - part) <= cost(whole) + self.heat(climate.temperature) {
            self.forest.cut(node);
        }
    }

    /// Puts the edge into its tree in place of another. Edges to provinces with many neighbours
    /// are shunned, so that what hangs on those hangs together, and can leave in one piece.
    fn rewire(&mut self, node: u32, next: u32, root: u32) {
        let shared = self.near.iter().rev().zip(self.far.iter().rev()).take_while(|(a, b)| a == b);
        let own @ 1.. = self.near.len() - shared.count() else { return };
        let at = self.random.below(own);
        let (subtree, parent) = (self.near[at], *self.near.get(at + 1).unwrap_or(&root));
        let degree = |node: u32| self.graph.around(node as usize).len();
        let (old, new) = (degree(subtree).max(degree(parent)), degree(node).max(degree(next)));
        if self.random.below(new) < old {
            self.forest.graft(subtree, node, next);
        }
    }

    /// Cuts a new tree from a random one that is not `spared`, if that costs at most `allowed`.
    fn found(&mut self, spared: [u32; 2], allowed: i64, cost: impl Fn(i64) -> i64) -> bool {
        let node = self.random.below(self.graph.cells()) as u32;
        let root = self.forest.climb(node, &mut self.far);
        let whole = self.forest.weight(root);
        let allowed = allowed + cost(whole);
        if allowed < 0 || spared.contains(&root) {
            return false;
        }
        let is_affordable = |&&subtree: &&u32| {
            let part = self.forest.weight(subtree);
            cost(part) + cost(whole - part) <= allowed
        };
        let subtree = self.far.iter().rev().find(is_affordable);
        subtree.inspect(|&&subtree| self.forest.cut(subtree)).is_some()
    }
}
