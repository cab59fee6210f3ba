//! Making an input of the files that a browser gives, at once or one addition after another.

use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use super::archives::limits::Budget;
use super::archives::{Container, EntryType, Kind};
use super::layout::Hints;
use super::marking::sources::{self, Submissions};
use super::model::{
    GradeError, GradedCase, Input, LOOSE_FILES, Layout, Reason, Rubric, SharedBytes,
    SubmissionError, Supplied, SuppliedFile,
};
use crate::suite::names::kinds::{archive_stem, non_plan_kind};
use crate::suite::names::matching::Matcher;
use crate::support::error::{Error, Result};

/// A file's path and its bytes.
type NamedBytes = (String, Vec<u8>);
pub type SharedFiles = Vec<(String, SharedBytes)>;

/// An added plan, and the earlier files for its case. An archive counts as a folder in their paths.
pub struct Replacement {
    pub added: String,
    pub earlier: Vec<String>,
}

impl Input {
    /// One archive, or else a folder of these files. Their paths are relative, with `/`.
    pub fn from_files(mut files: SharedFiles) -> Self {
        // The order in which a folder on disk is listed.
        files.sort_by(|a, b| Path::new(&a.0).cmp(Path::new(&b.0)));
        if let [(name, bytes)] = &files[..]
            && !name.contains('/')
            && is_archive(name, bytes)
        {
            return Self::Archive(name.clone(), bytes.clone());
        }
        let folder = files.first().and_then(|(path, _)| Some(path.split_once('/')?.0.to_owned()));
        let inside = |folder: &str| {
            let strip = |(path, bytes): &(String, SharedBytes)| {
                Some((path.strip_prefix(folder)?.strip_prefix('/')?.into(), bytes.clone()))
            };
            Some(Self::Folder(folder.into(), files.iter().map(strip).collect::<Option<_>>()?))
        };
        folder.as_deref().and_then(inside).unwrap_or(Self::Folder(LOOSE_FILES.into(), files))
    }

    /// Whether this input alone holds several students' work.
    pub fn is_a_class(&self, rubric: &Rubric) -> bool {
        match sources::list(rubric, vec![self.clone()], Hints::none(&rubric.matcher), &drop) {
            Ok(it) => it.looks_like_a_class || it.graded.iter().any(|it| it.layout.is_site()),
            Err(error) => matches!(error, GradeError::InDoubt(_)),
        }
    }
}

/// Adds files to one student's work, and takes out the plans whose places they take.
pub fn update(
    work: &mut SharedFiles,
    added: SharedFiles,
    rubric: &Rubric,
) -> Result<Vec<Replacement>, GradeError> {
    let folder = |files: &SharedFiles| Input::Folder(LOOSE_FILES.into(), files.clone());
    let hints = Hints { layout: Some(Layout::Single), ..Hints::none(&rubric.matcher) };
    let Submissions { sources, graded: mut before, .. } =
        sources::list(rubric, vec![folder(work)], hints, &drop)?;
    // The added files are marked as if a decision named them under `file`.
    let only_plan = only_plan(&added, rubric);
    let (name, prefix) = (only_plan.unwrap_or_default().into(), String::new());
    let file = SuppliedFile { name, entries: folder(&added), prefix, found_as: None };
    before[0].file_choices.supplied.push(Supplied { row: 0, case: only_plan.map(|_| 0), file });
    let after = sources.mark(rubric, &before, 0..1, |_, marked| marked.marks).remove(0);

    let is_added = |path: &String| added.iter().any(|(file, _)| Path::new(path).starts_with(file));
    let mut replacements = Vec::new();
    for (was, is) in before[0].cases.iter().zip(&after.cases) {
        let Some(added) = answers(is, &after.errors).into_iter().find(is_added) else { continue };
        let earlier = answers(was, &before[0].errors);
        earlier.iter().try_for_each(|path| remove(work, path))?;
        replacements.extend((!earlier.is_empty()).then_some(Replacement { added, earlier }));
    }
    work.extend(added);
    Ok(replacements)
}

/// With one case, a file that is added alone needs no name of the case.
fn only_plan<'a>(added: &'a SharedFiles, rubric: &Rubric) -> Option<&'a str> {
    let ([(name, bytes)], [_]) = (&added[..], &rubric.cases[..]) else { return None };
    let holds_plan = || rubric.reader(0).check(name, bytes).plan.is_some();
    (rubric.matcher.may_be_plan(name, 0) || holds_plan()).then_some(name)
}

/// The files for a case. One that holds no plan counts too, since the student must see its fault.
fn answers(graded: &GradedCase, errors: &[SubmissionError]) -> Vec<String> {
    let conflicting = errors.iter().flat_map(|error| match error {
        SubmissionError::DifferentPlans { case, files } if *case == graded.result.name => {
            &files[..]
        }
        _ => &[],
    });
    let others = graded.set_aside.iter();
    let others = others.filter(|it| !matches!(it.reason, Reason::TheInstance | Reason::Backup));
    let paths = conflicting.map(|it| &it.0).chain(others.map(|it| &it.file));
    graded.file.iter().chain(paths).cloned().collect()
}

/// The archives around the file become folders.
fn remove(files: &mut SharedFiles, path: &str) -> Result<()> {
    while let Some(index) = files.iter().position(|(file, _)| Path::new(path).starts_with(file)) {
        let (name, bytes) = files.remove(index);
        if name != path {
            let inside = unpack(&name, Arc::unwrap_or_clone(bytes))?.into_iter().flatten();
            files.extend(inside.map(|(below, it)| (format!("{name}/{below}"), Arc::new(it))));
        }
    }
    Ok(())
}

pub fn is_archive(name: &str, bytes: &[u8]) -> bool {
    archive_stem(name).is_some() || Kind::of(bytes).is_some() && non_plan_kind(name).is_none()
}

/// Each file in an archive, or `None` if these bytes are no archive. The limits are those of one
/// submission.
pub fn unpack(name: &str, bytes: Vec<u8>) -> Result<Option<Vec<NamedBytes>>> {
    if !is_archive(name, &bytes) {
        return Ok(None);
    }
    let mut budget = Budget::SUBMISSION;
    let input = Input::Archive(name.into(), Arc::new(bytes));
    let container =
        Container::open(&input, &mut budget, &Matcher::default()).map_err(|it| it.in_file(name))?;
    let (mut files, mut wanted) = (Vec::new(), Vec::new());
    for (index, entry) in container.entries.iter().enumerate() {
        match &entry.entry_type {
            EntryType::File => wanted.push(index),
            EntryType::Unreadable(error) => return Err(error.clone().in_file(name)),
            _ => {}
        }
    }
    container.visit(wanted.into_iter(), &mut |index, content| {
        let read = |content: &mut dyn Read| {
            budget.spend_bytes(container.cost(index))?;
            let mut bytes = Vec::new();
            content.read_to_end(&mut bytes).map_err(|error| Error::io("read it", error))?;
            Ok((container.entries[index].path.clone(), bytes))
        };
        files.push(content.and_then(read));
    });
    files.extend(container.cut_short.clone().map(Err));
    files.into_iter().collect::<Result<_>>().map(Some).map_err(|error| error.in_file(name))
}
