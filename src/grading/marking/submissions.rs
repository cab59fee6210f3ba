//! Marking one submission, or the students of a class.

use std::cell::LazyCell;
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::hand_in::Marked;
use super::several_authors;
use super::unpacking::Unpacker;
use crate::grading::archives::limits::Budget;
use crate::grading::archives::{Container, EntryType};
use crate::grading::layout::Student;
use crate::grading::layout::download::Class;
use crate::grading::model::{FileChoices, Reason, Rubric};
use crate::support::error::Result;
use crate::support::parallel;

/// Also says whether it looks like the work of several students.
pub fn mark_submission(
    rubric: &Rubric,
    choices: &FileChoices,
    path: &Path,
    container: Result<Container>,
    budget: Budget,
) -> (Marked, bool) {
    let (mut unpacker, name) = (Unpacker::new(rubric, choices, budget), path.to_string_lossy());
    match container {
        Ok(container) => unpacker.read_all(&container, "", 0, &name),
        Err(error) => unpacker.fail(&name, error),
    }
    let looks_like_a_class =
        several_authors::seems_likely(&unpacker.hand_in.plan_paths(), &rubric.matcher);
    (unpacker.finish(), looks_like_a_class)
}

/// For a student who has handed nothing in.
pub fn mark_supplied(rubric: &Rubric, choices: &FileChoices) -> Marked {
    Unpacker::new(rubric, choices, Budget::SUBMISSION).finish()
}

/// Gives each of the `wanted` students' index and result to `keep`, in any order.
pub fn mark_class<T: Send>(
    rubric: &Rubric,
    Class { container, split }: &Class,
    wanted: &[(usize, &FileChoices)],
    keep: impl Fn(usize, Marked) -> T + Sync,
) -> Vec<T> {
    if container.is_sequential() {
        return mark_in_one_pass(rubric, container, &split.students, wanted, keep);
    }
    let mark = |&(index, choices): &(usize, &FileChoices)| {
        let student = &split.students[index];
        let own_files = LazyCell::new(|| own_files(container, student));
        let stays_within = |link| {
            let target = container.on_disk(link).and_then(|link| link.canonicalize().ok());
            target.is_some_and(|target| own_files.contains(&target))
        };
        let mut unpacker = start(rubric, choices, student);
        unpacker.read(container, &student.files, stays_within);
        keep(index, unpacker.finish())
    };
    parallel::map(wanted, mark)
}

fn start<'a>(rubric: &'a Rubric, choices: &'a FileChoices, student: &Student) -> Unpacker<'a> {
    let mut unpacker = Unpacker::new(rubric, choices, Budget::SUBMISSION);
    student.receipts.iter().for_each(|name| unpacker.hand_in.list_unused(name, Reason::Receipt));
    unpacker
}

/// Where a student's links may lead.
fn own_files(container: &Container, student: &Student) -> HashSet<PathBuf> {
    let files = student.files.iter().map(|file| file.index);
    let plain =
        files.filter(|&index| matches!(container.entries[index].entry_type, EntryType::File));
    plain.filter_map(|index| container.on_disk(index)?.canonicalize().ok()).collect()
}

/// A tar's entries come as they are stored, and a student is finished at their last.
fn mark_in_one_pass<T>(
    rubric: &Rubric,
    container: &Container,
    students: &[Student],
    wanted: &[(usize, &FileChoices)],
    keep: impl Fn(usize, Marked) -> T,
) -> Vec<T> {
    let (mut kept, mut owners, mut unfinished) = (Vec::new(), HashMap::new(), HashMap::new());
    for &(index, choices) in wanted {
        let mut unpacker = start(rubric, choices, &students[index]);
        let files = unpacker.readable(container, &students[index].files, |_| false);
        match files.last() {
            Some(last) => drop(unfinished.insert(index, (unpacker, last.index))),
            None => kept.push(keep(index, unpacker.finish())),
        }
        owners.extend(files.into_iter().map(|file| (file.index, (index, file))));
    }
    container.visit(owners.keys().copied(), &mut |entry, content| {
        let (index, file) = owners[&entry];
        let Some((mut unpacker, last)) = unfinished.remove(&index) else { return };
        let content = unpacker.budget.spend_bytes(container.size(entry)).and(content);
        unpacker.read_file(container, file, content);
        if entry == last {
            kept.push(keep(index, unpacker.finish()));
        } else {
            unfinished.insert(index, (unpacker, last));
        }
    });
    kept
}
