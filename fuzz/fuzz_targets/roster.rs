//! Moodle's worksheets and Canvas's gradebooks, joined to a download from each site.

#![no_main]

const PLAN: &[u8] = include_bytes!("../../testdata/demo/submissions/careful/hamlet.txt");
/// The numbers and names are those of the demo's worksheet, which is a good first input.
const DOWNLOADS: [[&str; 2]; 2] = [
    ["Student A_101_assignsubmission_file/hamlet.txt", "Student B_102_assignsubmission_file/x"],
    ["astudent_101_207797_hamlet.txt", "bstudent_LATE_102_207798_x"],
];

libfuzzer_sys::fuzz_target!(|roster: &[u8]| {
    for names in DOWNLOADS {
        let mut tar = tar::Builder::new(Vec::new());
        for name in names {
            let mut header = tar::Header::new_gnu();
            header.set_size(PLAN.len() as u64);
            tar.append_data(&mut header, name, PLAN).unwrap();
        }
        support::grade_with(&tar.into_inner().unwrap(), false, Some(roster));
    }
});
