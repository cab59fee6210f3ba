//! For each field of [`Evidence`], a download in which it settles the cut of the first name.

use super::*;
use crate::suite::names::matching::Matcher;

/// The id in the first name. The gradebook has the id 7777, and the suite the case 01.
fn first_id(names: &str) -> String {
    let matcher = Matcher::new([("01", false)].into_iter());
    let is_user = |id: &str| id == "7777";
    let hints = Hints { canvas_users: Some(&is_user), ..Hints::none(&matcher) };
    let read = read_all(&Vec::from_iter(names.split(' ')), hints);
    read[0].as_ref().unwrap().id().into()
}

#[test]
fn a_tie_goes_to_the_shortest_owner() {
    assert_eq!(first_id("a_11_22_33_x.zip"), "11");
}

#[test]
fn an_id_in_the_gradebook_wins() {
    assert_eq!(first_id("a_6666_7777_33_x.zip"), "7777");
    assert_eq!(first_id("a_7777_6666_555555_01.txt"), "7777");
}

#[test]
fn two_files_do_not_share_an_attachment_number() {
    assert_eq!(first_id("a_11_22_33_x.zip a_11_22_44_y.zip"), "22");
}

#[test]
fn attachment_numbers_are_about_equally_long() {
    assert_eq!(first_id("a_11_22_333_x.zip b_55_444_x.zip"), "22");
}

#[test]
fn the_id_follows_the_mark_for_late_work() {
    assert_eq!(first_id("a_LATE_11_2222_555555_01.txt"), "11");
}

#[test]
fn an_owner_with_other_files_wins() {
    assert_eq!(first_id("a_11_22_33_x.zip a_11_22_text.html"), "22");
}

#[test]
fn ids_are_about_equally_long() {
    assert_eq!(first_id("a_1_22_33_x.zip b_44_55_x.zip"), "22");
}

#[test]
fn a_file_is_named_after_a_case() {
    assert_eq!(first_id("a_11_22_33_01.txt"), "22");
}

#[test]
fn an_attachment_number_is_longer_than_a_year() {
    assert_eq!(first_id("a_11_22_33333_x.zip"), "22");
}

#[test]
fn an_id_is_long_and_no_year() {
    assert_eq!(first_id("a_11_2222_33_x.zip"), "2222");
    assert_eq!(first_id("a_2026_2222_33_x.zip"), "2222");
}
