//! Whether what is being graded as one submission is the work of several students.

use std::collections::HashSet;

use crate::grading::names::kinds::archive_stem;
use crate::grading::names::matching::Matcher;
use crate::grading::names::sites::{Site, SiteName};

/// What one person calls the folders of their own work.
const OWN_WORDS: &str = "out output outputs plan plans answer answers result results solution \
    solutions backup backups old new final best copy data build bin src run v version part try";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Likeness {
    OnePerson,
    /// Several folders or archives with plans, which may still be one person's.
    Class,
    /// Plans under the names that a course site gives to different students.
    Download,
}

pub fn likeness(plan_paths: &[&str], matcher: &Matcher) -> Likeness {
    let folders = plan_paths.iter().map(|path| path.rsplit_once('/').map_or("", |split| split.0));
    let folders: Vec<Vec<&str>> = (folders.collect::<HashSet<_>>().into_iter())
        .map(|folder| folder.split('/').filter(|part| !part.is_empty()).collect())
        .collect();
    let [first, _, ..] = &folders[..] else { return Likeness::OnePerson };
    if has_several_owners(&folders) {
        return Likeness::Download;
    }
    let is_shared = |&depth: &usize| folders.iter().all(|it| it.get(depth) == first.get(depth));
    let depth = (0..first.len()).take_while(is_shared).count();
    let Some(branches) = folders.iter().map(|it| it.get(depth)).collect::<Option<HashSet<_>>>()
    else {
        return Likeness::OnePerson;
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
    match branches.into_iter().filter(|branch| is_a_person(branch)).nth(1) {
        Some(_) => Likeness::Class,
        None => Likeness::OnePerson,
    }
}

/// `run_1_50_a` and `run_2_50_a` only look like Canvas's, so there the names must differ too.
fn has_several_owners(folders: &[Vec<&str>]) -> bool {
    let names: Vec<SiteName> = folders
        .iter()
        .filter_map(|folder| folder.iter().find_map(|it| SiteName::read(it)))
        .collect();
    let ids: HashSet<_> = names.iter().map(|name| &name.owner.id).collect();
    let owners: HashSet<_> = names.iter().map(|name| &name.owner.name).collect();
    ids.len() > 1 && (owners.len() > 1 || names.iter().all(|name| name.site == Site::Moodle))
}
