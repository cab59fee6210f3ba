//! Districts as trees. Any subtree can change its district without breaking either, and its voters
//! are known, so that a move takes no search for connectivity.

use crate::model::Adjacency;
use crate::solve::problem::Problem;

const NONE: u32 = u32::MAX;

pub struct Forest {
    parent: Vec<u32>,
    /// The weight of each province's subtree.
    below: Vec<i64>,
}

impl Forest {
    /// A tree for each connected piece of provinces with one label.
    pub fn new(problem: Problem, weights: &[i64], label: impl Fn(usize) -> u32) -> Self {
        let (mut parent, mut below) = (vec![NONE; weights.len()], weights.to_vec());
        let (mut order, mut is_seen) = (Vec::new(), vec![false; weights.len()]);
        for root in 0..weights.len() {
            let mut done = order.len();
            order.extend((!std::mem::replace(&mut is_seen[root], true)).then_some(root));
            while let Some(&node) = order.get(done) {
                for next in problem.graph.neighbours(node) {
                    if label(next) == label(root) && !std::mem::replace(&mut is_seen[next], true) {
                        parent[next] = node as u32;
                        order.push(next);
                    }
                }
                done += 1;
            }
        }
        for &node in order.iter().rev().filter(|&&node| parent[node] != NONE) {
            below[parent[node] as usize] += below[node];
        }
        Self { parent, below }
    }

    pub fn is_child(&self, node: u32, of: u32) -> bool {
        self.parent[node as usize] == of
    }

    pub fn weight(&self, subtree: u32) -> i64 {
        self.below[subtree as usize]
    }

    pub fn roots(&self) -> impl Iterator<Item = u32> {
        (0..).zip(&self.parent).filter(|&(_, &parent)| parent == NONE).map(|(root, _)| root)
    }

    /// Fills `trail` with `node` and its ancestors short of the root, and returns the root.
    pub fn climb(&self, mut node: u32, trail: &mut Vec<u32>) -> u32 {
        trail.clear();
        while self.parent[node as usize] != NONE {
            trail.push(node);
            node = self.parent[node as usize];
        }
        node
    }

    fn add_upwards(&mut self, mut node: u32, weight: i64) {
        while node != NONE {
            self.below[node as usize] += weight;
            node = self.parent[node as usize];
        }
    }

    /// Makes a subtree a tree of its own.
    pub fn cut(&mut self, subtree: u32) {
        let parent = std::mem::replace(&mut self.parent[subtree as usize], NONE);
        self.add_upwards(parent, -self.weight(subtree));
    }

    /// Makes `node` the root of its tree, which is `root` now.
    pub fn reroot(&mut self, root: u32, mut node: u32) {
        let (total, mut child, mut weight_of_child) = (self.weight(root), NONE, 0);
        while node != NONE {
            let at = node as usize;
            weight_of_child = std::mem::replace(&mut self.below[at], total - weight_of_child);
            (child, node) = (node, std::mem::replace(&mut self.parent[at], child));
        }
    }

    /// Hangs `subtree` on `onto`, by its province `node`.
    pub fn graft(&mut self, subtree: u32, node: u32, onto: u32) {
        self.cut(subtree);
        self.reroot(subtree, node);
        self.parent[node as usize] = onto;
        self.add_upwards(onto, self.weight(node));
    }

    /// The index in `roots` of each province's tree, or `other` if it is none of those.
    pub fn labels(&self, roots: impl Iterator<Item = u32>, other: u32) -> Vec<u32> {
        let mut labels = vec![None; self.parent.len()];
        self.roots().for_each(|root| labels[root as usize] = Some(other));
        roots.zip(0..).for_each(|(root, label)| labels[root as usize] = Some(label));
        let mut trail = Vec::new();
        for mut node in 0..labels.len() {
            while labels[node].is_none() {
                trail.push(node);
                node = self.parent[node] as usize;
            }
            let label = labels[node];
            trail.drain(..).for_each(|below| labels[below] = label);
        }
        labels.into_iter().flatten().collect()
    }
}
