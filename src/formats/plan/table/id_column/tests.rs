//! Each rule alone, on a table whose rows are separated by spaces.

use serde_json::{Value, json};

use super::*;
use crate::formats::plan::numbering::Numbering;
use crate::formats::plan::table::keys::Key;
use crate::formats::plan::table::sheet::Sheet;
use crate::{ReadOptions, read_instance};

/// A path of four nodes. `rank` holds the values of `id`, and `code` those of `GEOID`, backwards.
fn path() -> Vec<u8> {
    let node = |at: usize| json!({"id": at, "rank": 3 - at, "GEOID": format!("0{}", 51 + at), "code": 54 - at, "pop": 1});
    let edges: Value = (1..4).map(|at| json!({"source": at - 1, "target": at})).collect();
    json!({"nodes": ([0, 1, 2, 3].map(node)), "edges": edges}).to_string().into()
}

/// What `rule` leaves, each as `COLUMN=KEY`. The key `place` is the node order.
fn left_with(set: impl Fn(&mut ReadOptions), rule: Rule, rows: &str) -> Vec<String> {
    let mut options =
        ReadOptions { districts: Some(2), voters_field: Some("pop".into()), ..Default::default() };
    set(&mut options);
    let instance = read_instance(&path(), &options).unwrap();
    let (nodes, text) = (instance.nodes().unwrap(), rows.replace(' ', "\n"));
    let (sheet, _) = Sheet::from_delimited(&text, |_| true).unwrap();
    let all_ids = IdColumn::all(&sheet, &Key::all(nodes, 4));
    let table = Table::new(&sheet, &all_ids, &instance, nodes, Numbering::FromOne);
    let mut candidates = all_ids.iter().filter(|ids| table.could_be_ids(ids)).collect();
    rule(&table, &mut candidates);
    let key = |ids: &IdColumn| ids.key.field.map_or("place".into(), |field| field.name.clone());
    candidates.iter().map(|ids| format!("{}={}", table.title(ids.column), key(ids))).collect()
}

fn left(rule: Rule, rows: &str) -> Vec<String> {
    left_with(|_| (), rule, rows)
}

const NO_RULE: Rule = |_, _| ();

#[test]
fn small_numbers_are_the_own_ids_unless_the_title_names_another_field() {
    assert_eq!(left(NO_RULE, "a,rank 1,2 0,3 2,1 3,0"), ["a=id", "rank=id", "rank=rank"]);
}

#[test]
fn district_numbers_are_no_ids() {
    assert_eq!(left(NO_RULE, "a,b 0,1 1,1 2,2 3,2"), ["a=id"]);
}

#[test]
fn only_a_column_of_row_numbers_stands_for_the_node_order() {
    assert_eq!(left(NO_RULE, "row,b 1,x 2,x 3,y 4,y"), ["row=id", "row=place"]);
    assert_eq!(left(NO_RULE, "a,b 1,x 2,x 3,y 4,y"), ["a=id"]);
}

#[test]
fn half_of_the_nodes_are_a_chance_match() {
    assert_eq!(left(drop_chance_matches, "a,b,c 0,0,0 1,1,1 2,2,7 3,7,8"), ["a=id", "b=id"]);
}

#[test]
fn a_title_of_districts_is_the_last_resort() {
    let rows = "CD,a 1,0 0,1 2,2 3,3";
    assert_eq!(left(avoid_district_titles, rows), ["a=id"]);
    assert_eq!(left(avoid_district_titles, "CD,a 1,x 0,x 2,y 3,y"), ["CD=id"]);
    let named = |options: &mut ReadOptions| options.district_field = Some("a".into());
    assert_eq!(left_with(named, avoid_district_titles, "b,a 1,0 0,1 2,2 3,3"), ["b=id"]);
}

#[test]
fn the_users_id_field_is_followed() {
    let chosen = |options: &mut ReadOptions| options.id_field = Some("code".into());
    assert_eq!(left_with(chosen, follow_id_field, "id,GEOID 0,51 1,52 2,53 3,54"), ["GEOID=code"]);
}

#[test]
fn the_spelling_and_then_the_title_choose_between_keys() {
    let best = |rows| left(keep_best_key_of_each_column, rows);
    assert_eq!(best("code,b 051,x 052,x 053,y 054,y"), ["code=GEOID"]);
    assert_eq!(best("rank,b 0,x 1,x 2,y 3,y"), ["rank=rank"]);
    assert_eq!(best("a,b 51.0,x 52.0,x 53.0,y 54.0,y"), ["a=GEOID", "a=code"]);
}

#[test]
fn row_numbers_give_way_only_to_a_better_claim() {
    let left = |rows| left(drop_outclaimed_row_numbers, rows);
    assert_eq!(left("index,node 0,1 1,0 2,2 3,3"), ["node=id"]);
    assert_eq!(left("a,b 0,1 1,0 2,2 3,3"), ["a=id", "b=id"]);
    assert_eq!(left("index,b 0,1 1,0 2,3 3,9"), ["index=id", "index=place", "b=id"]);
}

#[test]
fn only_a_clear_column_of_ids_may_miss_a_node() {
    let rows = "a,b,node 0,1,1 1,0,0 2,3,3 3,9,9";
    assert_eq!(left(drop_partial_matches, rows), ["a=id", "node=id"]);
}

#[test]
fn with_a_district_for_each_province_the_clearest_column_is_kept() {
    let (rule, rows) = (keep_one_if_districts_look_like_ids, "a,node 0,1 1,0 2,2 3,3");
    assert_eq!(left_with(|options| options.districts = Some(4), rule, rows), ["node=id"]);
    assert_eq!(left(rule, rows), ["a=id", "node=id"]);
}

#[test]
fn the_fullest_column_is_followed_and_row_numbers_lose_ties() {
    let rows = "node,a,b 1,0,1 0,1,0 3,2,2 9,3,3";
    assert_eq!(left(put_fullest_first, rows), ["b=id", "a=id", "node=id"]);
}
