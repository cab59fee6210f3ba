//! Archives as graders get them, including what no library would write.

use std::io::Write;

use flate2::write::{DeflateEncoder, GzEncoder};
use flate2::{Compression, Crc};
use serde_json::Value;

use crate::support::Dir;

pub const EIGHT: &[u8] = b"1 2 1 3";
pub const TWENTY: &[u8] = b"1 1 2 3";
pub const SPLIT: &[u8] = b"1 2 3 2";
pub const BOTH: [(&str, &[u8]); 2] = [("01.txt", TWENTY), ("02.txt", TWENTY)];

/// A zip whose names are any bytes, and have no mark for their encoding.
pub fn zipped(files: &[(impl AsRef<[u8]>, &[u8])]) -> Vec<u8> {
    zip_with(files, Compression::default(), None)
}

/// Each entry may claim a `size` that it does not have.
pub fn zip_with(
    files: &[(impl AsRef<[u8]>, &[u8])],
    level: Compression,
    size: Option<u32>,
) -> Vec<u8> {
    let words =
        |words: &[usize]| Vec::from_iter(words.iter().flat_map(|&it| (it as u32).to_le_bytes()));
    let (mut zip, mut directory) = (Vec::new(), Vec::new());
    for (name, contents) in files {
        let (name, mut sum) = (name.as_ref(), Crc::new());
        sum.update(contents);
        let mut packer = DeflateEncoder::new(Vec::new(), level);
        packer.write_all(contents).unwrap();
        let packed = packer.finish().unwrap();
        let size = size.map_or(contents.len(), |size| size as usize);
        let sizes = words(&[sum.sum() as usize, packed.len(), size, name.len()]);
        let header = [&[20, 0, 0, 0, 8, 0, 0, 0, 33, 0], &sizes[..]].concat();
        directory.extend(
            [b"PK\x01\x02\x14\0", &header[..], &[0; 10], &words(&[zip.len()]), name].concat(),
        );
        zip.extend([b"PK\x03\x04", &header[..], name, &packed].concat());
    }
    let end = words(&[0, files.len() * 0x1_0001, directory.len(), zip.len()]);
    [&zip[..], &directory, b"PK\x05\x06", &end, &[0; 2]].concat()
}

pub fn tarred(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut tar = tar::Builder::new(Vec::new());
    for (name, contents) in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(contents.len() as u64);
        tar.append_data(&mut header, name, *contents).unwrap();
    }
    tar.into_inner().unwrap()
}

pub fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut packer = GzEncoder::new(Vec::new(), Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

impl Dir {
    pub fn with_two_cases() -> Self {
        Self::with_suite(&["01", "02"])
    }

    /// The result of one submission.
    #[track_caller]
    pub fn graded(&self, path: &str) -> Value {
        let ranking = self.run(&format!("grade suite {path} --json")).exits(0).json();
        let [graded] = &ranking["submissions"].as_array().unwrap()[..] else { panic!("{ranking}") };
        graded.clone()
    }

    #[track_caller]
    pub fn grade(&self, archive: &[u8]) -> Value {
        self.write("work", archive).graded("work")
    }

    /// "name id points, ...", best first, with a `!` for each error.
    #[track_caller]
    pub fn leaderboard(&self, arguments: &str) -> String {
        let ranking = self.run(&format!("grade suite {arguments} --json")).exits(0).json();
        let line = |graded: &Value| {
            let id = graded["id"].as_str().map(|id| format!(" #{id}")).unwrap_or_default();
            let errors = "!".repeat(graded["errors"].as_array().unwrap().len());
            format!("{}{id} {}{errors}", graded["name"].as_str().unwrap(), graded["total_points"])
        };
        Vec::from_iter(ranking["submissions"].as_array().unwrap().iter().map(line)).join(", ")
    }
}

/// It has these points, and an error that holds `words`, or none if there are no words.
#[track_caller]
pub fn assert_result(graded: &Value, points: u64, words: &str) {
    let errors = graded["errors"].to_string();
    assert_eq!(graded["total_points"], points, "{errors}");
    assert!(if words.is_empty() { errors == "[]" } else { errors.contains(words) }, "{errors}");
}
