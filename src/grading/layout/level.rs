//! One folder of a container, seen as the top level of a download.

use std::collections::BTreeMap;

use crate::grading::archives::{Container, EntryType, Kind, read_head};
use crate::suite::names::kinds::{archive_stem, is_backup, non_plan_kind};
use crate::suite::names::matching::Matcher;

/// A file or folder of a level, with all that is below it.
#[derive(Default)]
pub struct Item<'a> {
    pub name: &'a str,
    /// Each entry's index, and its path below this item.
    pub entries: Vec<(usize, &'a str)>,
    pub is_folder: bool,
    /// Whether it is a folder, an archive or a link, any of which can hold a whole submission.
    pub is_bundle: bool,
}

impl Item<'_> {
    /// Each entry's index, and its path if this item is called `name`.
    pub fn paths(&self, name: &str) -> impl Iterator<Item = (usize, String)> {
        self.entries.iter().map(move |&(index, below)| (index, joined(name, below)))
    }

    /// Whether its names promise a plan, if this item is called `name`.
    pub fn may_hold_plans(&self, name: &str, matcher: &Matcher) -> bool {
        let may_be_plan = |path: &str| archive_stem(path).is_some() || matcher.answers(path);
        self.is_bundle && !self.is_folder || self.paths(name).any(|(_, path)| may_be_plan(&path))
    }
}

pub fn joined(folder: &str, name: &str) -> String {
    let slash = if folder.is_empty() || name.is_empty() { "" } else { "/" };
    format!("{folder}{slash}{name}")
}

pub struct Level<'a> {
    container: &'a Container,
    /// Whether files are opened to find the archives whose names do not say so.
    inspects_files: bool,
    path: String,
    pub items: Vec<Item<'a>>,
    /// The paths of the loose files in the folders around it.
    pub outside: Vec<String>,
}

impl<'a> Level<'a> {
    pub fn top(container: &'a Container, inspects_files: bool) -> Self {
        let entries = container.entries.iter().map(|entry| &*entry.path).enumerate();
        let items = items(container, entries, inspects_files);
        Self { container, inspects_files, path: String::new(), items, outside: Vec::new() }
    }

    pub fn path_of(&self, item: &Item) -> String {
        joined(&self.path, item.name)
    }

    /// The one item that could hold a download, if there is nothing else that could be a plan.
    pub fn wrapper(&self, matcher: &Matcher) -> Option<&Item<'a>> {
        let is_plan = |item: &Item| !item.is_folder && matcher.answers(item.name);
        let mut relevant = self.items.iter().filter(|item| item.is_bundle || is_plan(item));
        let only = match (relevant.next(), &self.items[..]) {
            (Some(first), _) => relevant.next().is_none().then_some(first),
            (None, [only]) => Some(only),
            (None, _) => None,
        };
        only.filter(|only| !is_plan(only))
    }

    /// The paths of all that lies beside or above `wrapper`.
    pub fn paths_around(&self, wrapper: &Item) -> Vec<String> {
        let others = self.items.iter().filter(|item| item.name != wrapper.name);
        self.outside.iter().cloned().chain(others.map(|item| self.path_of(item))).collect()
    }

    pub fn enter(&self, folder: &Item<'a>) -> Self {
        Self {
            path: self.path_of(folder),
            items: items(self.container, folder.entries.iter().copied(), self.inspects_files),
            outside: self.paths_around(folder),
            ..*self
        }
    }

    /// Tells the students in a wrapping folder from the subfolders of a class's only student.
    pub fn has_several_students(&self, matcher: &Matcher) -> bool {
        let (bundles, files): (Vec<_>, Vec<_>) = self.items.iter().partition(|it| it.is_bundle);
        let has_loose_plan = files.iter().any(|file| matcher.answers(file.name));
        let has_any_plan = |it: &Item| it.paths("").any(|(_, path)| matcher.find(&path).is_some());
        let mut with_plans =
            bundles.iter().filter(|it| it.may_hold_plans("", matcher) || has_any_plan(it));
        bundles.len() > 1 && with_plans.nth(usize::from(has_loose_plan)).is_some()
    }
}

fn items<'a>(
    container: &Container,
    entries: impl Iterator<Item = (usize, &'a str)>,
    inspects_files: bool,
) -> Vec<Item<'a>> {
    let mut by_name: BTreeMap<&str, Item> = BTreeMap::new();
    for (index, path) in entries.filter(|(_, path)| !path.is_empty()) {
        let (name, below) = path.split_once('/').unwrap_or((path, ""));
        let item = by_name.entry(name).or_insert_with(|| Item { name, ..Item::default() });
        let entry_type = &container.entries[index].entry_type;
        item.entries.push((index, below));
        item.is_folder |= !below.is_empty() || matches!(entry_type, EntryType::Folder);
        item.is_bundle |= item.is_folder
            || matches!(entry_type, EntryType::Link)
            || archive_stem(name).is_some() && !matches!(entry_type, EntryType::Hidden);
    }
    let mut items: Vec<Item> = by_name.into_values().collect();
    if inspects_files {
        find_archives(container, &mut items);
    }
    items
}

/// A report in Word is a zip too, but no student.
fn find_archives(container: &Container, items: &mut [Item]) {
    let is_unknown = |item: &&mut Item| {
        let is_hidden =
            matches!(container.entries[item.entries[0].0].entry_type, EntryType::Hidden);
        !(item.is_bundle || is_hidden || is_backup(item.name) || non_plan_kind(item.name).is_some())
    };
    let mut unknown: BTreeMap<usize, &mut Item> =
        items.iter_mut().filter(is_unknown).map(|item| (item.entries[0].0, item)).collect();
    let indices: Vec<usize> = unknown.keys().copied().collect();
    container.visit(indices.into_iter(), &mut |index, content| {
        let head = content.ok().and_then(|content| read_head(content).ok());
        if let Some(item) = unknown.get_mut(&index) {
            item.is_bundle = head.is_none_or(|head| Kind::of(&head).is_some());
        }
    });
}
