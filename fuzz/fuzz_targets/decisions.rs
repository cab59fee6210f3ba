//! A teacher's table of decisions, applied to some of the demo's students.

#![no_main]

use disparity::programs::fuzzing::Class;

const ROSTER: &[u8] = include_bytes!("../../testdata/demo/worksheet.csv");
const FILES: [&str; 4] = [
    "Student A_101_assignsubmission_file/hamlet.txt",
    "Student B_102_assignsubmission_file/farms.txt",
    "Student C_103_assignsubmission_file/old/farms.txt",
    "Student D_104_assignsubmission_file/x",
];

libfuzzer_sys::fuzz_target!(|table: &[u8]| {
    let (archive, roster) = (&support::download(&FILES), Some(ROSTER));
    support::grade_class(Class { archive, roster, decisions: Some(table), is_class: false });
});
