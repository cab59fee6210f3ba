//! Telling whether the chosen suite is a folder, loose files, an archive or one instance.

use crate::error::Result;
use crate::grading::unpack;
use crate::suite::CaseFile;
use crate::suite::in_memory::{open_folder, open_instance};

/// What messages call the folder of loose files, whose real name a browser does not tell.
const LOOSE_FILES: &str = "suite";

pub fn open(mut files: Vec<(String, Vec<u8>)>) -> Result<Vec<CaseFile>> {
    let first = files.first().map_or("", |(path, _)| path);
    let folder = first.find('/').map(|slash| first[..=slash].to_owned());
    let folder = folder.filter(|folder| files.iter().all(|(path, _)| path.starts_with(folder)));
    files.retain(|(path, _)| !path.ends_with('/'));

    match (folder, &mut files[..]) {
        (Some(folder), _) => {
            files.iter_mut().for_each(|(path, _)| path.replace_range(..folder.len(), ""));
            open_folder(folder.trim_end_matches('/'), files)
        }
        (None, [(name, bytes)]) => match unpack(name, bytes.clone())? {
            Some(unpacked) => open_folder(name, unpacked),
            None => open_instance(name, std::mem::take(bytes)),
        },
        (None, _) => open_folder(LOOSE_FILES, files),
    }
}
