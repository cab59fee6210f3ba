//! The students of a class, and the files of each.

use std::collections::{HashMap, HashSet};

use unicode_normalization::UnicodeNormalization;

use super::level::{Branch, Level};
use crate::grading::container::{Container, File};
use crate::grading::names::kinds::archive_stem;
use crate::grading::names::matching::Matcher;
use crate::grading::names::sites::{Owner, Site, SiteName};

pub struct Student {
    pub owner: Owner,
    pub is_late: bool,
    /// The path of their first entry in the class.
    pub entry: String,
    /// In the container's order.
    pub files: Vec<File>,
}

pub struct Roster {
    pub students: Vec<Student>,
    /// What belongs to nobody.
    pub strays: Vec<String>,
}

impl Roster {
    /// Unless it `is_class` by the user's word, only a course site's names make it one.
    pub fn of(container: &Container, is_class: bool, matcher: &Matcher) -> Option<Self> {
        let mut level = Level::top(container, is_class).unwrapped(container, is_class, matcher);
        let site = site_of(&level.branches, is_class, matcher);
        if site.is_none() {
            if !is_class {
                return None;
            }
            // Otherwise the folders that were passed are those of a class of one.
            if !level.branches.iter().any(|branch| branch.holds_work("", matcher)) {
                level = Level::top(container, is_class);
            }
        }
        let mut roster = Self { students: Vec::new(), strays: std::mem::take(&mut level.passed) };
        let mut by_owner = HashMap::new();
        for branch in &level.branches {
            let entry = format!("{}{}", level.path, branch.name);
            match SiteName::read(branch.name).filter(|name| Some(name.site) == site) {
                Some(SiteName { owner, is_late, file, .. }) => {
                    let index = *by_owner.entry(owner.clone()).or_insert_with(|| {
                        roster.students.push(Student { owner, is_late, entry, files: Vec::new() });
                        roster.students.len() - 1
                    });
                    roster.students[index].is_late |= is_late;
                    roster.students[index].files.extend(branch.files(file));
                }
                None if is_class && branch.may_be_a_submission => {
                    let stem = archive_stem(branch.name).filter(|_| !branch.is_folder);
                    let owner =
                        Owner { name: stem.unwrap_or(branch.name).nfc().collect(), id: None };
                    let files = branch.files("").collect();
                    roster.students.push(Student { owner, is_late: false, entry, files });
                }
                None => roster.strays.push(entry),
            }
        }
        roster.students.iter_mut().for_each(|student| student.files.sort());
        Some(roster).filter(|roster| !roster.students.is_empty())
    }
}

/// Moodle's names are unmistakable. Canvas's are not: anyone may write `run_3_1000_log.txt`.
fn site_of(branches: &[Branch], is_class: bool, matcher: &Matcher) -> Option<Site> {
    let names: Vec<_> = branches.iter().map(|branch| SiteName::read(branch.name)).collect();
    if names.iter().flatten().any(|name| name.site == Site::Moodle) {
        return Some(Site::Moodle);
    }
    let owners: HashSet<&Owner> = names.iter().flatten().map(|name| &name.owner).collect();
    let ids: HashSet<_> = owners.iter().map(|owner| &owner.id).collect();
    // `hw_3_101_a.zip` and `hw_3_102_b.zip` are two students, not two files of one.
    let has_loose_file = branches
        .iter()
        .zip(&names)
        .any(|(branch, name)| name.is_some() && !branch.may_be_a_submission);
    if ids.len() < owners.len() || owners.len() < 1 + usize::from(is_class && !has_loose_file) {
        return None;
    }
    let (mut theirs, mut others, mut has_files) = (0, 0, false);
    for (branch, name) in branches.iter().zip(&names) {
        match name {
            Some(name) => theirs += usize::from(branch.holds_work(name.file, matcher)),
            None => others += usize::from(branch.holds_work(branch.name, matcher)),
        }
        has_files |= name.is_some() && !branch.is_folder;
    }
    // Canvas writes no folders, though a teacher may have unpacked each student's zip.
    let has_people = owners.iter().map(|owner| &owner.name).collect::<HashSet<_>>().len() > 1;
    let is_whole = names.iter().all(Option::is_some);
    ((has_files || has_people) && (theirs > others || is_whole)).then_some(Site::Canvas)
}
