//! Moodle's worksheets and Canvas's gradebooks, joined to a download from each site. This also reads
//! the statuses, and the grades and comments of an earlier upload.

#![no_main]

use disparity::programs::fuzzing::Class;

/// The numbers and names are those of the demo's worksheet, which is a good first input.
const DOWNLOADS: [[&str; 2]; 2] = [
    ["Student A_101_assignsubmission_file/hamlet.txt", "Student B_102_assignsubmission_file/x"],
    ["astudent_101_207797_hamlet.txt", "bstudent_LATE_102_207798_x"],
];

libfuzzer_sys::fuzz_target!(|roster: &[u8]| {
    for names in DOWNLOADS {
        let archive = &support::download(&names);
        support::grade_class(Class { archive, roster: Some(roster), ..Class::default() });
    }
});
