/// Cells that touch: the blocks of a grid, or the provinces of a graph.
pub trait Adjacency {
    fn cells(&self) -> usize;
    fn neighbours(&self, cell: usize) -> impl Iterator<Item = usize>;
}

/// The connected pieces into which a labelling cuts a map, in the order of their first cells.
pub struct Pieces {
    pub of_cell: Vec<u32>,
    pub first_cell: Vec<u32>,
}

impl Pieces {
    /// Floods each piece by breadth-first search.
    pub fn find(map: &impl Adjacency, label: impl Fn(usize) -> u32) -> Self {
        const UNSEEN: u32 = u32::MAX;
        let mut of_cell = vec![UNSEEN; map.cells()];
        let mut first_cell = Vec::new();
        let mut queue = std::collections::VecDeque::new();
        for start in 0..map.cells() {
            if of_cell[start] != UNSEEN {
                continue;
            }
            let (piece, wanted) = (first_cell.len() as u32, label(start));
            first_cell.push(start as u32);
            of_cell[start] = piece;
            queue.push_back(start);
            while let Some(cell) = queue.pop_front() {
                for next in map.neighbours(cell) {
                    if of_cell[next] == UNSEEN && label(next) == wanted {
                        of_cell[next] = piece;
                        queue.push_back(next);
                    }
                }
            }
        }
        Self { of_cell, first_cell }
    }

    pub fn count(&self) -> usize {
        self.first_cell.len()
    }

    /// The number of cells in each piece.
    pub fn sizes(&self) -> Vec<u32> {
        let mut sizes = vec![0; self.count()];
        for &piece in &self.of_cell {
            sizes[piece as usize] += 1;
        }
        sizes
    }
}
