//! Each rule alone, on a table whose rows are separated by spaces. Its first column has the ids.

use serde_json::{Value, json};

use super::*;
use crate::formats::plan::numbering::Numbering;
use crate::formats::plan::table::keys::Key;
use crate::formats::plan::table::sheet::Sheet;
use crate::{ReadOptions, read_instance};

/// A path of the four nodes `p` to `s`, with 10 to 40 voters.
fn path() -> Vec<u8> {
    let ids = ["p", "q", "r", "s"];
    let nodes: Value =
        ids.iter().zip(1..).map(|(id, at)| json!({"id": id, "pop": 10 * at})).collect();
    let edges: Value = ids.windows(2).map(|it| json!({"source": it[0], "target": it[1]})).collect();
    json!({"nodes": nodes, "edges": edges}).to_string().into()
}

fn with_table<T>(districts: usize, rows: &str, examine: impl Fn(&Table, &IdColumn) -> T) -> T {
    let (districts, voters_field) = (Some(districts), Some("pop".into()));
    let options = ReadOptions { districts, voters_field, ..Default::default() };
    let instance = read_instance(&path(), &options).unwrap();
    let (nodes, text) = (instance.nodes().unwrap(), rows.replace(' ', "\n"));
    let (sheet, _) = Sheet::from_delimited(&text, |_| true).unwrap();
    let all_ids = IdColumn::all(&sheet, &Key::all(nodes, 4));
    examine(&Table::new(&sheet, &all_ids, &instance, nodes, Numbering::FromOne), &all_ids[0])
}

/// The titles of the columns that `rule` leaves.
fn left_with(districts: usize, rule: DistrictRule, rows: &str) -> Vec<String> {
    with_table(districts, rows, |table, ids| {
        let columns = ValueColumns::new(table, ids);
        let mut candidates = columns.all.clone();
        rule(&columns, &mut candidates);
        candidates.iter().map(|&at| table.title(at).into()).collect()
    })
}

fn left(rule: DistrictRule, rows: &str) -> Vec<String> {
    left_with(2, rule, rows)
}

#[test]
fn a_sure_title_beats_every_other() {
    let left = |titles| left(follow_sure_titles, &format!("{titles} p,1,1 q,1,2 r,2,2 s,2,2"));
    assert_eq!(left("id,CD,District"), ["District"]);
    assert_eq!(left("id,CD,a"), ["CD", "a"]);
}

#[test]
fn ids_are_dropped_unless_their_title_is_sure() {
    let rows = "id,node,district,a p,p,p,1 q,q,q,1 r,r,r,2 s,s,s,2";
    assert_eq!(left(drop_ids_and_blanks, rows), ["district", "a"]);
}

#[test]
fn a_column_is_blank_only_without_a_title() {
    assert_eq!(left(drop_ids_and_blanks, "id,,a,b p,,,1 q,,,1 r,,,2 s,,,2"), ["a", "b"]);
}

#[test]
fn quantities_are_known_by_their_title_their_fractions_or_the_graph() {
    let rows = "id,area,a,b,c p,1,0.5,10,1 q,1,0.5,20,1 r,2,1.5,30,2 s,2,1.5,40,2";
    assert_eq!(left(drop_data_unless_alone, rows), ["c"]);
}

#[test]
fn the_only_column_stays_unless_it_is_too_varied_and_has_no_title_of_a_plan() {
    let left = |rows| left(drop_data_unless_alone, rows);
    assert_eq!(left("id,area p,1 q,1 r,2 s,2"), ["area"]);
    assert_eq!(left("id,mine p,0.5 q,0.5 r,1.5 s,1.5"), ["mine"]);
    assert!(left("id,a p,0.5 q,0.5 r,1.5 s,1.5").is_empty());
}

#[test]
fn a_filler_gives_way_only_to_a_column_that_varies() {
    assert_eq!(left(drop_fillers, "id,seed,a p,7,1 q,7,1 r,7,2 s,7,2"), ["a"]);
    assert_eq!(left(drop_fillers, "id,seed,a p,7,1 q,7,1 r,7,1 s,7,1"), ["seed", "a"]);
}

#[test]
fn a_blank_plan_does_not_give_way_to_a_description() {
    let left = |titles| left(drop_fillers, &format!("{titles} p,,1 q,,1 r,,2 s,,2"));
    assert_eq!(left("id,mine,county"), ["mine", "county"]);
    assert_eq!(left("id,mine,a"), ["a"]);
}

#[test]
fn with_one_district_a_column_that_varies_is_no_better() {
    assert_eq!(left_with(1, drop_fillers, "id,a,b p,1,1 q,1,1 r,1,2 s,1,2"), ["a", "b"]);
}

#[test]
fn a_description_is_the_last_resort() {
    let left = |titles| left(avoid_descriptions, &format!("{titles} p,1,x q,1,x r,2,y s,2,y"));
    assert_eq!(left("id,county,a"), ["a"]);
    assert_eq!(left("id,county,name"), ["county", "name"]);
}

#[test]
fn a_plans_title_or_small_numbers_beat_words_except_among_descriptions() {
    let left = |rows| left(prefer_plan_titles_and_small_numbers, rows);
    assert_eq!(left("id,mine,a,b,c p,x,4,5,x q,x,4,5,x r,y,3,6,y s,y,3,6,y"), ["mine", "a"]);
    assert_eq!(left("id,county,name p,1,x q,1,x r,2,y s,2,y"), ["county", "name"]);
}

#[test]
fn a_different_plan_is_an_ambiguity_if_as_likely_and_else_a_warning() {
    let outcome = |rows| {
        let found = with_table(2, rows, find).unwrap();
        (found.column, found.ambiguity.is_some(), found.warning.is_some())
    };
    assert_eq!(outcome("id,a,b p,1,1 q,1,2 r,2,2 s,2,2"), (1, true, false));
    assert_eq!(outcome("id,a,district p,1,1 q,1,2 r,2,2 s,2,2"), (2, false, true));
    assert_eq!(outcome("id,mine,b p,x,1 q,x,1 r,y,2 s,y,2"), (2, false, false));
}
