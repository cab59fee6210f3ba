//! An instance of the task: a map, the voters of its provinces, and the number of districts.

use std::sync::OnceLock;

use super::{Adjacency, Graph, Grid, Nodes, PlanColumns, Thresholds, for_each_piece, tiles};
use crate::support::error::{Error, Result};
use crate::support::text::{counted, quoted};

/// A search takes about as long for one tile of a grid as for this many provinces of its graph.
const PROVINCES_PER_TILE: usize = 8;

/// A map of provinces with their voters, and the number of districts to make.
///
/// Every instance has at least one valid plan.
#[derive(Clone, Debug)]
pub struct Instance {
    voters: Vec<u64>,
    districts: usize,
    map: Map,
    thresholds: Option<Thresholds>,
    plan_columns: PlanColumns,
}

#[derive(Clone, Debug)]
enum Map {
    Grid {
        grid: Grid,
        /// Built on first use.
        graph: OnceLock<Graph>,
    },
    Graph(Graph, Nodes),
}

impl Instance {
    /// Every block must hold an index into `voters`.
    pub(crate) fn on_grid(grid: Grid, voters: Vec<u64>, districts: usize) -> Result<Self> {
        require_whole_provinces(&grid, voters.len())?;
        Self::new(voters, districts, Map::Grid { grid, graph: OnceLock::new() })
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
        Ok(Self { voters, districts, map, thresholds: None, plan_columns: PlanColumns::default() })
    }

    pub(crate) fn with_thresholds(self, thresholds: Option<Thresholds>) -> Self {
        Self { thresholds, ..self }
    }

    pub(crate) fn with_plan_columns(self, plan_columns: PlanColumns) -> Self {
        Self { plan_columns, ..self }
    }

    pub(crate) fn plan_columns(&self) -> &PlanColumns {
        &self.plan_columns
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

    /// The height and the width of the map in blocks, or `None` for a graph.
    pub fn grid_size(&self) -> Option<(usize, usize)> {
        self.grid().map(|grid| (grid.height(), grid.width))
    }

    /// The province of a block, or `None` outside the map and for a graph. All count from 0.
    pub fn province_at(&self, row: usize, column: usize) -> Option<usize> {
        Some(*self.grid()?.rows().nth(row)?.get(column)? as usize)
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

    /// Whether no district is in pieces. `numbers` has each province's, and all of 1 to K.
    pub(crate) fn is_each_district_connected(&self, numbers: &[u32]) -> bool {
        // A few provinces are searched sooner than the many blocks that they may cover.
        let is_quicker = |grid: &&Grid| tiles::count(grid) * PROVINCES_PER_TILE <= self.provinces();
        if let Some(grid) = self.grid().filter(is_quicker) {
            let district = move |province: u32| numbers[province as usize];
            return tiles::is_each_label_connected(grid, self.districts + 1, district);
        }
        let mut pieces = 0;
        for_each_piece(self.graph(), numbers.iter().copied(), |_| pieces += 1);
        pieces == self.districts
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
    let mut has_block = vec![false; provinces];
    grid.blocks.iter().for_each(|&province| has_block[province as usize] = true);
    if let Some(absent) = has_block.iter().position(|has_block| !has_block) {
        return Err(Error::new(format!(
            "province {} has no block, expected all of 1 to {provinces} on the map",
            absent + 1
        )));
    }
    if tiles::is_each_label_connected(grid, provinces, |province| province) {
        return Ok(());
    }
    // Only the plain search tells where the pieces are.
    let (mut first_block, mut split) = (vec![None; provinces], None);
    for_each_piece(grid, grid.blocks.iter().copied(), |blocks| {
        let province = grid.blocks[blocks[0] as usize] as usize;
        match first_block[province] {
            None => first_block[province] = Some(blocks[0]),
            Some(earlier) => split = split.or(Some((province, earlier, blocks[0]))),
        }
    });
    let (province, one, other) = split.unwrap_or_default();
    Err(Error::new(format!(
        "province {} is not in one piece: its block at {} cannot reach its block at {}",
        province + 1,
        grid.describe(one as usize),
        grid.describe(other as usize),
    )))
}
