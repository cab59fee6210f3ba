//! What a picture shows, whether it is drawn as blocks or as nodes.

use super::Shown;
use super::bars::Bar;
use super::colours::{self, DENSITIES, STRAY};
use crate::check::{outcome, stray_provinces};
use crate::model::{Graph, Instance, Pieces};
use crate::text::counted;

/// Past this many districts, their labels are shortened to keep the file small.
const MOST_LONG_LABELS: usize = 3000;
const MOST_RINGS: usize = 30;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    Largest,
    Smallest,
    Stray,
}

/// Provinces that are filled alike and share a label.
pub struct Area {
    pub colour: &'static str,
    pub label: String,
}

#[derive(Default)]
pub struct Painting {
    pub area_of: Vec<u32>,
    pub areas: Vec<Area>,
    pub has_districts: bool,
    /// Whether the other areas step back behind stray ones.
    pub has_strays: bool,
    /// A mark, and the area that it is put on.
    pub marks: Vec<(Mark, u32)>,
    pub scale: Vec<(&'static str, String)>,
    pub key: Vec<(Option<Mark>, String)>,
    pub bars: Vec<Bar>,
}

impl Painting {
    pub fn of_plan(instance: &Instance, Shown { plan, numbering }: Shown) -> Self {
        let first_district = numbering.first();
        // Numbers out of range all go to one district past the last.
        let nowhere = instance.districts() as u32;
        let district_of: Vec<u32> =
            plan.districts().iter().map(|number| number.wrapping_sub(1).min(nowhere)).collect();
        let mut totals = vec![0; instance.districts() + 1];
        district_of
            .iter()
            .zip(instance.voters())
            .for_each(|(&district, voters)| totals[district as usize] += voters);
        let borders = instance.graph().edges().map(|(a, b)| (district_of[a], district_of[b]));
        let colours = colours::colour(&Graph::new(totals.len(), borders));
        let label = |district: u32| match (district + first_district, totals[district as usize]) {
            (number, voters) if totals.len() > MOST_LONG_LABELS => format!("{number}: {voters}"),
            (number, voters) => format!("district {number}: {}", counted(voters, "voter")),
        };
        let bar = |district: u32| Bar {
            voters: totals[district as usize],
            colour: colours[district as usize],
            label: label(district),
        };
        let mut painting =
            Self { has_districts: true, bars: (0..nowhere).map(bar).collect(), ..Self::default() };

        let pieces = Pieces::find(instance.graph(), |province| district_of[province]);
        let checked = outcome(instance, plan);
        let is_stray = if checked.is_ok() {
            vec![false; district_of.len()]
        } else {
            stray_provinces(instance, plan)
        };
        for (area, &first) in (0..).zip(&pieces.first_cell) {
            let district = district_of[first as usize];
            let (colour, label) = match (district == nowhere, is_stray[first as usize]) {
                (true, _) => (STRAY, "in no district".into()),
                (_, true) if pieces.count() > MOST_LONG_LABELS => (STRAY, label(district)),
                (_, true) => (STRAY, format!("cut off from {}", label(district))),
                _ => (colours[district as usize], label(district)),
            };
            painting.areas.push(Area { colour, label });
            if colour == STRAY && painting.marks.len() < MOST_RINGS {
                painting.marks.push((Mark::Stray, area));
            }
        }
        painting.has_strays = !painting.marks.is_empty();
        if painting.has_strays {
            painting.key.push((
                Some(Mark::Stray),
                "dark red: cut off from the rest of its district, or in no district".into(),
            ));
        }
        if let Ok(balance) = checked {
            for (mark, name, number) in [
                (Mark::Largest, "largest", balance.largest),
                (Mark::Smallest, "smallest", balance.smallest),
            ] {
                let province = district_of.iter().position(|&district| district == number - 1);
                painting.marks.extend(province.map(|province| (mark, pieces.of_cell[province])));
                let (voters, number) =
                    (counted(totals[number as usize - 1], "voter"), number - 1 + first_district);
                painting.key.push((Some(mark), format!("{name}: district {number}, {voters}")));
            }
        }
        Self { area_of: pieces.of_cell, ..painting }
    }

    /// Classes of about equally many provinces, by voters a block, or by voters in a graph.
    pub fn of_density(instance: &Instance) -> Self {
        let mut blocks = vec![0u64; instance.provinces()];
        instance
            .grid()
            .iter()
            .flat_map(|grid| &grid.blocks)
            .for_each(|&province| blocks[province as usize] += 1);
        let density: Vec<u64> = instance
            .voters()
            .iter()
            .zip(blocks)
            .map(|(voters, blocks)| voters / blocks.max(1))
            .collect();
        let mut sorted = density.clone();
        sorted.sort_unstable();
        let mut floors: Vec<u64> = (0..DENSITIES.len())
            .map(|class| sorted[class * sorted.len() / DENSITIES.len()])
            .collect();
        floors.dedup();
        let colour =
            |class: usize| DENSITIES[class * (DENSITIES.len() - 1) / (floors.len() - 1).max(1)];
        let unit = if instance.grid().is_some() { "voters a block" } else { "voters" };
        let area_of: Vec<u32> = density
            .iter()
            .map(|value| floors.partition_point(|floor| floor <= value) as u32 - 1)
            .collect();
        let bar = |(province, &voters): (usize, &u64)| {
            let label =
                format!("{}: {}", instance.province_name(province), counted(voters, "voter"));
            Bar { voters, colour: colours::DISTRICTS[0], label }
        };
        Self {
            areas: floors
                .iter()
                .enumerate()
                .map(|(class, floor)| Area {
                    colour: colour(class),
                    label: format!("from {floor} {unit}"),
                })
                .collect(),
            scale: floors
                .iter()
                .enumerate()
                .map(|(class, floor)| (colour(class), floor.to_string()))
                .collect(),
            key: vec![(
                None,
                format!(
                    "Least {unit} in each class; the classes hold about equally many provinces"
                ),
            )],
            bars: instance.voters().iter().enumerate().map(bar).collect(),
            area_of,
            ..Self::default()
        }
    }

    /// The areas of each colour, so that a colour is written once.
    pub fn by_colour(&self) -> impl Iterator<Item = (&'static str, Vec<usize>)> {
        let mut groups = std::collections::BTreeMap::<_, Vec<_>>::new();
        self.areas
            .iter()
            .enumerate()
            .for_each(|(index, area)| groups.entry(area.colour).or_default().push(index));
        groups.into_iter()
    }

    pub fn opacity(&self, colour: &str) -> Option<&'static str> {
        (self.has_strays && colour != STRAY).then_some(".55")
    }

    /// Each mark at the one of its area's `places` that is nearest to their centre.
    pub fn placed_marks(
        &self,
        places: impl Iterator<Item = (u32, [f64; 2])> + Clone,
    ) -> impl Iterator<Item = (Mark, [f64; 2])> {
        self.marks.iter().filter_map(move |&(mark, area)| {
            let inside: Vec<[f64; 2]> =
                places.clone().filter(|place| place.0 == area).map(|place| place.1).collect();
            let [x, y] = [0, 1].map(|axis| {
                inside.iter().map(|place| place[axis]).sum::<f64>() / inside.len() as f64
            });
            let distance = |place: &[f64; 2]| (place[0] - x).powi(2) + (place[1] - y).powi(2);
            Some((mark, inside.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b)))?))
        })
    }
}
