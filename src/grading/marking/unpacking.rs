//! Going through the files of one submission, and through the archives among them.

use std::io::{self, Read};

use super::hand_in::{HandIn, Marked};
use crate::formats::files::{MIB, read_stream};
use crate::formats::plan::longest_plan;
use crate::grading::archives::limits::{Budget, MAX_DEPTH, MAX_HELD_BYTES, too_deep};
use crate::grading::archives::{Container, EntryType, Kind, SubmittedFile, damaged, read_head};
use crate::grading::model::{FileChoices, Reason, Rubric, Supplied};
use crate::suite::names::kinds::{FileKind, archive_stem, is_backup, last_part, non_plan_kind};
use crate::suite::names::matching::Closeness;
use crate::support::error::{Error, Result};

pub struct Unpacker<'a> {
    pub hand_in: HandIn<'a>,
    pub budget: Budget,
    /// How many archives within the submission are open, and the memory that they take.
    depth: usize,
    held: u64,
}

impl<'a> Unpacker<'a> {
    pub fn new(rubric: &'a Rubric, choices: &'a FileChoices, budget: Budget) -> Self {
        Self { hand_in: HandIn::new(rubric, choices), budget, depth: 0, held: 0 }
    }

    /// Adds the files that the teacher has supplied to the student's own.
    pub fn finish(mut self) -> Marked {
        let supplied = self.hand_in.choices.supplied.iter();
        let refusals = supplied.filter_map(|it| Some((it.row, self.read_supplied(it).err()?)));
        let refusals = Vec::from_iter(refusals);
        let mut marked = self.hand_in.finish();
        marked.refusals.extend(refusals);
        marked
    }

    fn read_supplied(&mut self, supplied: &'a Supplied) -> Result<()> {
        let file = &supplied.file;
        self.budget = Budget::SUBMISSION;
        self.hand_in.begin_supplied(supplied);
        let container =
            Container::open(&file.entries, &mut self.budget, &self.hand_in.rubric.matcher)?;
        self.read_all(&container, &file.prefix, 0, &file.name);
        match (self.hand_in.supplied_outcome()?, supplied.case) {
            (true, _) => Ok(()),
            (false, Some(_)) => Err(Error::new(format!("found no plan for it in {}", file.name))),
            (false, None) => Err(Error::new(format!(
                "found no plan that is named after a case in {}",
                file.name
            ))
            .with_hint("with a case in the row, a file counts whatever its name")),
        }
    }

    fn is_decided(&self, path: &str) -> bool {
        !self.hand_in.choices.is_empty()
            && self.hand_in.case_of(path).is_some_and(|found| found.1 == Closeness::Decided)
    }

    pub fn fail(&mut self, path: &str, error: Error) {
        self.hand_in.add_failure(path, error);
    }

    /// Reads all of a container, which is at `path` and is called `name` in errors.
    pub fn read_all(
        &mut self,
        container: &Container,
        path: &str,
        later_attempts: usize,
        name: &str,
    ) {
        let mut files = Vec::new();
        for (index, entry) in container.entries.iter().enumerate() {
            let full =
                if path.is_empty() { entry.path.clone() } else { format!("{path}/{}", entry.path) };
            // The entry has been paid for, but not a long path before it.
            if path.len() >= 256
                && let Err(error) = self.budget.spend_entry(path.len())
            {
                self.fail(name, error);
                break;
            }
            files.push(SubmittedFile { index, path: full, later_attempts });
        }
        let is_followed = |index| container.on_disk(index).is_some_and(|link| link.is_file());
        self.read(container, &files, is_followed);
        if let Some(error) = &container.cut_short {
            self.fail(name, error.clone());
        }
    }

    /// `files` are in the container's order.
    ///
    /// What is named after a case is read first, so that it is graded whatever the rest exceeds.
    pub fn read(
        &mut self,
        container: &Container,
        files: &[SubmittedFile],
        is_followed: impl Fn(usize) -> bool,
    ) {
        let readable = self.readable(container, files, is_followed).into_iter();
        let is_plan = |path| self.hand_in.rubric.matcher.answers(path) || self.is_decided(path);
        let (plans, others): (Vec<_>, Vec<_>) = readable.partition(|file| is_plan(&file.path));
        container.visit(
            plans.into_iter().chain(others).map(|file| file.index),
            &mut |index, content| {
                let file = &files[files.partition_point(|file| file.index < index)];
                self.read_file(container, file, content);
            },
        );
    }

