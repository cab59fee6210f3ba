//! Writing the page of a class, and one for each student.

use std::cell::RefCell;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use crate::check::Checked;
use crate::cli::console;
use crate::error::{Error, Result};
use crate::formats::files;
use crate::grading::{Graded, Grading};
use crate::report::grading::{feedback, html};
use crate::report::svg::{self, Shown};
use crate::text::{counted, printable};

/// In bytes, for the name and for the id. File systems allow 255 in all.
const LONGEST_PART: usize = 100;
/// Windows takes these for devices, whatever their extension.
const DEVICES: [&str; 6] = ["con", "prn", "aux", "nul", "com", "lpt"];

pub fn write_class_page(path: &Path, grading: &Grading) -> Result<()> {
    let rubric = grading.rubric;
    // Maps of one submission follow each other, and it is read once for them all.
    let last: RefCell<Option<(usize, Vec<Option<Checked>>)>> = RefCell::default();
    let draw = |place: usize, case: usize| {
        let mut last = last.borrow_mut();
        if last.as_ref().is_none_or(|last| last.0 != place) {
            *last = grading.revisit([place].into_iter(), |place, checked| (place, checked)).pop();
        }
        let plan = last.as_ref()?.1[case].as_ref()?.plan.as_ref()?;
        let shown = Shown { plan, numbering: rubric.numbering };
        Some(svg::picture(&rubric.tasks[case].instance, Some(shown), &[]))
    };
    files::write(path, html::grading(&grading.ranking, &draw))
}

/// Pages of an earlier grading are replaced. Nothing else is, and then nothing is written.
pub fn write_feedback(folder: &Path, grading: &Grading) -> Result<()> {
    let paths: Vec<PathBuf> =
        file_names(&grading.ranking).iter().map(|name| folder.join(name)).collect();
    if let Some(other) = paths.iter().find(|path| !is_free(path)) {
        let error = Error::new("this is no feedback page, and is not overwritten").in_file(other);
        return Err(error.with_hint("give --feedback a folder of its own"));
    }
    let bar = console::progress_bar(paths.len() as u64, console::COUNTING).with_message("pages");
    let written = grading.revisit(0..paths.len(), |place, checked| {
        let page = feedback::feedback(&grading.ranking[place], grading.rubric, &checked);
        bar.inc(1);
        files::write(&paths[place], page)
    });
    drop(bar);
    written.into_iter().collect::<Result<()>>()?;
    let folder = printable(&folder.to_string_lossy());
    console::note(&format!("wrote {} to {folder}", counted(paths.len(), "feedback page")));
    Ok(())
}

fn is_free(path: &Path) -> bool {
    let Ok(found) = path.symlink_metadata() else { return true };
    let is_ours = |opening: Vec<u8>| {
        String::from_utf8_lossy(&opening).contains(&format!("<title>{}", feedback::TITLE))
    };
    found.is_file() && files::read_up_to(path, 1024).is_ok_and(is_ours)
}

/// They differ even where letter case and Unicode's spellings do not count. Who gets a number
/// depends on the names alone, so that a page keeps its file when the points change.
fn file_names(ranking: &[Graded]) -> Vec<String> {
    let mut places = Vec::from_iter(0..ranking.len());
    places.sort_by_key(|&place| (&ranking[place].name, &ranking[place].id));
    let (mut names, mut taken) = (vec![String::new(); ranking.len()], HashSet::new());
    for place in places {
        let parts = [Some(&ranking[place].name), ranking[place].id.as_ref()];
        let stem =
            parts.into_iter().flatten().map(|part| harmless(part)).collect::<Vec<_>>().join("_");
        let numbered = (2..).map(|number| format!("{stem}~{number}"));
        let mut stems = std::iter::once(stem.clone()).chain(numbered);
        let free = stems.find(|stem| taken.insert(stem.to_uppercase().to_lowercase()));
        names[place] = free.unwrap_or_default() + ".html";
    }
    names
}

/// Nothing that a path or a file system gives a meaning to.
fn harmless(name: &str) -> String {
    let is_kept = |c: char| {
        c.is_alphanumeric()
            || unicode_normalization::char::is_combining_mark(c)
            || " -_".contains(c)
    };
    let name: String = name.nfc().map(|c| if is_kept(c) { c } else { '_' }).collect();
    let name = name[..name.floor_char_boundary(LONGEST_PART)].trim_matches([' ', '-']);
    let word = name.trim_end_matches(|c: char| c.is_ascii_digit()).to_lowercase();
    if name.is_empty() || DEVICES.contains(&&*word) { format!("_{name}") } else { name.into() }
}
