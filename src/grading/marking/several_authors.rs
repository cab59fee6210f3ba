//! Whether what was graded as one submission looks like the work of several students.
//!
//! This is a guess, so it only causes a warning, and never changes a grade.

use std::collections::HashSet;

use crate::suite::names::kinds::archive_stem;
use crate::suite::names::matching::Matcher;

/// What one person calls the folders of their own work.
const OWN_WORDS: &str = "out output outputs plan plans answer answers result results solution \
    solutions backup backups old new final best copy data build bin src run v version part try";

/// Whether the plans lie in several folders or archives that could be named after people.
pub fn seems_likely(plan_paths: &[&str], matcher: &Matcher) -> bool {
    let folders = plan_paths.iter().map(|path| path.rsplit_once('/').map_or("", |split| split.0));
    let folders: Vec<Vec<&str>> = (folders.collect::<HashSet<_>>().into_iter())
        .map(|folder| folder.split('/').filter(|part| !part.is_empty()).collect())
        .collect();
    let [first, _, ..] = &folders[..] else { return false };
    let is_shared = |&depth: &usize| folders.iter().all(|it| it.get(depth) == first.get(depth));
    let depth = (0..first.len()).take_while(is_shared).count();
    let Some(branches) = folders.iter().map(|it| it.get(depth)).collect::<Option<HashSet<_>>>()
    else {
        return false;
    };
    let is_a_person = |branch: &str| {
        let name = archive_stem(branch).unwrap_or(branch).to_lowercase();
        let word = name.trim_end_matches(|c: char| !c.is_alphabetic());
        // `01/output.txt` is a folder for a case, but `01/02.txt` is a student's.
        let is_for_a_case = matcher.case_of(&name).is_some_and(|(case, _)| {
            let within =
                plan_paths.iter().filter(|path| path.split('/').nth(depth) == Some(branch));
            within.filter_map(|path| matcher.case_of(path)).all(|found| found.0 == case)
        });
        !is_for_a_case && !OWN_WORDS.split(' ').any(|own| own == word)
    };
    branches.into_iter().filter(|branch| is_a_person(branch)).nth(1).is_some()
}
