//! The contest's map: a rectangle of blocks, each of which belongs to a province.

use super::{Adjacency, Graph};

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
}

impl Adjacency for Grid {
    #[inline]
    fn cells(&self) -> usize {
        self.blocks.len()
    }

    #[inline]
    fn neighbours(&self, block: usize) -> impl Iterator<Item = usize> {
        self.steps(block).filter(move |&next| next != block)
    }

    /// Up, left, right and down. A step off the map stays where it is, so there are always four.
    #[inline]
    fn steps(&self, block: usize) -> impl Iterator<Item = usize> {
        let (width, column) = (self.width, (block as u32 % self.width as u32) as usize);
        let up = block.checked_sub(width).unwrap_or(block);
        let down = if block + width < self.blocks.len() { block + width } else { block };
        [up, block - usize::from(column > 0), block + usize::from(column + 1 < width), down]
            .into_iter()
    }
}
