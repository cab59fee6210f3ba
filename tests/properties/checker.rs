//! The checker against a naive one, and the readers and the example solver against the checker.

#[path = "../../examples/greedy.rs"]
#[expect(dead_code, reason = "its `main` is not called")]
mod greedy;

use disparity::{Disparity, Family, Format, Instance, ReadOptions, Thresholds, points};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::inputs::{baseline, maps, seeded};
use crate::naive::{Map, checked};

/// The baseline's plan with up to three entries changed, dropped or added.
fn plans() -> impl Strategy<Value = (Map, Vec<u32>)> {
    let damage = prop::collection::vec(any::<[Index; 3]>(), 0..4);
    (maps(Family::ALL, 12, 144), damage).prop_map(|(map, damage)| {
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

        let edges = (0..graph.provinces()).flat_map(|a| graph.neighbours(a).map(move |b| (a, b)));
        let built = Instance::from_graph(map.voters.clone(), edges, graph.districts()).unwrap();
        prop_assert_eq!(checked(&built, &plan), map.judge(&plan));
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

/// A path of six provinces, whose plan 1 1 1 2 2 2 alone has the totals 56 and 7.
fn coded_path() -> disparity::Instance {
    let node = |at: u32| format!(r#"{{"id": {at}, "code": "0{}", "v": {}}}"#, 700 - at, 1 << at);
    let edge = |at: u32| format!(r#"{{"source": {}, "target": {at}}}"#, at - 1);
    let (nodes, edges) = ([0, 1, 2, 3, 4, 5].map(node), [1, 2, 3, 4, 5].map(edge));
    let json = format!(r#"{{"nodes": [{}], "edges": [{}]}}"#, nodes.join(","), edges.join(","));
    let mut options = ReadOptions::default();
    (options.districts, options.voters_field) = (Some(2), Some("v".into()));
    disparity::read_instance(json.as_bytes(), &options).unwrap()
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn the_example_solver_writes_a_valid_plan(map in maps(Family::ALL, 12, 144)) {
        let (input, mut output) = (disparity::write_instance(&map.instance()).unwrap(), Vec::new());
        greedy::solve(input.as_bytes(), &mut output).unwrap();
        let plan: Vec<u32> = str::from_utf8(&output).unwrap().lines().map(|line| line.parse().unwrap()).collect();
        prop_assert!(map.judge(&plan).is_ok());
    }

    #[test]
    fn a_table_with_ids_is_read_rightly_or_refused(
        rows in Just([0, 1, 2, 3, 4, 5]).prop_shuffle(),
        kinds in prop::sample::subsequence(vec![2, 3, 4, 5, 6], 0..=3)
            .prop_flat_map(|extras| Just([vec![0, 1], extras].concat()).prop_shuffle()),
        titles in prop::option::weighted(0.8, prop::array::uniform7(0..3usize)),
        delimiter in "[,;|\t]",
        above in "(Plan 2,,\n|# 3,1\n|District map\n|\n){0,2}",
        below in "(Total,,63\n|1,A footnote\n|\n){0,2}",
    ) {
        const TITLES: [[&str; 3]; 7] = [
            ["code", "GEOID", "Kennung"],
            ["CD", "district", "Zone"],
            ["", "index", "id"],
            ["Nr", "a", "FID"],
            ["v", "population", "b"],
            ["SENATE", "county", "c"],
            ["state", "d", "name"],
        ];
        let line = |cell: &dyn Fn(usize) -> String| {
            kinds.iter().map(|&kind| cell(kind)).collect::<Vec<_>>().join(&delimiter) + "\n"
        };
        let header = titles.map(|titles| line(&|kind| TITLES[kind][titles[kind]].into()));
        let body = rows.iter().enumerate().map(|(row, &at)| {
            line(&|kind| [700 - at, 1 + at / 3, row, row + 1, 1 << at, 1 + at / 5, 1][kind].to_string())
        });
        let text = format!("{above}{}{}{below}", header.unwrap_or_default(), body.collect::<String>());
        match disparity::check_output(&coded_path(), text.as_bytes()) {
            Ok(found) => prop_assert_eq!(found.max_voters(), 56, "{}", text),
            Err(invalid) => {
                let is_refused = invalid.fault() == disparity::Fault::Malformed;
                prop_assert!(is_refused && kinds.len() > 2, "{text}\n{invalid}");
            }
        }
    }

    #[test]
    fn any_jumble_of_cells_gets_a_printable_answer(
        text in r#"([0-5]|70[01]|69[5-9]|id|CD|NaN|é|[,;: \n\n#\[\]{}"]|\{"[0-2]":|```\n){0,40}"#,
    ) {
        if let Err(invalid) = disparity::check_output(&coded_path(), text.as_bytes()) {
            prop_assert!(invalid.to_string().chars().all(|c| c == '\n' || !c.is_control()));
        }
    }
}
