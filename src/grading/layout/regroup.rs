//! A download that was unpacked, and that a shell has listed entry by entry.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::hints::Hints;
use super::sites::site_of_name;
use crate::grading::model::{Input, Layout};
use crate::suite::names::kinds::{archive_stem, non_plan_kind};

/// Puts its entries together again.
///
/// Folders and archives that only have Canvas's loose pattern stay inputs of their own, unless
/// the user `expects_canvas`.
pub fn regroup(inputs: &[Input], expects_canvas: bool, hints: Hints) -> Vec<Input> {
    let name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().to_string();
    let site = |path: &Path| site_of_name(&name(path), hints);
    let (mut by_folder, mut others) = (BTreeMap::<&Path, Vec<PathBuf>>::new(), Vec::new());
    for input in inputs {
        match (input, input.path().parent()) {
            (Input::Path(path), Some(folder))
                if path.exists() && (site(path).is_some() || is_document(path)) =>
            {
                by_folder.entry(folder).or_default().push(path.clone());
            }
            _ => others.push(input.clone()),
        }
    }
    for (folder, paths) in by_folder {
        let is_certain = |path: &PathBuf| match site(path) {
            Some(Layout::Canvas) if expects_canvas && paths.len() > 1 => true,
            Some(Layout::Canvas) => path.is_file() && archive_stem(&name(path)).is_none(),
            site => site.is_some(),
        };
        match paths.iter().any(is_certain) {
            true => others.push(Input::Entries(folder.into(), paths)),
            false => others.extend(paths.into_iter().map(Input::Path)),
        }
    }
    others
}

/// Such as the `index.html` of Brightspace.
fn is_document(path: &Path) -> bool {
    path.is_file() && non_plan_kind(&path.to_string_lossy()).is_some()
}
