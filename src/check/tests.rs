//! Verdicts, and the messages that explain them, on maps small enough to check by eye.

use super::*;
use crate::formats::instance::{ReadOptions, read_instance};
use crate::formats::plan::Numbering;

/// A grid of one block a province, where province n has n voters.
fn grid(height: usize, width: usize, districts: usize) -> Instance {
    let numbers: String = (1..=height * width).map(|number| format!("{number} ")).collect();
    let text = format!("{height} {width} {} {districts}\n{numbers}\n{numbers}", height * width);
    read_instance(text.as_bytes(), &ReadOptions::default()).unwrap()
}

fn invalid(instance: &Instance, plan: &str) -> Invalid {
    check_output(instance, plan.as_bytes()).unwrap_err()
}

#[test]
fn the_fault_is_the_first_that_applies() {
    for (plan, fault) in [
        ("1 2 3 x", Fault::Malformed),
        ("1 2 9", Fault::WrongLength),
        ("1 2 3 3 3", Fault::WrongLength),
        ("1 4 1 1", Fault::DistrictOutOfRange),
        ("1 2 3 0", Fault::DistrictOutOfRange),
        ("1 2 1 1", Fault::EmptyDistrict),
        ("2 2 3 3", Fault::EmptyDistrict),
        ("3 1 2 3", Fault::DisconnectedDistrict),
    ] {
        // The first plan is searched on the blocks, and the second on the graph of provinces.
        let instance = grid(1, 4, 3);
        assert_eq!([(); 2].map(|()| invalid(&instance, plan).fault()), [fault; 2], "{plan}");
    }
}

#[test]
fn the_extreme_districts_are_named_as_the_file_numbers_them() {
    let instance = grid(1, 4, 3);
    for (plan, numbering, names) in
        [("3 3 1 2", Numbering::FromOne, ["2", "1"]), ("2 2 0 1", Numbering::FromZero, ["1", "0"])]
    {
        let checked = check_file(&instance, plan.as_bytes(), Source { name: None, numbering });
        let balance = checked.outcome.unwrap();
        assert_eq!((balance.disparity.max_voters(), balance.disparity.min_voters()), (4, 3));
        assert_eq!([balance.largest, balance.smallest].map(|number| number.to_string()), names);
        assert_eq!([balance.largest_name, balance.smallest_name], names);
    }
}

#[test]
fn an_invalid_plan_is_kept_only_if_it_has_the_right_length() {
    let is_kept = |plan: &[u8]| check_file(&grid(1, 3, 2), plan, Source::default()).plan.is_some();
    assert_eq!([is_kept(b"1 9 1"), is_kept(b"1 2"), is_kept(b"1 2 2 2")], [true, false, false]);
}

#[test]
fn a_wrong_length_is_placed_at_the_first_extra_number_or_the_last_one() {
    let instance = grid(1, 3, 2);
    assert!(
        invalid(&instance, "1\n1\n2\n2\n2").to_string().starts_with("line 4, column 1: found 5")
    );
    assert!(invalid(&instance, "1\n2").to_string().starts_with("line 2, column 1: found 2"));
    assert!(invalid(&instance, "3\n1 1 2").to_string().contains("is a count"));
    assert!(
        invalid(&instance, "1 1\n2 1\n3 2").to_string().contains("without the province numbers")
    );
}

#[test]
fn every_kind_of_fault_is_explained_and_long_lists_are_cut() {
    let expected = "\
line 1, column 3: province 2 is in district 7, expected 1 to 3
also: line 1, column 5: province 3 is in district 7, expected 1 to 3
also: line 1, column 7: province 4 is in district 8, expected 1 to 3
also: 1 more number out of range
also: districts 2, 3 have no province
  a plan must use all 3 districts
also: district 1 is in 2 pieces
  province 1 (row 1, column 1) cannot reach province 6 (row 1, column 6)
  1 7 7 8 9 1";
    assert_eq!(invalid(&grid(1, 6, 3), "1 7 7 8 9 1").to_string(), expected);
    let message = invalid(&grid(1, 12, 6), "1 2 3 4 5 6 1 2 3 4 5 6").to_string();
    assert!(message.ends_with("also: 2 more districts in pieces: 5, 6"), "{message}");
}

#[test]
fn a_gap_is_shown_where_it_is_narrowest() {
    let plan = format!("{}2 1 {}", "1 ".repeat(9), "2 ".repeat(9));
    let expected = "\
district 1 is in 2 pieces
  province 9 (row 1, column 9) cannot reach province 11 (row 1, column 11)
  districts in rows 1 to 1, columns 7 to 13:
   1  1 [1] 2 [1] 2  2
";
    let message = invalid(&grid(1, 20, 2), &plan).to_string();
    assert!(message.starts_with(expected), "{message}");
}

#[test]
fn of_several_pieces_the_smallest_is_shown() {
    let message = invalid(&grid(1, 9, 2), "1 1 1 2 1 1 2 2 1").to_string();
    assert!(message.contains("province 6 (row 1, column 6) cannot reach province 9"), "{message}");
}

#[test]
fn provinces_outside_the_largest_piece_are_strays() {
    let strays = stray_provinces(&grid(1, 5, 2), &Plan::new(vec![1, 2, 1, 1, 9]));
    assert_eq!(strays, [true, false, false, false, false]);
}