    /// Reports those of `files` that have no bytes to read, and gives the others.
    pub fn readable<'f>(
        &mut self,
        container: &Container,
        files: &'f [SubmittedFile],
        is_followed: impl Fn(usize) -> bool,
    ) -> Vec<&'f SubmittedFile> {
        let is_readable = |file: &&SubmittedFile| {
            let (shown, path) = (shown(container, file), &file.path);
            match &container.entries[file.index].entry_type {
                EntryType::File if is_backup(shown) && self.hand_in.case_of(path).is_none() => {
                    self.hand_in.add_unmatched(shown, Vec::new())
                }
                EntryType::File => return true,
                EntryType::Link if is_followed(file.index) => return true,
                EntryType::Folder => {}
                EntryType::Hidden => self.hand_in.list_unused(shown, Reason::Hidden),
                EntryType::Unreadable(error) => self.fail(shown, error.clone()),
                EntryType::Link => {
                    let is_case = self.hand_in.rubric.matcher.answers(path);
                    if is_case || path.is_empty() || archive_stem(path).is_some() {
                        let error = Error::new("this is a link, which is not followed");
                        self.fail(shown, error.with_hint("hand in the file itself"));
                    } else {
                        self.hand_in.add_unmatched(path, Vec::new());
                    }
                }
            }
            false
        };
        files.iter().filter(is_readable).collect()
    }

    pub fn read_file(
        &mut self,
        container: &Container,
        file: &SubmittedFile,
        content: Result<&mut dyn Read>,
    ) {
        if let Err(error) = content.and_then(|content| self.try_read_file(container, file, content))
        {
            self.fail(shown(container, file), error);
        }
    }

    fn try_read_file(
        &mut self,
        container: &Container,
        file: &SubmittedFile,
        content: &mut dyn Read,
    ) -> Result<()> {
        let (index, path, shown) = (file.index, &file.path, shown(container, file));
        let unreadable = |error| Error::io("read it", error);
        self.budget.spend_bytes(container.cost(index))?;
        let rubric = self.hand_in.rubric;
        // What is called an archive must be one, even if it is the only file.
        let found = (self.hand_in.case_of(path))
            .filter(|found| found.1 != Closeness::OnlyFile || archive_stem(shown).is_none());
        // A plan unpacks faster in one piece.
        let size = found.map_or(0, |_| container.size(index));
        let is_small = (1..=MIB).contains(&size);
        let head = if is_small { read_exactly(content, size) } else { read_head(&mut *content) };
        let head = head.map_err(unreadable)?;
        if Kind::of(&head).is_some() && !is_backup(shown) {
            let opened = self.open(container, file, head.chain(content));
            // A document that cannot be opened is still no plan, and no error.
            if opened.is_ok() || non_plan_kind(shown) != Some(FileKind::Document) {
                return opened;
            }
            self.hand_in.add_unmatched(shown, Vec::new());
            return Ok(());
        }
        let Some(found) = found else {
            if archive_stem(shown).is_some() {
                // A zip may have something in front of it, such as a program that unpacks it.
                let is_zip = shown.to_lowercase().ends_with(".zip");
                let opened = is_zip && self.open(container, file, head.chain(content)).is_ok();
                let kind = if is_zip { "a zip" } else { "an archive" };
                return if opened { Ok(()) } else { Err(damaged(kind)) };
            }
            let fits = self.fitting_cases(shown, head.chain(content));
            self.hand_in.add_unmatched(shown, fits);
            return Ok(());
        };
        let cap = longest_plan(&rubric.cases[found.0].instance);
        let bytes = if is_small { Ok(head) } else { read_stream(head.chain(content), size, cap) };
        let bytes = bytes.map_err(unreadable)?;
        self.hand_in.add_candidate(found, file, &bytes);
        if size > cap && found.1.promises_plan() {
            let cause =
                format!("not read past {} MiB, the limit for a plan of its case", cap / MIB);
            return Err(Error::new(cause));
        }
        Ok(())
    }

    /// The cases without a plan for which a file of no case has a district for each province.
    fn fitting_cases(&mut self, path: &str, content: impl Read) -> Vec<usize> {
        let (rubric, cases) = (self.hand_in.rubric, self.hand_in.cases_to_try(path));
        let cap = cases.iter().map(|&case| longest_plan(&rubric.cases[case].instance)).max();
        let bytes = cap.and_then(|cap| read_stream(content, 0, cap).ok());
        bytes.map_or(Vec::new(), |bytes| self.hand_in.fitting_cases(cases, path, &bytes))
    }

    fn open(&mut self, outer: &Container, file: &SubmittedFile, content: impl Read) -> Result<()> {
        if self.depth >= MAX_DEPTH {
            return Err(too_deep());
        }
        let (shown, matcher) = (shown(outer, file), &self.hand_in.rubric.matcher);
        let data =
            outer.inner_data(file.index, content, MAX_HELD_BYTES.saturating_sub(self.held))?;
        let inner = Container::of_archive(data, last_part(shown), &mut self.budget, matcher)?;
        if inner.is_document() || shown.ends_with(".jar") {
            self.hand_in.add_unmatched(shown, Vec::new());
            return Ok(());
        }
        let held = inner.held();
        (self.depth, self.held) = (self.depth + 1, self.held + held);
        self.read_all(&inner, &file.path, file.later_attempts, shown);
        (self.depth, self.held) = (self.depth - 1, self.held - held);
        Ok(())
    }
}

fn read_exactly(content: &mut dyn Read, size: u64) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; size as usize];
    content.read_exact(&mut bytes).map(|()| bytes)
}

fn shown<'a>(
    container: &'a Container,
    SubmittedFile { index, path, .. }: &'a SubmittedFile,
) -> &'a str {
    if path.is_empty() { last_part(&container.entries[*index].path) } else { path }
}
