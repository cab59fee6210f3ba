//! Small classes with their rosters, and what `grade` writes for them.

use std::fs::File;

use super::packing::*;
use crate::support::Dir;

pub const GRADE: &str = "grade suite d.zip --roster r.csv --grades up.csv --feedback f.zip";
pub const DATE: &str = "\"Monday, 2 March 2026, 9:14 AM\"";
pub const GRADEBOOK: &str = "\
Student,ID,SIS User ID,Section,Quiz (500),Districts (501),Current Score
,,,,,Manual Posting,
    Points Possible,,,,10.00,15.00,(read only)
\"A, Student\",3143,s1,Section 1,7.00,,70.00
\"B, Student\",3144,s2,Section 1,,EX,
\"C, Student\",3145,s3,Section 2,9.00,12.50,35.83
\"D, Student\",3146,s4,Section 2,,,
";

/// A worksheet in English. Each student has a number, a name, a status and, in groups, a group.
pub fn worksheet(students: &[&str]) -> String {
    let has_groups = students[0].split('|').count() == 4;
    let mut text = format!(
        "\u{feff}Identifier,\"Full name\",\"Email address\",Status,{}Grade,\"Maximum grade\",\
         \"Grade can be changed\",\"Last modified (submission)\",\"Online text\",\
         \"Last modified (grade)\",\"Feedback comments\"\n",
        if has_groups { "Group," } else { "" }
    );
    for student in students {
        let cells: Vec<&str> = student.split('|').collect();
        let group = cells.get(3).map(|group| format!("{group},")).unwrap_or_default();
        let date = if cells[2] == "No submission" { "-" } else { DATE };
        text += &format!(
            "Participant {},{},x@example.org,\"{} -  - \",{group},100.00,Yes,{date},\"text\",-,\n",
            cells[0], cells[1], cells[2]
        );
    }
    text
}

pub fn class_of_three() -> Dir {
    let dir = Dir::with_two_cases();
    let files = [
        ("Student A OTest_11_assignsubmission_file/01.txt", TWENTY),
        ("Student A OTest_11_assignsubmission_file/02.txt", EIGHT),
        ("Étudiante B_12_assignsubmission_file/01.txt", EIGHT),
    ];
    let students = ["12|Étudiante B|Draft", "11|Student_A O'Test|Submitted", "13|C|No submission"];
    dir.write("d.zip", zipped(&files)).write("r.csv", worksheet(&students));
    dir
}

pub fn groups() -> Dir {
    let dir = Dir::with_two_cases();
    let files = [
        ("Team One_2_assignsubmission_file/01.txt", TWENTY),
        ("Team 2_1_assignsubmission_file/01.txt", EIGHT),
        ("Default group_assignsubmission_file/01.txt", SPLIT),
    ];
    let students = [
        "1|Student A|Submitted|Team_One",
        "2|Student B|Submitted|Team 2",
        "3|Student C|Submitted|Team_One",
        "4|Student D|Submitted|Default group",
        "5|Student E|No submission|Team 3",
    ];
    dir.write("d.zip", zipped(&files)).write("r.csv", worksheet(&students));
    dir
}

impl Dir {
    /// The first two cells of each row of the upload below its header.
    pub fn uploaded(&self) -> String {
        let start = |line: &str| Vec::from_iter(line.split(',').take(2)).join(" ");
        Vec::from_iter(self.read("up.csv").lines().skip(1).map(start)).join(", ")
    }

    pub fn pages_in_zip(&self) -> Vec<String> {
        let mut zip = zip::ZipArchive::new(File::open(self.path("f.zip")).unwrap()).unwrap();
        let count = zip.len();
        let name = |index| {
            let mut entry = zip.by_index(index).unwrap();
            assert!(std::io::read_to_string(&mut entry).unwrap().contains("Feedback for"));
            String::from_utf8(entry.name_raw().into()).unwrap()
        };
        (0..count).map(name).collect()
    }

    #[track_caller]
    pub fn assert_refused(&self, flags: &str, cause: &str) {
        self.shell("rm -f up.csv f.zip").exits(0);
        assert!(self.run(&format!("{GRADE} {flags}")).exits(2).notes(cause).stdout.is_empty());
        assert!(!self.path("up.csv").exists() && !self.path("f.zip").exists());
    }
}
