//! What a picture shows, whether it is drawn as blocks or as the cells of nodes.

use std::collections::BTreeMap;

use maud::{Markup, html};

use super::bars::Bar;
use super::canvas::Mark;
use super::colours::{self, DENSITIES, INK, STRAY};
use crate::check::{outcome, stray_provinces};
use crate::formats::plan::Numbering;
use crate::model::{Graph, Instance, Pieces, Plan};
use crate::support::text::counted;

/// Past this many districts, their labels are shortened to keep the file small.
const MAX_LONG_LABELS: usize = 3000;
const MAX_RINGS: usize = 30;

/// A plan with an entry for each province, valid or not.
#[derive(Clone, Copy)]
pub struct Shown<'a> {
    pub plan: &'a Plan,
    pub numbering: Numbering,
}

/// Provinces that are filled alike and share a label.
pub struct Area {
    pub colour: &'static str,
    pub label: String,
    /// Its district, as the messages call it.
    pub name: Option<String>,
}

#[derive(Default)]
pub struct Scene {
    pub area_of: Vec<u32>,
    pub areas: Vec<Area>,
    pub has_districts: bool,
    has_strays: bool,
    /// A mark, and the area that it is put on.
    pub marks: Vec<(Mark, u32)>,
    pub scale: Vec<(&'static str, String)>,
    pub key: Vec<(Option<Mark>, String)>,
    pub bars: Vec<Bar>,
}

impl Scene {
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
        let name = |district: u32| {
            plan.label(district + 1).unwrap_or_else(|| (district + first_district).to_string())
        };
        let label = |district: u32| match (name(district), totals[district as usize]) {
            (number, voters) if totals.len() > MAX_LONG_LABELS => format!("{number}: {voters}"),
            (number, voters) => format!("district {number}: {}", counted(voters, "voter")),
        };
        let bar = |district: u32| Bar {
            voters: totals[district as usize],
            colour: colours[district as usize],
            label: label(district),
        };
        let mut scene =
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
                (_, true) if pieces.count() > MAX_LONG_LABELS => (STRAY, label(district)),
                (_, true) => (STRAY, format!("cut off from {}", label(district))),
                _ => (colours[district as usize], label(district)),
            };
            let name = (district != nowhere).then(|| name(district));
            scene.areas.push(Area { colour, label, name });
            if colour == STRAY && scene.marks.len() < MAX_RINGS {
                scene.marks.push((Mark::Stray, area));
            }
        }
        scene.has_strays = !scene.marks.is_empty();
        if scene.has_strays {
            scene.key.push((
                Some(Mark::Stray),
                "dark red: cut off from its district, or in none".into(),
            ));
        }
        if checked.as_ref().is_ok_and(|balance| balance.largest == balance.smallest) {
            let voters = counted(totals[0], "voter");
            scene.key.push((None, format!("Every district has {voters}")));
        } else if let Ok(balance) = checked {
            for (mark, extreme, number) in [
                (Mark::Largest, "largest", balance.largest),
                (Mark::Smallest, "smallest", balance.smallest),
            ] {
                let province = district_of.iter().position(|&district| district == number - 1);
                scene.marks.extend(province.map(|province| (mark, pieces.of_cell[province])));
                let (voters, number) =
                    (counted(totals[number as usize - 1], "voter"), name(number - 1));
                scene.key.push((Some(mark), format!("{extreme}: district {number}, {voters}")));
            }
        }
        Self { area_of: pieces.of_cell, ..scene }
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
        let floors = quantile_breaks(density.clone());
        let colour =
            |class: usize| DENSITIES[class * (DENSITIES.len() - 1) / (floors.len() - 1).max(1)];
        let unit = if instance.grid().is_some() { "voters a block" } else { "voters" };
        let area_of: Vec<u32> = density
            .iter()
            .map(|value| floors.partition_point(|floor| floor <= value) as u32 - 1)
            .collect();
        Self {
            areas: floors
                .iter()
                .enumerate()
                .map(|(class, floor)| Area {
                    colour: colour(class),
                    label: format!("from {floor} {unit}"),
                    name: None,
                })
                .collect(),
            scale: floors
                .iter()
                .enumerate()
                .map(|(class, floor)| (colour(class), floor.to_string()))
                .collect(),
            key: vec![(None, format!("Each colour starts at this many {unit}"))],
            area_of,
            ..Self::default()
        }
    }

    /// Each area, filled within its outline. A colour is written once for all its areas.
    pub fn fills(&self, outlines: &[String], border: f64) -> Markup {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for (area, outline) in self.areas.iter().zip(outlines).filter(|pair| !pair.1.is_empty()) {
            groups.entry(area.colour).or_default().push((outline, &area.label));
        }
        html! {
            @for (colour, areas) in groups {
                g fill=(self.shade(colour)) stroke=[self.has_districts.then_some(INK)] stroke-width=(format!("{border:.3}")) {
                    @for (outline, label) in areas { path d=(outline) { title { (label) } } }
                }
            }
        }
    }

    /// The other areas step back behind stray ones.
    pub fn shade(&self, colour: &str) -> String {
        if self.has_strays && colour != STRAY { colours::paled(colour) } else { colour.into() }
    }
}

/// The least value of each class. A value that most provinces have, such as 0, takes up one class,
/// and the others share the rest.
fn quantile_breaks(mut values: Vec<u64>) -> Vec<u64> {
    values.sort_unstable();
    let (mut floors, mut rest) = (Vec::new(), &values[..]);
    while let Some(&floor) = rest.first() {
        let share = rest.len().div_ceil(DENSITIES.len() - floors.len());
        rest = &rest[rest.partition_point(|&value| value <= rest[share - 1])..];
        floors.push(floor);
    }
    floors
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_map_that_is_mostly_empty_still_has_all_classes() {
        let values = [0; 1000].into_iter().chain(1..=12).collect();
        assert_eq!(super::quantile_breaks(values), [0, 1, 3, 5, 7, 9, 11]);
    }
}
