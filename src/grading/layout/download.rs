//! Opening one input, and finding the class in it if there is one.
//!
//! A download is often wrapped in a folder or in another archive. Those are entered one by one, and
//! the first level that has a layout is the download's top level.

use std::io::Read;

use super::choice::split_by_site;
use super::hints::Hints;
use super::level::Level;
use super::split::Split;
use crate::grading::archives::limits::{Budget, MAX_HELD_BYTES};
use crate::grading::archives::{Container, EntryType, Kind, read_head};
use crate::grading::model::{GradeError, Input, Layout};
use crate::suite::names::kinds::last_part;
use crate::support::error::{Error, Result};
use crate::support::message::{Mention, Message, Setting};

const MAX_WRAPPING_FOLDERS: usize = 32;
const MAX_WRAPPING_ARCHIVES: usize = 3;

pub struct Class {
    pub container: Container,
    pub split: Split,
}

pub enum Opened {
    /// One student's work, with what is left of its budget.
    Single(Result<Container>, Budget),
    Class(Class),
}

/// A broken submission is its author's result, but a class that is not whole is an error.
pub fn open(input: &Input, hints: Hints) -> Result<Opened, GradeError> {
    let open = || {
        let must_be_class = hints.is_class || hints.layout.is_some_and(|it| it != Layout::Single);
        let limits = if must_be_class { Budget::CLASS } else { Budget::SUBMISSION };
        let mut opened = open_within(input, hints, limits)?;
        if !must_be_class
            && matches!(&opened, Opened::Class(class) if class.container.cut_short.is_some())
        {
            opened = open_within(input, hints, Budget::CLASS)?;
        }
        match opened {
            Opened::Class(Class {
                container: Container { cut_short: Some(error), .. }, ..
            }) => Err(error.with_hint("students could be missing, so none is graded").into()),
            Opened::Single(container, _) if must_be_class => {
                Err(container?.cut_short.unwrap_or_else(|| wrong_layout(hints.layout)).into())
            }
            opened => Ok(opened),
        }
    };
    open().map_err(|error: GradeError| error.in_file(&input.path().to_string_lossy()))
}

fn open_within(input: &Input, hints: Hints, limits: Budget) -> Result<Opened, GradeError> {
    let mut budget = limits;
    let container = match Container::open(input, &mut budget, hints.matcher) {
        Ok(container) if hints.layout != Some(Layout::Single) => container,
        container => return Ok(Opened::Single(container, budget)),
    };
    Ok(match find_class(&container, hints, limits, 0)? {
        Some((inner, split)) => {
            Opened::Class(Class { container: inner.unwrap_or(container), split })
        }
        None => Opened::Single(Ok(container), budget),
    })
}

/// The class, and the archive that holds it if that is not `container` itself.
fn find_class(
    container: &Container,
    hints: Hints,
    limits: Budget,
    depth: usize,
) -> Result<Option<(Option<Container>, Split)>, GradeError> {
    let wants_folders = hints.layout.map_or(hints.is_class, |layout| layout == Layout::Folders);
    let inspects_files = wants_folders || hints.is_class;
    let mut level = Level::top(container, inspects_files);
    for _ in 0..MAX_WRAPPING_FOLDERS {
        if let Some(split) = split_by_site(&level, hints)? {
            return Ok(Some((None, split)));
        }
        let Some(wrapper) = level.wrapper(hints.matcher) else { break };
        if wrapper.is_folder {
            level = level.enter(wrapper);
            continue;
        }
        if depth < MAX_WRAPPING_ARCHIVES
            && let Some(inner) = open_inner(container, wrapper.entries[0].0, hints, limits)
            && let Some((innermost, mut split)) = find_class(&inner, hints, limits, depth + 1)?
        {
            let path = level.path_of(wrapper);
            let inside = split.ignored.iter().map(|ignored| format!("{path}/{ignored}"));
            split.ignored = level.paths_around(wrapper).into_iter().chain(inside).collect();
            return Ok(Some((innermost.or(Some(inner)), split)));
        }
        break;
    }
    let split = match wants_folders {
        true if level.has_several_students(hints.matcher) => Split::by_folders(&level),
        // What seemed to wrap a class is its only student.
        true if depth == 0 => Split::by_folders(&Level::top(container, inspects_files)),
        _ => return Ok(None),
    };
    Ok((!split.students.is_empty()).then_some((None, split)))
}

/// An archive that cannot be opened is left to be reported as part of a submission.
fn open_inner(
    outer: &Container,
    index: usize,
    hints: Hints,
    mut budget: Budget,
) -> Option<Container> {
    let entry = &outer.entries[index];
    if !matches!(entry.entry_type, EntryType::File) || outer.cut_short.is_some() {
        return None;
    }
    let mut data = None;
    outer.visit(std::iter::once(index), &mut |_, content| {
        data = content.ok().and_then(|content| {
            let head = read_head(&mut *content).ok().filter(|head| Kind::of(head).is_some())?;
            let room = MAX_HELD_BYTES.saturating_sub(outer.held());
            outer.inner_data(index, head.chain(content), room).ok()
        });
    });
    Container::of_archive(data?, last_part(&entry.path), &mut budget, hints.matcher).ok()
}

fn wrong_layout(layout: Option<Layout>) -> Error {
    match layout.and_then(|layout| Some((layout.description(), layout.name_pattern()?))) {
        Some((description, pattern)) => {
            Error::new(format!("this is not {description}, whose names are like {pattern}"))
                .with_hint(
                    Message::from(Mention::Unset(Setting::Layout))
                        + ", and it is worked out from the names",
                )
        }
        None => Error::new("found no student in it").with_hint(
            Message::from("a class has one folder or archive for each student; for one student, ")
                + Mention::UnsetBoth(Setting::Class, Setting::Layout),
        ),
    }
}
