//! Disjoint sets (union-find) with path halving, for code that merges groups step by step.

/// Union-find over `0..len`.
pub struct DisjointSets {
    parent: Vec<u32>,
}

impl DisjointSets {
    pub fn new(len: usize) -> Self {
        Self { parent: (0..len as u32).collect() }
    }

    /// The first two steps are always taken: a branch on whether they are needed is unpredictable.
    #[inline]
    pub fn root(&mut self, first: u32) -> u32 {
        let mut item = self.parent[self.parent[first as usize] as usize];
        while self.parent[item as usize] != item {
            let grandparent = self.parent[self.parent[item as usize] as usize];
            self.parent[item as usize] = grandparent;
            item = grandparent;
        }
        self.parent[first as usize] = item;
        item
    }

    /// Puts the set of `item` under the root of `into`. False if they were one set already.
    #[inline]
    pub fn join(&mut self, item: u32, into: u32) -> bool {
        let (item, into) = (self.root(item), self.root(into));
        self.parent[item as usize] = into;
        item != into
    }
}
