use disparity::{Disparity, Format, ReadOptions, Thresholds, points};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::inputs::{FAMILIES, baseline, maps, seeded};
use crate::naive::{Map, checked};

/// The baseline's plan with up to three entries changed, dropped or added.
fn plans() -> impl Strategy<Value = (Map, Vec<u32>)> {
    let damage = prop::collection::vec(any::<[Index; 3]>(), 0..4);
    (maps(FAMILIES, 12, 144), damage).prop_map(|(map, damage)| {
        let mut plan = baseline(&map.instance());
        for [kind, place, district] in damage {
            let place = place.index(plan.len());
            match kind.index(24) {
                0 if plan.len() > 1 => drop(plan.remove(place)),
                1 => plan.push(1),
                2 => plan[place] = 0,
                3 => plan[place] = map.districts + 1,
                _ => plan[place] = 1 + district.index(map.districts as usize) as u32,
            }
        }
        (map, plan)
    })
}

fn transposed(rows: &[Vec<usize>]) -> Vec<Vec<usize>> {
    (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column]).collect()).collect()
}

fn as_metis(map: &Map) -> String {
    let mut around = vec![std::collections::BTreeSet::new(); map.voters.len()];
    for row in map.rows.iter().chain(&transposed(&map.rows)) {
        for pair in row.windows(2).filter(|pair| pair[0] != pair[1]) {
            around[pair[0]].insert(pair[1] + 1);
            around[pair[1]].insert(pair[0] + 1);
        }
    }
    let edges = around.iter().map(|set| set.len()).sum::<usize>() / 2;
    let mut text = format!("{} {edges} 010\n", around.len());
    for (voters, around) in map.voters.iter().zip(around) {
        text += &around.iter().fold(voters.to_string(), |line, next| format!("{line} {next}"));
        text += "\n";
    }
    text
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn the_checker_agrees_with_a_naive_flood((map, plan) in plans()) {
        prop_assert_eq!(checked(&map.instance(), &plan), map.judge(&plan));
    }

    #[test]
    fn a_map_as_a_graph_gets_the_same_verdict((map, plan) in plans()) {
        let mut options = ReadOptions::default();
        (options.format, options.districts) = (Some(Format::Metis), Some(map.districts as usize));
        let graph = disparity::read_instance(as_metis(&map).as_bytes(), &options).unwrap();
        prop_assert_eq!(checked(&graph, &plan), map.judge(&plan));
    }

    #[test]
    fn turning_and_mirroring_change_nothing((mut map, plan) in plans()) {
        let before = checked(&map.instance(), &plan);
        for _ in 0..4 {
            map.rows.reverse();
            prop_assert_eq!(checked(&map.instance(), &plan), before);
            map.rows = transposed(&map.rows);
            prop_assert_eq!(checked(&map.instance(), &plan), before);
        }
    }

    #[test]
    fn renumbering_changes_nothing((mut map, mut plan) in plans(), swaps in any::<[[Index; 2]; 8]>()) {
        let before = checked(&map.instance(), &plan);
        for pair in swaps {
            let [a, b] = pair.map(|index| index.index(map.voters.len().min(plan.len())));
            for province in map.rows.iter_mut().flatten().filter(|found| [a, b].contains(found)) {
                *province = a + b - *province;
            }
            map.voters.swap(a, b);
            plan.swap(a, b);
            let [a, b] = pair.map(|index| 1 + index.index(map.districts as usize) as u32);
            for district in plan.iter_mut().filter(|found| [a, b].contains(found)) {
                *district = a + b - *district;
            }
        }
        prop_assert_eq!(checked(&map.instance(), &plan), before);
    }

    #[test]
    fn points_never_rise_with_the_disparity(
        voters in prop::array::uniform4(0..40_000u64),
        (x, span) in (0..1000, 1..3000),
    ) {
        let decimal = |excess: u32| format!("{}.{:03}", 1 + excess / 1000, excess % 1000);
        let thresholds = Thresholds::new(&decimal(x as u32), &decimal((x + span) as u32)).unwrap();
        let (one, other) = (Disparity::new(voters[0], voters[1]), Disparity::new(voters[2], voters[3]));
        let [better, worse] = [one.min(other), one.max(other)].map(|found| points(found, &thresholds));
        prop_assert!(worse <= better && better <= 20);
    }
}
