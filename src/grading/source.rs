//! What the command line names: one submission, or a class.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::class::roster::Roster;
use super::container::{Container, Kind, Nature, read_head};
use super::limits::{Budget, MOST_HELD};
use super::names::kinds::{archive_stem, last_part};
use super::names::matching::Matcher;
use super::names::sites::{Site, SiteName};
use crate::error::{Error, Result};

/// How many archives may be wrapped around a class's download.
const MOST_WRAPPERS: usize = 3;

pub enum Source<'a> {
    Path(&'a Path),
    /// What a shell makes of `download/*`, and the folder that they are in.
    Entries(&'a Path, Vec<&'a Path>),
}

pub struct Class {
    pub container: Container,
    pub roster: Roster,
}

pub enum Opened {
    /// With what is left of its budget.
    Submission(Result<Container>, Budget),
    Class(Class),
}

impl<'a> Source<'a> {
    pub fn all(paths: &'a [PathBuf], is_class: bool) -> Vec<Self> {
        let site = |path: &Path| Some(SiteName::read(&path.file_name()?.to_string_lossy())?.site);
        let (mut by_folder, mut sources) = (BTreeMap::<_, Vec<&Path>>::new(), Vec::new());
        for path in paths {
            match path.parent().filter(|_| !is_class && site(path).is_some() && path.exists()) {
                Some(folder) => by_folder.entry(folder).or_default().push(path),
                None => sources.push(Self::Path(path)),
            }
        }
        for (folder, paths) in by_folder {
            // Archives and folders that only look like Canvas's stay submissions of their own.
            let is_sure = |path: &&Path| {
                site(path) == Some(Site::Moodle)
                    || path.is_file() && archive_stem(&path.to_string_lossy()).is_none()
            };
            match paths.iter().any(is_sure) {
                true => sources.push(Self::Entries(folder, paths)),
                false => sources.extend(paths.into_iter().map(Self::Path)),
            }
        }
        sources
    }

    pub fn path(&self) -> &'a Path {
        match self {
            Self::Path(path) | Self::Entries(path, _) => path,
        }
    }

    /// A broken submission is its author's result, but a class that is not whole is an error.
    pub fn open(&self, is_class: bool, matcher: &Matcher) -> Result<Opened> {
        let opened = match self {
            Self::Path(path) => open_path(path, is_class, matcher),
            Self::Entries(folder, paths) => {
                let container = Container::of_paths(folder, paths, matcher);
                let roster = Roster::of(&container, true, matcher).ok_or_else(no_students);
                roster.map(|roster| Opened::Class(Class { container, roster }))
            }
        };
        let whole = opened.and_then(|opened| match &opened {
            Opened::Class(Class {
                container: Container { cut_short: Some(error), .. }, ..
            }) => Err(error.clone().with_hint("students could be missing, so none is graded")),
            _ => Ok(opened),
        });
        whole.map_err(|error| error.in_file(self.path()))
    }
}

fn open_path(path: &Path, is_class: bool, matcher: &Matcher) -> Result<Opened> {
    let mut budget = if is_class { Budget::CLASS } else { Budget::SUBMISSION };
    let mut container = match Container::open(path, &mut budget, matcher) {
        Ok(container) => container,
        Err(error) if is_class => return Err(error),
        Err(error) => return Ok(Opened::Submission(Err(error), budget)),
    };
    if let Some(class) = wrapped_class(&container, is_class, matcher, MOST_WRAPPERS) {
        return Ok(Opened::Class(class));
    }
    let mut roster = Roster::of(&container, is_class, matcher);
    if !is_class && container.cut_short.is_some() && has_site_names(&container) {
        let mut budget = Budget::CLASS;
        let whole = Container::open(path, &mut budget, matcher)?;
        roster = Roster::of(&whole, is_class, matcher);
        if roster.is_some() {
            container = whole;
        }
    }
    match roster {
        Some(roster) => Ok(Opened::Class(Class { container, roster })),
        None if is_class => Err(container.cut_short.unwrap_or_else(no_students)),
        None => Ok(Opened::Submission(Ok(container), budget)),
    }
}

fn has_site_names(container: &Container) -> bool {
    let mut parts = container.entries.iter().flat_map(|entry| entry.path.split('/'));
    parts.any(|part| SiteName::read(part).is_some())
}

fn no_students() -> Error {
    Error::new("found no student in it")
        .with_hint("a class has one folder or archive for each student; for one, leave out --class")
}

/// The class in the one archive that is all that `outer` holds.
fn wrapped_class(
    outer: &Container,
    is_class: bool,
    matcher: &Matcher,
    depth: usize,
) -> Option<Class> {
    let mut files = outer.entries.iter().enumerate().filter(|(_, entry)| !entry.is_folder());
    let (index, entry) = files.next().filter(|_| files.next().is_none())?;
    let is_a_students = entry.path.split('/').any(|part| SiteName::read(part).is_some());
    let is_plain = matches!(entry.nature, Nature::File) && matcher.case_of(&entry.path).is_none();
    if depth == 0 || is_a_students || !is_plain || outer.cut_short.is_some() {
        return None;
    }
    let mut data = None;
    outer.visit(std::iter::once(index), &mut |_, content| {
        data = content.ok().and_then(|content| {
            let head = read_head(&mut *content).ok().filter(|head| Kind::of(head).is_some())?;
            let room = MOST_HELD.saturating_sub(outer.held());
            outer.inner_data(index, std::io::Read::chain(&head[..], content), room).ok()
        });
    });
    let mut budget = if is_class { Budget::CLASS } else { Budget::SUBMISSION };
    let container =
        Container::of_archive(data?, last_part(&entry.path), &mut budget, matcher).ok()?;
    wrapped_class(&container, is_class, matcher, depth - 1).or_else(|| {
        let roster = Roster::of(&container, is_class, matcher)?;
        (!is_class || roster.students.len() > 1).then_some(Class { container, roster })
    })
}
