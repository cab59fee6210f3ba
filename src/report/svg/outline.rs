//! Blocks merged into outlines (contour tracing) and border lines, as short SVG path data in units
//! of one block.

use crate::model::Grid;

/// Along the top, right, bottom and left side of a block, clockwise, as (rows, columns).
const HEADINGS: [(isize, isize); 4] = [(0, 1), (1, 0), (0, -1), (-1, 0)];

/// The closed outline of each area, holes included.
pub fn outlines(grid: &Grid, area_of_province: &[u32], areas: usize) -> Vec<String> {
    let area_at = |(row, column): (isize, isize)| {
        let is_inside = (0..grid.height() as isize).contains(&row)
            && (0..grid.width as isize).contains(&column);
        is_inside.then(|| {
            area_of_province[grid.blocks[row as usize * grid.width + column as usize] as usize]
        })
    };
    let step = |(row, column): (isize, isize), side: usize| {
        (row + HEADINGS[side % 4].0, column + HEADINGS[side % 4].1)
    };
    let mut paths = vec![String::new(); areas];
    let mut top_is_traced = vec![false; grid.blocks.len()];
    // Every loop runs along the top of some block, and is started from the first such.
    for block in 0..grid.blocks.len() {
        let (row, column) = grid.row_and_column(block);
        let start = (row as isize, column as isize);
        let area = area_at(start);
        if top_is_traced[block] || area_at(step(start, 3)) == area {
            continue;
        }
        let path = &mut paths[area_of_province[grid.blocks[block] as usize] as usize];
        *path += &format!("M{column} {row}");
        let (mut at, mut side, mut length) = (start, 0, 0);
        loop {
            top_is_traced[at.0 as usize * grid.width + at.1 as usize] |= side == 0;
            length += 1;
            let (heading, ahead) = (side, step(at, side));
            if area_at(ahead) != area {
                side = (side + 1) % 4;
            } else if area_at(step(ahead, side + 3)) == area {
                (at, side) = (step(ahead, side + 3), (side + 3) % 4);
            } else {
                at = ahead;
                continue;
            }
            if (at, side) == (start, 0) {
                break path.push('z');
            }
            *path += &format!("{}{length}", ["h", "v", "h-", "v-"][heading]);
            length = 0;
        }
    }
    paths
}

/// A line wherever two blocks that share a side hold provinces for which `is_border`.
pub fn borders(grid: &Grid, is_border: impl Fn(u32, u32) -> bool) -> String {
    let mut path = String::from("M0 0");
    let mut pen = [0, 0];
    let (height, width) = (grid.height(), grid.width);
    for (axis, command, lines, length, across, along) in
        [(0, 'h', height, width, width, 1), (1, 'v', width, height, 1, width)]
    {
        for line in 1..lines {
            let block = |step: usize| line * across + step * along;
            let flags: Vec<bool> = (0..length)
                .map(|step| is_border(grid.blocks[block(step) - across], grid.blocks[block(step)]))
                .collect();
            let mut step = 0;
            for run in flags.chunk_by(|a, b| a == b) {
                if run[0] {
                    let mut start = [line as isize; 2];
                    start[axis] = step as isize;
                    path += &format!(
                        "m{} {}{command}{}",
                        start[0] - pen[0],
                        start[1] - pen[1],
                        run.len()
                    );
                    pen = start;
                    pen[axis] += run.len() as isize;
                }
                step += run.len();
            }
        }
    }
    path
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ring_has_an_outer_and_an_inner_loop() {
        let grid = Grid { width: 3, blocks: vec![0, 0, 0, 0, 1, 0, 0, 0, 0] };
        assert_eq!(outlines(&grid, &[0, 1], 2), ["M0 0h3v3h-3zM1 2h1v-1h-1z", "M1 1h1v1h-1z"]);
        assert_eq!(borders(&grid, |a, b| a != b), "M0 0m1 1h1m-1 1h1m-1 -1v1m1 -1v1");
    }
}
