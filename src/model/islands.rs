//! The islands of a graph: its connected components other than the largest. No district can span
//! two components, so islands limit which plans exist and how good they can be.

use super::{Instance, for_each_piece};
use crate::support::error::{Error, Result};
use crate::support::text::{counted, listed};

struct Component {
    first_province: usize,
    provinces: usize,
    voters: u64,
}

impl Instance {
    /// Refuses a map that has more components than districts.
    pub(super) fn require_a_district_per_island(&self) -> Result<()> {
        let islands = self.islands();
        if islands.len() < self.districts() {
            return Ok(());
        }
        Err(Error::new(format!(
            "no valid plan exists: the map is in {} parts, more than its {}; cut off from the mainland: {}",
            islands.len() + 1,
            counted(self.districts(), "district"),
            listed(islands.iter().map(|island| self.component_name(island))),
        ))
        .with_hint("add an edge from each island to a neighbour, or ask for more districts"))
    }

    /// A sentence that names the islands, which often explain a large D. `None` if there are none.
    pub(crate) fn island_note(&self) -> Option<String> {
        let mut islands = self.islands();
        islands.sort_by_key(|island| island.voters);
        let names = listed(islands.iter().map(|island| {
            format!("{} ({})", self.component_name(island), counted(island.voters, "voter"))
        }));
        let cause = match islands.len() {
            0 => return None,
            1 => format!("{names} is an island, so it cannot share a district with the mainland"),
            _ => format!("{names} are islands, so each needs a district of its own"),
        };
        Some(format!("{cause}; an edge to a neighbour would allow other plans"))
    }

    /// All components but the one with the most provinces, the larger ones first.
    fn islands(&self) -> Vec<Component> {
        if self.grid().is_some() {
            return Vec::new();
        }
        let mut components = Vec::new();
        let add = |provinces: &[u32]| {
            components.push(Component {
                first_province: provinces[0] as usize,
                provinces: provinces.len(),
                voters: provinces.iter().map(|&province| self.voters()[province as usize]).sum(),
            });
        };
        for_each_piece(self.graph(), std::iter::repeat_n(0, self.provinces()), add);
        components.sort_by_key(|component| std::cmp::Reverse(component.provinces));
        components.split_off(1)
    }

    fn component_name(&self, component: &Component) -> String {
        let name = self.province_name(component.first_province);
        match component.provinces - 1 {
            0 => name,
            others => format!("{name} with {}", counted(others, "other")),
        }
    }
}
