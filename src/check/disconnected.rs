//! Explaining a district that is in pieces.

use std::collections::VecDeque;

use super::checker::Checker;
use super::excerpt::excerpt;
use super::fault::Problem;
use crate::model::{Adjacency, Grid, Instance, Pieces, Plan};
use crate::support::text::{counted, listed};

const MAX_SPLITS_EXPLAINED: usize = 4;

/// The pieces of a plan's districts. Their cells are blocks on a grid, and provinces otherwise.
struct DistrictPieces<'a> {
    instance: &'a Instance,
    plan: &'a Plan,
    pieces: Pieces,
}

impl<'a> DistrictPieces<'a> {
    fn new(instance: &'a Instance, plan: &'a Plan) -> Self {
        let numbers = plan.districts();
        let pieces = match instance.grid() {
            Some(grid) => Pieces::find(grid, |block| numbers[grid.blocks[block] as usize]),
            None => Pieces::find(instance.graph(), |province| numbers[province]),
        };
        Self { instance, plan, pieces }
    }

    fn province(&self, cell: usize) -> usize {
        self.instance.grid().map_or(cell, |grid| grid.blocks[cell] as usize)
    }

    fn district(&self, cell: usize) -> u32 {
        self.plan.districts()[self.province(cell)]
    }

    fn district_of_piece(&self, piece: u32) -> u32 {
        self.district(self.pieces.first_cell[piece as usize] as usize)
    }

    /// The pieces of the districts that are in range, by district and then largest first.
    fn sorted_pieces(&self) -> Vec<u32> {
        let (sizes, last) = (self.pieces.sizes(), self.instance.districts() as u32);
        let in_range = |&piece: &u32| (1..=last).contains(&self.district_of_piece(piece));
        let mut pieces: Vec<u32> = (0..self.pieces.count() as u32).filter(in_range).collect();
        pieces.sort_by_key(|&piece| (self.district_of_piece(piece), !sizes[piece as usize], piece));
        pieces
    }

    fn split_districts<'p>(&self, sorted_pieces: &'p [u32]) -> impl Iterator<Item = &'p [u32]> {
        let districts =
            sorted_pieces.chunk_by(|&a, &b| self.district_of_piece(a) == self.district_of_piece(b));
        districts.filter(|pieces| pieces.len() > 1)
    }

    fn cells_of(&self, piece: u32) -> impl Iterator<Item = usize> {
        (0..self.pieces.of_cell.len()).filter(move |&cell| self.pieces.of_cell[cell] == piece)
    }

    fn is_elsewhere_in_district(&self, cell: usize, piece: u32) -> bool {
        self.pieces.of_cell[cell] != piece && self.district(cell) == self.district_of_piece(piece)
    }

    fn corner_contact(&self, grid: &Grid, piece: u32) -> Option<[usize; 2]> {
        self.cells_of(piece).find_map(|block| {
            let other =
                grid.corners(block).find(|&other| self.is_elsewhere_in_district(other, piece))?;
            Some([block, other])
        })
    }

    /// The two ends of the shortest path from `piece` to the rest of its district, by breadth-first
    /// search from all its cells at once.
    fn narrowest_gap(&self, map: &impl Adjacency, piece: u32) -> Option<[usize; 2]> {
        let mut seen: Vec<bool> = self.pieces.of_cell.iter().map(|&of| of == piece).collect();
        let mut queue: VecDeque<_> = self.cells_of(piece).map(|cell| [cell as u32; 2]).collect();
        while let Some([origin, cell]) = queue.pop_front() {
            for next in map.neighbours(cell as usize) {
                if self.is_elsewhere_in_district(next, piece) {
                    return Some([origin as usize, next]);
                }
                if !std::mem::replace(&mut seen[next], true) {
                    queue.push_back([origin, next as u32]);
                }
            }
        }
        None
    }
}

impl Checker<'_> {
    pub(super) fn split_districts(&self) -> Vec<Problem> {
        let found = DistrictPieces::new(self.instance, self.plan);
        let sorted_pieces = found.sorted_pieces();
        let mut split = found.split_districts(&sorted_pieces);
        let explained = split.by_ref().take(MAX_SPLITS_EXPLAINED);
        let mut problems: Vec<_> =
            explained.map(|pieces| self.explain_split(&found, pieces)).collect();
        let others: Vec<String> =
            split.map(|pieces| self.district_name(found.district_of_piece(pieces[0]))).collect();
        if !others.is_empty() {
            let count = counted(others.len(), "more district");
            problems.push(Problem::new(format!("{count} in pieces: {}", listed(others))));
        }
        problems
    }

    fn explain_split(&self, found: &DistrictPieces, pieces: &[u32]) -> Problem {
        let (largest, smallest) = (pieces[0], pieces[pieces.len() - 1]);
        let district = self.district_name(found.district_of_piece(largest));
        let mut problem =
            Problem::new(format!("district {district} is in {} pieces", pieces.len()));
        let grid = self.instance.grid();
        let corner = grid.and_then(|grid| found.corner_contact(grid, smallest));
        let gap = corner.or_else(|| match grid {
            Some(grid) => found.narrowest_gap(grid, smallest),
            None => found.narrowest_gap(self.instance.graph(), smallest),
        });
        let mut ends = gap.unwrap_or(
            [largest, smallest].map(|piece| found.pieces.first_cell[piece as usize] as usize),
        );
        ends.sort_unstable();
        let [one, other] = ends.map(|cell| {
            let name = self.province_name(found.province(cell));
            grid.map_or(name.clone(), |grid| format!("{name} ({})", grid.describe(cell)))
        });
        problem.details.push(format!("{one} cannot reach {other}").into());
        if corner.is_some() {
            problem.details.push("they touch only at a corner, which does not connect".into());
        }
        // No path at all joins the pieces, so they lie in different components of the graph.
        if gap.is_none() {
            problem.details.extend(self.instance.island_note().map(Into::into));
        }
        if let Some(grid) = grid {
            let stray = gap.map_or(ends[0], |[stray, _]| stray);
            problem.excerpt =
                excerpt(grid, ends, stray, |block| self.as_written(found.district(block)));
        }
        problem
    }
}

/// For each province, whether it lies outside the largest piece of its district.
pub fn stray_provinces(instance: &Instance, plan: &Plan) -> Vec<bool> {
    let found = DistrictPieces::new(instance, plan);
    let mut is_stray_piece = vec![false; found.pieces.count()];
    for pieces in found.split_districts(&found.sorted_pieces()) {
        pieces[1..].iter().for_each(|&piece| is_stray_piece[piece as usize] = true);
    }
    let mut is_stray = vec![false; instance.provinces()];
    for (cell, &piece) in found.pieces.of_cell.iter().enumerate() {
        is_stray[found.province(cell)] = is_stray_piece[piece as usize];
    }
    is_stray
}
