//! The folder of a container in which a class would have one entry for each student.

use std::collections::BTreeMap;

use crate::grading::container::{Container, File, Kind, Nature, read_head};
use crate::grading::names::kinds::{archive_stem, is_never_a_plan};
use crate::grading::names::matching::Matcher;
use crate::grading::names::sites::SiteName;

/// How many folders may be wrapped around a class.
const MOST_WRAPPERS: usize = 32;

/// A file or folder of the level, with all that is below it.
#[derive(Default)]
pub struct Branch<'a> {
    pub name: &'a str,
    /// Each entry's index, and its path below this branch.
    pub entries: Vec<(usize, &'a str)>,
    pub is_folder: bool,
    /// A folder, an archive or a link: what a whole submission can be.
    pub may_be_a_submission: bool,
}

impl Branch<'_> {
    /// Its files, as a submission has them if it knows this branch as `name`.
    pub fn files(&self, name: &str) -> impl Iterator<Item = File> {
        self.entries.iter().map(move |&(index, below)| {
            let joint = if name.is_empty() || below.is_empty() { "" } else { "/" };
            (index, format!("{name}{joint}{below}"))
        })
    }

    /// Whether it seems to hold a plan, if it is known as `name`.
    pub fn holds_work(&self, name: &str, matcher: &Matcher) -> bool {
        !self.is_folder && self.may_be_a_submission
            || self
                .files(name)
                .any(|(_, path)| archive_stem(&path).is_some() || matcher.case_of(&path).is_some())
    }
}

pub struct Level<'a> {
    /// With a `/` at its end, unless it is empty.
    pub path: String,
    pub branches: Vec<Branch<'a>>,
    /// The loose files above it.
    pub passed: Vec<String>,
}

impl<'a> Level<'a> {
    /// Only if `is_class` are loose files opened to see whether they are archives.
    pub fn top(container: &'a Container, is_class: bool) -> Self {
        let entries = container.entries.iter().map(|entry| &*entry.path).enumerate();
        let branches = branches(container, entries, is_class);
        Self { path: String::new(), branches, passed: Vec::new() }
    }

    /// Goes down for as long as there is just one folder, and nothing of note beside it.
    pub fn unwrapped(
        mut self,
        container: &'a Container,
        is_class: bool,
        matcher: &Matcher,
    ) -> Self {
        for _ in 0..MOST_WRAPPERS {
            let matters = |branch: &&Branch| {
                branch.may_be_a_submission
                    || SiteName::read(branch.name).is_some()
                    || matcher.case_of(branch.name).is_some()
            };
            let mattering: Vec<_> = self.branches.iter().filter(matters).take(2).collect();
            let [only] = mattering[..] else { break };
            if !only.is_folder || SiteName::read(only.name).is_some() {
                break;
            }
            let others = self.branches.iter().filter(|branch| branch.name != only.name);
            self.passed.extend(others.map(|branch| format!("{}{}", self.path, branch.name)));
            self.path += &format!("{}/", only.name);
            self.branches = branches(container, only.entries.iter().copied(), is_class);
        }
        self
    }
}

fn branches<'a>(
    container: &Container,
    entries: impl Iterator<Item = (usize, &'a str)>,
    is_class: bool,
) -> Vec<Branch<'a>> {
    let mut by_name: BTreeMap<&str, Branch> = BTreeMap::new();
    for (index, path) in entries.filter(|(_, path)| !path.is_empty()) {
        let (name, below) = path.split_once('/').unwrap_or((path, ""));
        let branch = by_name.entry(name).or_insert_with(|| Branch { name, ..Branch::default() });
        let entry = &container.entries[index];
        branch.entries.push((index, below));
        branch.is_folder |= !below.is_empty() || entry.is_folder();
        branch.may_be_a_submission |= branch.is_folder
            || archive_stem(name).is_some()
            || matches!(entry.nature, Nature::Link);
    }
    let mut branches: Vec<Branch> = by_name.into_values().collect();
    if is_class {
        find_archives(container, &mut branches);
    }
    branches
}

/// A report in Word is a zip too, but no student.
fn find_archives(container: &Container, branches: &mut [Branch]) {
    let is_unknown = |branch: &&mut Branch| {
        let is_other = branch.name.rsplit_once('.').is_some_and(|(_, last)| is_never_a_plan(last));
        !branch.may_be_a_submission && !is_other && SiteName::read(branch.name).is_none()
    };
    let mut unknown: BTreeMap<usize, &mut Branch> = branches
        .iter_mut()
        .filter(is_unknown)
        .map(|branch| (branch.entries[0].0, branch))
        .collect();
    let indices: Vec<usize> = unknown.keys().copied().collect();
    container.visit(indices.into_iter(), &mut |index, content| {
        let head = content.ok().and_then(|content| read_head(content).ok());
        if let Some(branch) = unknown.get_mut(&index) {
            branch.may_be_a_submission = head.is_none_or(|head| Kind::of(&head).is_some());
        }
    });
}
