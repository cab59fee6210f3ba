//! Making an instance from a caller's own data, held to the same limits as a file.

use super::{Graph, Grid, Instance, Limits, Nodes};
use crate::support::error::{Error, Result};

/// A graph keeps each edge at both its ends, and counts those in a `u32`.
const MAX_EDGES: usize = (u32::MAX / 2) as usize;

impl Instance {
    /// A map of blocks. `blocks` has the province of each, row by row, and provinces count from 0.
    ///
    /// ```
    /// let instance = disparity::Instance::from_grid(3, vec![0, 0, 0, 1, 2, 3], vec![3, 5, 7, 10], 3)?;
    /// assert_eq!(instance.grid_size(), Some((2, 3)));
    /// assert_eq!(instance.province_at(1, 2), Some(3));
    /// # Ok::<(), disparity::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the blocks are no whole rows, a province is unknown, absent or in pieces, a limit is
    /// exceeded, or `districts` is not from 1 to the number of provinces. A message about the map
    /// counts provinces, rows and columns from 1, as the contest's files do.
    pub fn from_grid(
        width: usize,
        blocks: Vec<usize>,
        voters: Vec<u64>,
        districts: usize,
    ) -> Result<Self> {
        require_voters_within_limits(&voters)?;
        require_at_most(blocks.len() as u64, Limits::PRODUCT.blocks, "blocks")?;
        if blocks.is_empty() || !blocks.len().is_multiple_of(width) {
            let cause = format!("found {} blocks, expected whole rows of {width}", blocks.len());
            return Err(Error::new(cause));
        }
        let checked = |(at, province)| index_among(&voters, province, "blocks", at);
        let blocks = blocks.into_iter().enumerate().map(checked).collect::<Result<_>>()?;
        Self::on_grid(Grid { width, blocks }, voters, districts)
    }

    /// A graph, in which an edge joins two provinces that border. Provinces count from 0.
    ///
    /// An edge may be given twice and in either direction. One from a province to itself is ignored.
    ///
    /// ```
    /// let path = disparity::Instance::from_graph(vec![4, 1, 3], [(0, 1), (1, 2)], 2)?;
    /// assert_eq!(Vec::from_iter(path.neighbours(1)), [0, 2]);
    /// # Ok::<(), disparity::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If an edge has an unknown province, a limit is exceeded, or no valid plan exists, because
    /// there are more districts than provinces or fewer than the graph has components.
    pub fn from_graph(
        voters: Vec<u64>,
        edges: impl IntoIterator<Item = (usize, usize)>,
        districts: usize,
    ) -> Result<Self> {
        require_voters_within_limits(&voters)?;
        let checked = |(at, (one, other))| {
            require_at_most(at as u64 + 1, MAX_EDGES as u64, "edges")?;
            Ok((index_among(&voters, one, "edges", at)?, index_among(&voters, other, "edges", at)?))
        };
        let edges: Vec<_> = edges.into_iter().enumerate().map(checked).collect::<Result<_>>()?;
        let graph = Graph::new(voters.len(), edges.iter().copied());
        Self::from_nodes(graph, Nodes::default(), voters, districts)
    }
}

fn require_voters_within_limits(voters: &[u64]) -> Result<()> {
    require_at_most(voters.len() as u64, Limits::PRODUCT.provinces, "provinces")?;
    let most = voters.iter().copied().max().unwrap_or(0);
    require_at_most(most, *Limits::PRODUCT.voters.end(), "voters in one province")
}

fn require_at_most(found: u64, limit: u64, what: &str) -> Result<()> {
    if found > limit {
        return Err(Error::new(format!("found {found} {what}, but the limit is {limit}")));
    }
    Ok(())
}

/// `province` is the item `at` of the caller's `list`.
fn index_among(voters: &[u64], province: usize, list: &str, at: usize) -> Result<u32> {
    if province >= voters.len() {
        let cause =
            format!("`{list}[{at}]` has province {province}, expected one below {}", voters.len());
        return Err(
            Error::new(cause).with_hint("provinces count from 0, and each needs its voters")
        );
    }
    Ok(province as u32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bad_arguments_are_errors() {
        let grid = |width, blocks: &[usize], voters: &[u64], districts| {
            Instance::from_grid(width, blocks.into(), voters.into(), districts)
        };
        let graph = |voters: &[u64], edges: &[(usize, usize)], districts| {
            Instance::from_graph(voters.into(), edges.iter().copied(), districts)
        };
        for (made, cause) in [
            (grid(0, &[0], &[1], 1), "found 1 blocks, expected whole rows of 0"),
            (grid(0, &[], &[], 0), "found 0 blocks, expected whole rows of 0"),
            (grid(2, &[0, 0, 0], &[1], 1), "found 3 blocks, expected whole rows of 2"),
            (
                grid(2, &[0, 1 << 31], &[1], 1),
                "`blocks[1]` has province 2147483648, expected one below 1",
            ),
            (grid(2, &[0, 0], &[1, 1], 1), "province 2 has no block"),
            (grid(3, &[0, 1, 0], &[1, 1], 1), "province 1 is not in one piece"),
            (grid(1, &[0], &[u64::MAX], 1), "found 18446744073709551615 voters in one province"),
            (grid(1, &[0], &[1], 0), "cannot make 0 districts of 1 province"),
            (graph(&[], &[], 1), "cannot make 1 districts of 0 provinces"),
            (
                graph(&[1, 1], &[(0, 1), (2, 1)], 1),
                "`edges[1]` has province 2, expected one below 2",
            ),
            (graph(&[1, 1], &[(0, 0)], 1), "no valid plan exists: the map is in 2 parts"),
            (graph(&[1, 1], &[(0, 1)], 3), "cannot make 3 districts of 2 provinces"),
        ] {
            let message = made.unwrap_err().to_string();
            assert!(message.starts_with(cause), "{message}");
        }
    }

    #[test]
    fn there_is_no_block_outside_the_map_or_in_a_graph() {
        let grid = Instance::from_grid(2, vec![0, 1], vec![1, 1], 1).unwrap();
        let places = [(0, 1), (0, 2), (1, 0), (usize::MAX, usize::MAX)];
        assert_eq!(
            places.map(|(row, column)| grid.province_at(row, column)),
            [Some(1), None, None, None]
        );
        let graph = Instance::from_graph(vec![1, 1], [(0, 1), (1, 0), (1, 1)], 1).unwrap();
        assert_eq!((graph.grid_size(), graph.province_at(0, 0)), (None, None));
        assert_eq!(Vec::from_iter(graph.neighbours(1)), [0]);
    }
}
