//! Each rule alone. Names are separated by spaces, and one without a dot is a folder with a plan.

use super::Fit::{Certain, No, Possible};
use super::*;
use crate::grading::layout::level::Item;
use crate::suite::names::matching::Matcher;

/// The gradebook has the id 7777, and the suite the case 01.
fn with_reading<T>(names: &str, test: impl Fn(&Reading, Hints) -> T) -> T {
    fn item(name: &str) -> Item<'_> {
        let is_folder = !name.contains('.');
        let entries = vec![(0, if is_folder { "01.txt" } else { "" })];
        Item { name, entries, is_folder, is_bundle: is_folder || name.ends_with(".zip") }
    }
    let matcher = Matcher::new([("01", false)].into_iter());
    let is_user = |id: &str| id == "7777";
    let hints = Hints { canvas_users: Some(&is_user), ..Hints::none(&matcher) };
    let items = Vec::from_iter(names.split(' ').map(item));
    test(&Reading::best(&items, hints).unwrap(), hints)
}

/// The rule's fit if the plans would otherwise be ungraded, one student's, and a class's.
fn fits(rule: Rule, names: &str) -> [Fit; 3] {
    let all = [Fallback::Ungraded, Fallback::Single, Fallback::Folders];
    with_reading(names, |reading, _| all.map(|fallback| rule(reading, fallback)))
}

const CLASS: &str = "a_11_1001_p.zip b_12_1002_p.zip";

#[test]
fn an_ordinary_download_shows_no_sign_of_a_person() {
    for rule in CANVAS_RULES {
        assert_eq!(fits(rule, CLASS), [Certain; 3]);
    }
}

#[test]
fn another_site_must_read_more_names_than_it_misses_plans() {
    let moodle = "A_1_assignsubmission_file";
    assert_eq!(with_reading(&format!("{moodle} notes.pdf"), fit), Certain);
    assert_eq!(with_reading(&format!("{moodle} Bob"), fit), Possible);
    assert_eq!(with_reading(&format!("{moodle}_essay.pdf Bob"), fit), No);
}

#[test]
fn canvas_gives_an_id_one_name_and_writes_no_folders() {
    assert_eq!(with_reading("a_7777_1001_p.zip b_7777_1002_p.zip", fit), No);
    assert_eq!(with_reading("a_7777_1001_p b_12_1002_p", fit), No);
}

#[test]
fn an_id_in_the_gradebook_outweighs_every_sign() {
    assert_eq!(with_reading("a_7777_1001_p.zip Bob Eve", fit), Certain);
    assert_eq!(with_reading("a_6666_1001_p.zip Bob Eve", fit), No);
}

#[test]
fn many_plans_under_other_names_are_a_sign() {
    let beside = |others| fits(plans_under_other_names, &format!("{CLASS} {others}"));
    assert_eq!(beside("Bob"), [Certain, Certain, Possible]);
    assert_eq!(beside("Bob Eve c_13_1003_p.zip"), [Possible; 3]);
    assert_eq!(beside("Bob Eve"), [No; 3]);
}

#[test]
fn a_repeated_attachment_number_is_a_sign() {
    let fits = |names| fits(repeated_attachment_number, names);
    assert_eq!(fits("a_11_1001_p.zip b_12_1001_q.zip"), [Certain, No, No]);
    assert_eq!(fits("a_11_1001_p.zip a_12_1001_q.zip"), [Possible, No, No]);
    assert_eq!(fits("a_11_1001_p.zip a_11_1001_p"), [Certain; 3]);
}

#[test]
fn uneven_attachment_numbers_are_a_sign() {
    let fits = |names| fits(uneven_attachment_numbers, names);
    assert_eq!(fits("a_11_1_p.zip b_12_1002_p.zip"), [Certain, Possible, No]);
    assert_eq!(fits("a_11_10_p.zip b_12_1002_p.zip"), [Certain; 3]);
}

#[test]
fn one_name_for_all_is_a_sign() {
    let fits = |names| fits(one_name_for_all, names);
    assert_eq!(fits("run_1_100_a.zip run_2_200_a.zip"), [Certain, Possible, No]);
    assert_eq!(fits("run_1_100_a.zip"), [Certain, Certain, No]);
    assert_eq!(fits("anon_Ab_100_a.zip anon_Cd_200_a.zip"), [Certain; 3]);
}

#[test]
fn several_bundles_of_one_owner_are_a_sign() {
    let fits = |names: &str| fits(several_bundles_of_one_owner, names);
    assert_eq!(fits(&format!("{CLASS} a_11_1003_q.zip")), [Certain, Certain, Possible]);
    assert_eq!(fits("a_11_1001_p.zip a_11_1003_q.zip"), [Possible, Certain, Possible]);
}

#[test]
fn plans_in_folders_alone_are_a_sign() {
    assert_eq!(fits(all_unpacked, "a_11_1001_p b_12_1002_essay.pdf"), [Certain, Possible, Certain]);
    assert_eq!(fits(all_unpacked, "a_11_1001_p a_11_1001_p.zip"), [Certain; 3]);
}
