//! Whether a name in a download and a name in a roster can be the same.
//!
//! The sites drop punctuation from file names and may put the family name first. A spreadsheet may
//! replace letters with `?`.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// What Moodle leaves out of a file's name.
const DROPPED_BY_MOODLE: &str = "&<>\"`|':\\/";

fn is_lost(c: char) -> bool {
    c == '?' || c == char::REPLACEMENT_CHARACTER
}

/// In lower case and without accents. Words with a lost letter are left out.
fn words(name: &str) -> Vec<String> {
    let is_kept = |&c: &char| !is_combining_mark(c) && !DROPPED_BY_MOODLE.contains(c);
    let name = name.nfkd().filter(is_kept).collect::<String>().to_lowercase();
    let words = name.split(|c: char| !c.is_alphanumeric() && !is_lost(c));
    words.filter(|word| !word.is_empty() && !word.contains(is_lost)).map(String::from).collect()
}

/// The same for a name whatever the order of its words.
pub fn sorted_words(name: &str) -> Vec<String> {
    let mut words = words(name);
    words.sort();
    words
}

/// One has all the words of the other, since a site may show a middle name in only one place.
pub fn agree_in_moodle(in_download: &str, in_roster: &str) -> bool {
    let (one, other) = (words(in_download), words(in_roster));
    let is_within = |part: &[String], whole: &[String]| part.iter().all(|it| whole.contains(it));
    is_within(&one, &other) || is_within(&other, &one)
}

/// Canvas runs the words together: `A, Student` becomes `astudent`. A longer name may be that of
/// a group which is called after its members.
pub fn agree_in_canvas(in_download: &str, in_roster: &str) -> bool {
    let (joined, words) = (words(in_download).concat(), words(in_roster));
    let has_no_more = joined.len() <= words.concat().len() || in_roster.contains(is_lost);
    has_no_more && words.iter().all(|word| joined.contains(word))
}

/// A group's name as Moodle writes it into a download.
pub fn as_moodle_file_name(group: &str) -> String {
    let group = group.replace("&amp;", "").replace('_', " ");
    let kept: String = group.nfc().filter(|&c| !DROPPED_BY_MOODLE.contains(c)).collect();
    kept.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Only its letters and digits, for a site that drops more than [`as_moodle_file_name`] does.
pub fn letters_of(group: &str) -> String {
    as_moodle_file_name(group).chars().filter(|c| c.is_alphanumeric()).collect()
}
