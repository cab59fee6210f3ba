//! An instance of the task: a map, the voters of its provinces, and the number of districts.

use std::sync::OnceLock;

use super::{Adjacency, Graph, Grid, Nodes, Thresholds, for_each_piece};
use crate::error::{Error, Result};
use crate::text::{counted, quoted};

/// A map of provinces with their voters, and the number of districts to make.
///
/// Every instance has at least one valid plan.
#[derive(Clone, Debug)]
pub struct Instance {
    voters: Vec<u64>,
    districts: usize,
    map: Map,
    thresholds: Option<Thresholds>,
}

#[derive(Clone, Debug)]
enum Map {
    Grid {
        grid: Grid,
        /// Built on first use.
        graph: OnceLock<Graph>,
        /// Set when the first plan has been searched.
        was_searched: OnceLock<()>,
    },
    Graph(Graph, Nodes),
}

impl Instance {
    /// Every block must hold an index into `voters`.
    pub(crate) fn from_grid(grid: Grid, voters: Vec<u64>, districts: usize) -> Result<Self> {
        require_whole_provinces(&grid, voters.len())?;
        let map = Map::Grid { grid, graph: OnceLock::new(), was_searched: OnceLock::new() };
        Self::new(voters, districts, map)
    }

    #[cfg(test)]
    pub(crate) fn from_graph(
        graph: Graph,
        nodes: Nodes,
        voters: Vec<u64>,
        districts: usize,
    ) -> Result<Self> {
        Self::from_nodes(graph, nodes, voters, districts)
    }

    /// A graph, with what its file says about its nodes.
    pub(crate) fn from_nodes(
        graph: Graph,
        nodes: Nodes,
        voters: Vec<u64>,
        districts: usize,
    ) -> Result<Self> {
        let instance = Self::new(voters, districts, Map::Graph(graph, nodes))?;
        instance.require_a_district_per_island()?;
        Ok(instance)
    }

    fn new(voters: Vec<u64>, districts: usize, map: Map) -> Result<Self> {
        if !(1..=voters.len()).contains(&districts) {
            let provinces = counted(voters.len(), "province");
            return Err(Error::new(format!("cannot make {districts} districts of {provinces}")));
        }
        Ok(Self { voters, districts, map, thresholds: None })
    }

    pub(crate) fn with_thresholds(self, thresholds: Option<Thresholds>) -> Self {
        Self { thresholds, ..self }
    }

    /// N, the number of provinces.
    pub fn provinces(&self) -> usize {
        self.voters.len()
    }

    /// K, the number of districts.
    pub fn districts(&self) -> usize {
        self.districts
    }

    /// The voters of each province.
    pub fn voters(&self) -> &[u64] {
        &self.voters
    }

    /// The provinces that border `province`, each once and in rising order. Provinces count from 0.
    ///
    /// # Panics
    ///
    /// If `province` is not below [`Self::provinces`].
    pub fn neighbours(&self, province: usize) -> impl Iterator<Item = usize> {
        self.graph().neighbours(province)
    }

    /// The thresholds on the instance's last line, if it has that line.
    pub fn thresholds(&self) -> Option<&Thresholds> {
        self.thresholds.as_ref()
    }

    pub(crate) fn grid(&self) -> Option<&Grid> {
        match &self.map {
            Map::Grid { grid, .. } => Some(grid),
            Map::Graph(..) => None,
        }
    }

    pub(crate) fn nodes(&self) -> Option<&Nodes> {
        match &self.map {
            Map::Grid { .. } => None,
            Map::Graph(_, nodes) => Some(nodes),
        }
    }

    pub(crate) fn graph(&self) -> &Graph {
        match &self.map {
            Map::Grid { grid, graph, .. } => {
                graph.get_or_init(|| grid.province_graph(self.provinces()))
            }
            Map::Graph(graph, _) => graph,
        }
    }

    /// Calls `found` with the district of each connected piece of a plan, which has an entry in
    /// `districts` for each province.
    pub(crate) fn for_each_piece_of(&self, districts: &[u32], mut found: impl FnMut(u32)) {
        match &self.map {
            // The graph is quicker to search than the blocks, but too slow to build for one plan.
            Map::Grid { grid, was_searched, .. } if was_searched.set(()).is_ok() => {
                let district = |&province: &u32| districts[province as usize];
                for_each_piece(grid, grid.blocks.iter().map(district), |blocks| {
                    found(district(&grid.blocks[blocks[0] as usize]));
                });
            }
            _ => for_each_piece(self.graph(), districts.iter().copied(), |provinces| {
                found(districts[provinces[0] as usize]);
            }),
        }
    }

    /// "2 x 3 blocks, 4 provinces, 3 districts".
    pub(crate) fn sizes(&self) -> String {
        let blocks = self.grid().map(|grid| format!("{} x {} blocks, ", grid.height(), grid.width));
        let provinces = counted(self.provinces(), "province");
        format!(
            "{}{provinces}, {}",
            blocks.unwrap_or_default(),
            counted(self.districts, "district")
        )
    }

    /// "province 7", or `province "05031"` for a graph's node.
    pub(crate) fn province_name(&self, province: usize) -> String {
        match self.nodes() {
            Some(nodes) => format!("province {}", quoted(&nodes.id(province))),
            None => format!("province {}", province + 1),
        }
    }

    /// The voters of each district, given each province's district index.
    pub(crate) fn totals(&self, district_of: impl IntoIterator<Item = u32>) -> Vec<u64> {
        totals(&self.voters, district_of, self.districts)
    }
}

/// The voters under each of `count` labels.
pub fn totals(voters: &[u64], labels: impl IntoIterator<Item = u32>, count: usize) -> Vec<u64> {
    let mut totals = vec![0; count];
    for (label, voters) in labels.into_iter().zip(voters) {
        totals[label as usize] += voters;
    }
    totals
}

/// Requires each province to be exactly one piece of the map.
fn require_whole_provinces(grid: &Grid, provinces: usize) -> Result<()> {
    const NO_BLOCK: u32 = u32::MAX;
    let (mut first_block, mut split) = (vec![NO_BLOCK; provinces], None);
    for_each_piece(grid, grid.blocks.iter().copied(), |blocks| {
        let province = grid.blocks[blocks[0] as usize] as usize;
        match first_block[province] {
            NO_BLOCK => first_block[province] = blocks[0],
            earlier => split = split.or(Some((province, earlier, blocks[0]))),
        }
    });
    if let Some(absent) = first_block.iter().position(|&block| block == NO_BLOCK) {
        return Err(Error::new(format!(
            "province {} has no block, expected all of 1 to {provinces} on the map",
            absent + 1
        )));
    }
    let Some((province, one, other)) = split else { return Ok(()) };
    Err(Error::new(format!(
        "province {} is not in one piece: its block at {} cannot reach its block at {}",
        province + 1,
        grid.describe(one as usize),
        grid.describe(other as usize),
    )))
}
