//! A property test: in every layout, whatever people call themselves, their folders, their archives
//! and the cases, each student gets the points that their files get when they are graded alone.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

use super::packing::{EIGHT, SPLIT, TWENTY, gzipped, tarred, zipped};
use crate::support::Dir;

const LAYOUTS: [&str; 6] = ["single", "folders", "moodle", "canvas", "blackboard", "brightspace"];
const CASES: [[&str; 2]; 5] = [
    ["01", "02"],
    ["1", "2"],
    ["random_100_5_1", "random_100_5_2"],
    ["map_2026_1000_a", "map_2026_1001_b"],
    ["team_1", "attempt"],
];
const PEOPLE: [&str; 9] =
    ["a", "team_1", "team_101", "red_2026", "01", "case-2", "out", "b~", "Équipe 3"];
/// Names of folders and archives, most of them with the pattern of some site.
const PLACES: [&str; 9] = [
    "plans",
    "2",
    "sa_2026_12_20",
    "anneal_20261220_153000_out",
    "20231001_work",
    "b_3144_207799_work",
    "Student B_102_assignsubmission_file",
    "Week_b_attempt_2026-03-02-10-11-12_work",
    "10002-555 - Student B - Mar 2, 2026 1011 AM",
];

type Files = Vec<(String, Vec<u8>)>;

/// Where a student puts one file.
#[derive(Clone, Copy, Debug)]
enum Place {
    Loose,
    Folder(&'static str),
    Zip(&'static str),
    Tarball(&'static str),
}

/// A file: its case, the end of its name, what it holds, and where it is.
type Upload = (usize, &'static str, &'static [u8], Place);

fn upload() -> impl Strategy<Value = Upload> {
    let place = (0..5, select(&PLACES[..])).prop_map(|(kind, name)| match kind {
        0 => Place::Folder(name),
        1 => Place::Zip(name),
        2 => Place::Tarball(name),
        _ => Place::Loose,
    });
    let endings = &[".txt", ".out", ".txt", " (1).txt", ".txt~", ".pdf"][..];
    (0..2usize, select(endings), select(&[TWENTY, EIGHT, SPLIT][..]), place)
}

/// A site that takes no folders gets each one as a zip.
fn own_files(uploads: &[Upload], cases: [&str; 2], takes_folders: bool) -> Files {
    let mut files = BTreeMap::new();
    for &(case, ending, plan, place) in uploads {
        let name = format!("{}{ending}", cases[case]);
        let (path, bytes) = match place {
            Place::Loose => (name, plan.to_vec()),
            Place::Folder(folder) if takes_folders => (format!("{folder}/{name}"), plan.to_vec()),
            Place::Folder(zip) | Place::Zip(zip) => (format!("{zip}.zip"), zipped(&[(name, plan)])),
            Place::Tarball(tar) => (format!("{tar}.tgz"), gzipped(&tarred(&[(&name, plan)]))),
        };
        files.insert(path, bytes);
    }
    files.into_iter().collect()
}

fn zip_of(files: &Files) -> Vec<u8> {
    zipped(&Vec::from_iter(files.iter().map(|(name, bytes)| (name, &bytes[..]))))
}

/// The entries that the site writes for the student at `index`.
fn entries(layout: &str, is_flat: bool, index: usize, person: &str, files: Files) -> Files {
    let id = 3143 + index;
    if layout == "folders" && is_flat {
        return vec![(format!("{person}.zip"), zip_of(&files))];
    }
    let prefix = |number: usize| match (layout, is_flat) {
        ("single", _) => "work/".into(),
        ("folders", _) => format!("{person}/"),
        ("moodle", true) => format!("{person}_{id}_assignsubmission_file_"),
        ("moodle", false) => format!("{person}_{id}_assignsubmission_file/"),
        ("canvas", _) => format!("{person}_{id}_{}_", 207_797 + 10 * index + number),
        ("blackboard", _) => format!("Week_2_20231001_{person}_attempt_2026-03-02-10-11-12_"),
        (_, true) => format!("{id}-555 - {person} - Mar 2, 2026 1011 AM - "),
        (_, false) => format!("{id}-555 - {person} - Mar 2, 2026 1011 AM/"),
    };
    let named = |(number, (name, bytes)): (usize, (String, _))| (prefix(number) + &name, bytes);
    files.into_iter().enumerate().map(named).collect()
}

/// The points of each case, by the student's name.
fn points(grading: &Value) -> BTreeMap<String, Value> {
    let entry = |graded: &Value| {
        (graded["name"].as_str().unwrap().into(), crate::support::each(&graded["cases"], "points"))
    };
    grading["submissions"].as_array().unwrap().iter().map(entry).collect()
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        cases: 128,
        ..Config::default()
    })]

    #[test]
    fn each_student_gets_the_points_of_their_files_alone(
        layout in select(&LAYOUTS[..]),
        is_flat in any::<bool>(),
        cases in select(&CASES[..]),
        people in subsequence(&PEOPLE[..], 3..=5),
        uploads in prop::collection::vec(prop::collection::vec(upload(), 1..4), 5),
    ) {
        let dir = Dir::with_suite(&cases);
        let takes_folders = !(is_flat || ["canvas", "blackboard"].contains(&layout));
        let people = if layout == "single" { &["download"][..] } else { &people };
        let mut download = Files::new();
        for (index, person) in people.iter().enumerate() {
            let files = own_files(&uploads[index], cases, takes_folders);
            dir.write(&format!("alone/{person}.zip"), zip_of(&files));
            download.extend(entries(layout, is_flat, index, person, files));
        }
        if layout == "single" {
            // Beside a loose plan, the folder is not taken for a wrapper around a download.
            download.push((format!("{}.ans", cases[0]), b"no plan".to_vec()));
            dir.write("alone/download.zip", zip_of(&download));
        }
        dir.write("download.zip", zip_of(&download));
        let alone = dir.run("grade suite alone/* --layout single --json").exits(0).json();
        let class = if layout == "folders" { "--class" } else { "" };
        for flags in [class, &format!("--layout {layout}")] {
            let grading = dir.run(&format!("grade suite download.zip --json {flags}")).exits(0).json();
            let names = Vec::from_iter(download.iter().map(|entry| &entry.0));
            prop_assert_eq!(&grading["layout"], layout, "{:?}", names);
            prop_assert_eq!(points(&grading), points(&alone), "{:?}", names);
        }
    }
}
