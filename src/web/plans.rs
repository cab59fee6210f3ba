//! Telling whether what is chosen under Plans is one input or several downloads.

use std::collections::{HashMap, HashSet};

use super::messages::Files;
use crate::grading::{Input, Layout, Rubric, is_archive};

/// Downloads that are chosen together are an input each, as on the command line. Anything else is
/// one folder.
pub fn inputs(files: Files, rubric: &Rubric, layout: Option<Layout>) -> Vec<Input> {
    let mut seen = HashSet::new();
    let top_level = files.iter().filter_map(|(path, _)| path.split('/').next());
    let names = Vec::from_iter(top_level.filter(|name| seen.insert(*name)).map(String::from));
    let whole = Input::from_files(files);
    if names.len() < 2 || layout == Some(Layout::Single) {
        return vec![whole];
    }
    let mut by_name = folders_and_archives(&whole);
    let parts = Vec::from_iter(names.iter().filter_map(|name| by_name.remove(name)));
    let classes = parts.iter().filter(|part| part.is_a_class(rubric)).count();
    // A download may have one student's zip beside it, but a layout that is set is that of each.
    let needed = if layout.is_some() { parts.len() } else { parts.len().div_ceil(2) };
    if parts.len() > 1 && classes >= needed { parts } else { vec![whole] }
}

fn folders_and_archives(whole: &Input) -> HashMap<String, Input> {
    let Input::Folder(_, files) = whole else { return HashMap::new() };
    let mut parts = HashMap::new();
    for (path, bytes) in files {
        if let Some((folder, below)) = path.split_once('/') {
            let part =
                parts.entry(folder.into()).or_insert(Input::Folder(folder.into(), Vec::new()));
            if let Input::Folder(_, files) = part {
                files.push((below.into(), bytes.clone()));
            }
        } else if is_archive(path, bytes) {
            parts.insert(path.clone(), Input::Archive(path.clone(), bytes.clone()));
        }
    }
    parts
}
