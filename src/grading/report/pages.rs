//! The pages of a grading with their maps, the names of their files, and the zip that holds them.

use std::cell::RefCell;
use std::collections::HashSet;
use std::io::{self, Write};

use flate2::Compression;
use flate2::write::DeflateEncoder;
use rawzip::time::UtcDateTime;
use rawzip::{CompressionMethod, DataDescriptorOutput, ZipArchiveWriter};
use unicode_normalization::UnicodeNormalization;

use super::{feedback, html};
use crate::check::Checked;
use crate::grading::course_site::delivery::is_for_moodle;
use crate::grading::model::Graded;
use crate::grading::model::wording::for_student;
use crate::grading::outcome::Grading;
use crate::report::svg::{Drawer, Shown};
use crate::support::error::{Error, Result};
use crate::support::message::{Wording, for_command};

/// The comment at the very end of a feedback zip, by which an earlier one is known.
pub const ZIP_COMMENT: &str = "Feedback pages from disparity";
/// Every file in a zip has this date, so that the same grades give the same bytes.
pub const ZIP_DATE: UtcDateTime = UtcDateTime::from_components(1980, 1, 2, 0, 0, 0, 0).unwrap();
/// In bytes, for the name and for the id. File systems allow 255 in all.
const MAX_PART_BYTES: usize = 100;
/// Windows takes these for devices, whatever their extension.
const DEVICES: [&str; 6] = ["con", "prn", "aux", "nul", "com", "lpt"];

/// The page that is saved.
pub fn class_page(grading: &Grading) -> String {
    class_page_on_screen(grading, true, for_command)
}

pub fn class_page_on_screen(grading: &Grading, with_maps: bool, wording: Wording) -> String {
    let (rubric, drawers) = (&grading.rubric, drawers(grading));
    // Maps of one submission follow each other, and it is read once for them all.
    let last: RefCell<Option<(usize, Vec<Option<Checked>>)>> = RefCell::default();
    let draw = |place: usize, case: usize| {
        let mut last = last.borrow_mut();
        if last.as_ref().is_none_or(|last| last.0 != place) {
            *last =
                grading.reread_plans([place].into_iter(), |place, checked| (place, checked)).pop();
        }
        let plan = last.as_ref()?.1[case].as_ref()?.plan.as_ref()?;
        let shown = Shown { plan, numbering: rubric.numbering };
        Some(drawers[case].picture(Some(shown), &[]))
    };
    html::grading(grading, with_maps.then_some(&draw), wording)
}

/// The page of the student at this place in the ranking.
pub fn student_page(grading: &Grading, place: usize, wording: Wording) -> String {
    // A teacher sees what the student will get.
    let wording = if grading.is_one_student() { wording } else { for_student };
    let drawers = drawers(grading);
    let page =
        |place, checked: Vec<_>| feedback::feedback(grading, place, &checked, &drawers, wording);
    grading.reread_plans([place].into_iter(), page).pop().unwrap_or_default()
}

/// Gives `each` a place in the ranking and its page, on several threads and in any order.
pub fn student_pages<T: Send>(
    grading: &Grading,
    places: impl Iterator<Item = usize>,
    each: impl Fn(usize, String) -> T + Sync,
) -> Vec<T> {
    let drawers = drawers(grading);
    grading.reread_plans(places, |place, checked| {
        each(place, feedback::feedback(grading, place, &checked, &drawers, for_student))
    })
}

fn drawers(grading: &Grading) -> Vec<Drawer<'_>> {
    grading.rubric.cases.iter().map(|case| Drawer::new(&case.instance)).collect()
}

/// Whether a file that begins with these bytes is a student's page.
pub fn is_student_page(opening: &[u8]) -> bool {
    String::from_utf8_lossy(opening).contains(&format!("<title>{}", feedback::TITLE))
}

/// The pages of a Moodle download have the names that its upload of feedback files needs.
pub fn feedback_zip(grading: &Grading, on_page: &(dyn Fn() + Sync)) -> Result<Vec<u8>> {
    let ranking = &grading.ranking;
    let names = match is_for_moodle(ranking) {
        true => ranking.iter().map(name_for_moodle).collect(),
        false => file_names(ranking),
    };
    let packed = student_pages(grading, grading.places_in_zip()?.into_iter(), |place, page| {
        let mut packer = DeflateEncoder::new(Vec::new(), Compression::default());
        let bytes = packer.write_all(page.as_bytes()).and_then(|()| packer.finish());
        on_page();
        let facts = DataDescriptorOutput::new(rawzip::crc32(page.as_bytes()), page.len() as u64);
        (&names[place], bytes, facts)
    });
    let write = || {
        let (mut zip, mut taken) = (ZipArchiveWriter::new(Vec::new()), HashSet::new());
        for (name, bytes, facts) in packed {
            if !taken.insert(name) {
                return Err(io::Error::other(format!(
                    "two submissions would have the page {name}"
                )));
            }
            let file = zip.new_file(name).compression_method(CompressionMethod::DEFLATE);
            let (mut entry, _) = file.last_modified(ZIP_DATE).start().map_err(io::Error::other)?;
            entry.write_all(&bytes?)?;
            entry.finish(facts).map_err(io::Error::other)?;
        }
        zip.set_comment(ZIP_COMMENT);
        zip.finish().map_err(io::Error::other)
    };
    write().map_err(|error| Error::io("pack the pages", error))
}

/// Moodle cuts the name at each `_`, and goes by the second part.
fn name_for_moodle(graded: &Graded) -> String {
    let name = safe_file_name(&graded.name_in_download).replace('_', " ");
    let name = Some(name.trim()).filter(|name| !name.is_empty()).unwrap_or("Student");
    format!(
        "{name}_{}_assignsubmission_file_feedback.html",
        graded.id.as_deref().unwrap_or_default()
    )
}

/// They differ even where letter case and Unicode's spellings do not count. Who gets a number
/// depends on the names alone, so that a page keeps its file when the points change.
pub fn file_names(ranking: &[Graded]) -> Vec<String> {
    let mut places = Vec::from_iter(0..ranking.len());
    places.sort_by_key(|&place| (&ranking[place].name, &ranking[place].id));
    let (mut names, mut taken) = (vec![String::new(); ranking.len()], HashSet::new());
    for place in places {
        let parts = [Some(&ranking[place].name), ranking[place].id.as_ref()];
        let stem = parts
            .into_iter()
            .flatten()
            .map(|part| safe_file_name(part))
            .collect::<Vec<_>>()
            .join("_");
        let numbered = (2..).map(|number| format!("{stem}~{number}"));
        let mut stems = std::iter::once(stem.clone()).chain(numbered);
        let free = stems.find(|stem| taken.insert(stem.to_uppercase().to_lowercase()));
        names[place] = free.unwrap_or_default() + ".html";
    }
    names
}

/// Nothing that a path or a file system gives a meaning to.
fn safe_file_name(name: &str) -> String {
    let is_kept = |c: char| {
        c.is_alphanumeric()
            || unicode_normalization::char::is_combining_mark(c)
            || " -_".contains(c)
    };
    let name: String = name.nfc().map(|c| if is_kept(c) { c } else { '_' }).collect();
    let name = name[..name.floor_char_boundary(MAX_PART_BYTES)].trim_matches([' ', '-']);
    let word = name.trim_end_matches(|c: char| c.is_ascii_digit()).to_lowercase();
    if name.is_empty() || DEVICES.contains(&&*word) { format!("_{name}") } else { name.into() }
}
