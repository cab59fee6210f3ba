use std::hint::select_unpredictable;

use super::{Adjacency, DisjointSets, Graph};

/// The province index of each block, row by row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grid {
    pub width: usize,
    pub blocks: Vec<u32>,
}

impl Grid {
    pub fn height(&self) -> usize {
        self.blocks.len() / self.width
    }

    pub fn rows(&self) -> std::slice::Chunks<'_, u32> {
        self.blocks.chunks(self.width)
    }

    pub fn row_and_column(&self, block: usize) -> (usize, usize) {
        (block / self.width, block % self.width)
    }

    /// "row 2, column 1", counted from 1.
    pub fn describe(&self, block: usize) -> String {
        let (row, column) = self.row_and_column(block);
        format!("row {}, column {}", row + 1, column + 1)
    }

    /// The blocks that share only a corner with `block`.
    pub fn corners(&self, block: usize) -> impl Iterator<Item = usize> {
        let (row, column) = self.row_and_column(block);
        let beside =
            |at: usize, len| [at.wrapping_sub(1), at + 1].into_iter().filter(move |&to| to < len);
        beside(row, self.height()).flat_map(move |row| {
            beside(column, self.width).map(move |column| row * self.width + column)
        })
    }

    pub fn province_graph(&self, provinces: usize) -> Graph {
        let across = self.rows().flat_map(|row| row.iter().zip(&row[1..]));
        let down = self.blocks.iter().zip(&self.blocks[self.width..]);
        Graph::new(provinces, across.chain(down).map(|(&a, &b)| (a, b)))
    }

    /// How many pieces [`super::Pieces::find`] would find with each province labelled by `label`,
    /// which must not be `u32::MAX`.
    ///
    /// This is several times faster than a flood: it sweeps the rows once, keeps only the row above,
    /// and does not branch on the map, which a processor could not predict.
    pub fn count_pieces(&self, label: impl Fn(u32) -> u32) -> usize {
        let mut above = vec![(u32::MAX, 0u32); self.width];
        let mut meetings = vec![(0, 0); self.width + 1];
        let mut sets = DisjointSets::default();
        let (mut started, mut joined) = (0u32, 0);
        for row in self.rows() {
            let (mut left, mut left_piece, mut left_was_open) = (u32::MAX, 0, false);
            let mut met = 0;
            for (&province, slot) in row.iter().zip(&mut above) {
                let (here, (up, up_piece)) = (label(province), *slot);
                let (joins_left, joins_up) = (here == left, here == up);
                let inherited = select_unpredictable(joins_up, up_piece, started);
                let piece = select_unpredictable(joins_left, left_piece, inherited);
                started += u32::from(!joins_left & !joins_up);
                // If the left block also joined upwards, the two pieces are one already.
                meetings[met] = (piece, up_piece);
                met += usize::from(joins_left & joins_up & !left_was_open);
                (left, left_piece, left_was_open) = (here, piece, joins_up);
                *slot = (here, piece);
            }
            if met > 0 {
                sets.grow_to(started as usize);
            }
            for &(piece, up_piece) in &meetings[..met] {
                joined += u32::from(sets.join(piece, up_piece));
            }
        }
        (started - joined) as usize
    }
}

impl Adjacency for Grid {
    fn cells(&self) -> usize {
        self.blocks.len()
    }

    fn neighbours(&self, block: usize) -> impl Iterator<Item = usize> {
        let column = block % self.width;
        let sides = [
            (block >= self.width, block.wrapping_sub(self.width)),
            (column > 0, block.wrapping_sub(1)),
            (column + 1 < self.width, block + 1),
            (block + self.width < self.blocks.len(), block + self.width),
        ];
        sides.into_iter().filter(|side| side.0).map(|side| side.1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Pieces;
    use crate::random::Random;

    #[test]
    fn the_sweep_counts_what_the_flood_finds() {
        let mut random = Random::new(1, 0);
        for _ in 0..3000 {
            let (height, width) = (1 + random.below(12), 1 + random.below(12));
            let last_label = random.between(0, 3);
            let blocks = (0..height * width).map(|_| random.between(0, last_label) as u32);
            let grid = Grid { width, blocks: blocks.collect() };
            let flooded = Pieces::find(&grid, |block| grid.blocks[block]).count();
            assert_eq!(grid.count_pieces(|label| label), flooded, "{grid:?}");
        }
    }
}
