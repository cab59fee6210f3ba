//! Marking one submission, or the students of a class.

use std::cell::LazyCell;
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::container::{Container, EntryType};
use super::download::Class;
use super::hand_in::Marked;
use super::layout::Student;
use super::limits::Budget;
use super::rubric::Rubric;
use super::several_authors;
use super::unpacking::Unpacker;
use crate::error::Result;
use crate::parallel;

/// Also says whether it looks like the work of several students.
pub fn mark_submission(
    rubric: &Rubric,
    path: &Path,
    container: Result<Container>,
    budget: Budget,
) -> (Marked, bool) {
    let (mut unpacker, name) = (Unpacker::new(rubric, budget), path.to_string_lossy());
    match container {
        Ok(container) => unpacker.read_all(&container, "", 0, &name),
        Err(error) => unpacker.fail(&name, error),
    }
    let looks_like_a_class =
        several_authors::seems_likely(&unpacker.hand_in.plan_paths(), &rubric.matcher);
    (unpacker.hand_in.finish(), looks_like_a_class)
}

/// Gives each of the `wanted` students' index and result to `keep`, in any order.
pub fn mark_class<T: Send>(
    rubric: &Rubric,
    Class { container, split }: &Class,
    wanted: &[usize],
    keep: impl Fn(usize, Marked) -> T + Sync,
) -> Vec<T> {
    if container.is_sequential() {
        return mark_in_one_pass(rubric, container, &split.students, wanted, keep);
    }
    let mark = |&index: &usize| {
        let student = &split.students[index];
        let own_files = LazyCell::new(|| own_files(container, student));
        let stays_within = |link| {
            let target = container.on_disk(link).and_then(|link| link.canonicalize().ok());
            target.is_some_and(|target| own_files.contains(&target))
        };
        let mut unpacker = start(rubric, student);
        unpacker.read(container, &student.files, stays_within);
        keep(index, unpacker.hand_in.finish())
    };
    parallel::map(wanted, mark)
}

fn start<'a>(rubric: &'a Rubric, student: &Student) -> Unpacker<'a> {
    let mut unpacker = Unpacker::new(rubric, Budget::SUBMISSION);
    student.receipts.iter().for_each(|name| unpacker.hand_in.add_receipt(name));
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
    wanted: &[usize],
    keep: impl Fn(usize, Marked) -> T,
) -> Vec<T> {
    let (mut kept, mut owners, mut unfinished) = (Vec::new(), HashMap::new(), HashMap::new());
    for &index in wanted {
        let mut unpacker = start(rubric, &students[index]);
        let files = unpacker.readable(container, &students[index].files, |_| false);
        match files.last() {
            Some(last) => drop(unfinished.insert(index, (unpacker, last.index))),
            None => kept.push(keep(index, unpacker.hand_in.finish())),
        }
        owners.extend(files.into_iter().map(|file| (file.index, (index, file))));
    }
    container.visit(owners.keys().copied(), &mut |entry, content| {
        let (index, file) = owners[&entry];
        let Some((mut unpacker, last)) = unfinished.remove(&index) else { return };
        let content = unpacker.budget.spend_bytes(container.size(entry)).and(content);
        unpacker.read_file(container, file, content);
        if entry == last {
            kept.push(keep(index, unpacker.hand_in.finish()));
        } else {
            unfinished.insert(index, (unpacker, last));
        }
    });
    kept
}
