use std::cmp::Reverse;
use std::sync::OnceLock;

use super::{Graph, Grid, Nodes, Pieces, Thresholds};
use crate::error::{Error, Result};
use crate::text::{counted, listed, quoted};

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
    /// The graph is built on first use: checking a plan needs none.
    Grid(Grid, OnceLock<Graph>),
    Graph(Graph, Nodes),
}

impl Instance {
    /// Every block must hold an index into `voters`.
    pub(crate) fn from_grid(grid: Grid, voters: Vec<u64>, districts: usize) -> Result<Self> {
        require_whole_provinces(&grid, voters.len())?;
        Self::new(voters, districts, Map::Grid(grid, OnceLock::new()))
    }

    pub(crate) fn from_graph(
        graph: Graph,
        nodes: Nodes,
        voters: Vec<u64>,
        districts: usize,
    ) -> Result<Self> {
        let parts = graph.count_pieces(|_| 0);
        let instance = Self::new(voters, districts, Map::Graph(graph, nodes))?;
        if parts > districts {
            return Err(instance.too_many_islands());
        }
        Ok(instance)
    }

    fn new(voters: Vec<u64>, districts: usize, map: Map) -> Result<Self> {
        if !(1..=voters.len()).contains(&districts) {
            let provinces = counted(voters.len(), "province");
            return Err(Error::new(format!("cannot make {districts} districts of {provinces}")));
        }
        Ok(Self { voters, districts, map, thresholds: None })
    }

    fn too_many_islands(&self) -> Error {
        let parts = Pieces::find(self.graph(), |_| 0);
        let sizes = parts.sizes();
        let mut by_size: Vec<usize> = (0..parts.count()).collect();
        by_size.sort_by_key(|&part| Reverse(sizes[part]));
        let islands = by_size[1..].iter().map(|&part| {
            let name = self.province_name(parts.first_cell[part] as usize);
            match sizes[part] - 1 {
                0 => name,
                others => format!("{name} with {}", counted(others, "other")),
            }
        });
        Error::new(format!(
            "no valid plan exists: the map is in {} parts, more than its {}; cut off from the mainland: {}",
            parts.count(),
            counted(self.districts, "district"),
            listed(islands),
        ))
        .with_hint("add an edge from each island to a neighbour, or ask for more districts")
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

    /// The thresholds on the instance's last line, if it has that line.
    pub fn thresholds(&self) -> Option<&Thresholds> {
        self.thresholds.as_ref()
    }

    pub(crate) fn grid(&self) -> Option<&Grid> {
        match &self.map {
            Map::Grid(grid, _) => Some(grid),
            Map::Graph(..) => None,
        }
    }

    pub(crate) fn nodes(&self) -> Option<&Nodes> {
        match &self.map {
            Map::Grid(..) => None,
            Map::Graph(_, nodes) => Some(nodes),
        }
    }

    pub(crate) fn graph(&self) -> &Graph {
        match &self.map {
            Map::Grid(grid, graph) => graph.get_or_init(|| grid.province_graph(self.provinces())),
            Map::Graph(graph, _) => graph,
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

fn require_whole_provinces(grid: &Grid, provinces: usize) -> Result<()> {
    let mut present = vec![false; provinces];
    for &province in &grid.blocks {
        present[province as usize] = true;
    }
    if let Some(absent) = present.iter().position(|&is_present| !is_present) {
        return Err(Error::new(format!(
            "province {} has no block, expected all of 1 to {provinces} on the map",
            absent + 1
        )));
    }
    if grid.count_pieces(provinces, |province| province) == provinces {
        return Ok(());
    }
    let mut first_block = vec![None; provinces];
    for block in Pieces::find(grid, |block| grid.blocks[block]).first_cell {
        let province = grid.blocks[block as usize] as usize;
        if let Some(earlier) = first_block[province].replace(block) {
            return Err(Error::new(format!(
                "province {} is not in one piece: its block at {} cannot reach its block at {}",
                province + 1,
                grid.describe(earlier as usize),
                grid.describe(block as usize),
            )));
        }
    }
    Ok(())
}
