//! Marking one submission, or the students of a class.

use std::cell::LazyCell;
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::class::roster::Student;
use super::container::{Container, Nature};
use super::hand_in::Marked;
use super::limits::Budget;
use super::rubric::Rubric;
use super::source::Class;
use super::unpacking::Unpacker;
use crate::error::Result;

pub fn mark_submission(
    rubric: &Rubric,
    path: &Path,
    container: Result<Container>,
    budget: Budget,
) -> Marked {
    let (mut unpacker, name) = (Unpacker::new(rubric, budget), path.to_string_lossy());
    match container {
        Ok(container) => unpacker.read_all(&container, "", &name),
        Err(error) => unpacker.fail(&name, error),
    }
    unpacker.finish()
}

/// Gives each of the `wanted` students' index and result to `keep`, in any order.
pub fn mark_class<T: Send>(
    rubric: &Rubric,
    Class { container, roster }: &Class,
    wanted: &[usize],
    keep: impl Fn(usize, Marked) -> T + Sync,
) -> Vec<T> {
    if container.is_sequential() {
        return mark_in_one_pass(rubric, container, &roster.students, wanted, keep);
    }
    let mark = |&index: &usize| {
        let student = &roster.students[index];
        let own_files = LazyCell::new(|| own_files(container, student));
        let stays_within = |link| {
            let target = container.on_disk(link).and_then(|link| link.canonicalize().ok());
            target.is_some_and(|target| own_files.contains(&target))
        };
        let mut unpacker = Unpacker::new(rubric, Budget::SUBMISSION);
        unpacker.read(container, &student.files, stays_within);
        keep(index, unpacker.finish())
    };
    wanted.par_iter().map(mark).collect()
}

/// Where a student's links may lead.
fn own_files(container: &Container, student: &Student) -> HashSet<PathBuf> {
    let files = student.files.iter().map(|file| file.0);
    let plain = files.filter(|&index| matches!(container.entries[index].nature, Nature::File));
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
        let mut unpacker = Unpacker::new(rubric, Budget::SUBMISSION);
        let files = unpacker.readable(container, &students[index].files, |_| false);
        match files.last() {
            Some(last) => drop(unfinished.insert(index, (unpacker, last.0))),
            None => kept.push(keep(index, unpacker.finish())),
        }
        owners.extend(files.into_iter().map(|file| (file.0, (index, file))));
    }
    container.visit(owners.keys().copied(), &mut |entry, content| {
        let (index, file) = owners[&entry];
        let Some((mut unpacker, last)) = unfinished.remove(&index) else { return };
        let content = unpacker.budget.spend_bytes(container.size(entry)).and(content);
        unpacker.take(container, file, content);
        if entry == last {
            kept.push(keep(index, unpacker.finish()));
        } else {
            unfinished.insert(index, (unpacker, last));
        }
    });
    kept
}
