//! Grading everything that the command line names.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::container::Container;
use super::graded::Graded;
use super::hand_in::Marked;
use super::limits::Budget;
use super::marking::{mark_class, mark_submission};
use super::names::kinds::archive_stem;
use super::ranking::ranked;
use super::rubric::Rubric;
use super::source::{Class, Opened, Source};
use crate::check::Checked;
use crate::error::Result;

pub enum Progress {
    /// This many more submissions are to be graded.
    Found(usize),
    Graded,
}

pub struct Grading<'a> {
    pub rubric: &'a Rubric,
    /// Best first.
    pub ranking: Vec<Graded>,
    /// What is in a class, but belongs to no student.
    pub strays: Vec<PathBuf>,
    /// Whether every path was graded as one submission, and yet looks like a class.
    pub looks_like_a_class: bool,
    /// A class stays open. Submissions may be more than can be open at once.
    sources: Vec<(&'a Path, Option<Class>)>,
}

struct Part {
    graded: Vec<Graded>,
    class: Option<Class>,
    looks_like_a_class: bool,
}

impl<'a> Grading<'a> {
    pub fn new(
        rubric: &'a Rubric,
        paths: &'a [PathBuf],
        is_class: bool,
        report: &(dyn Fn(Progress) + Sync),
    ) -> Result<Self> {
        let sources = Source::all(paths, is_class);
        report(Progress::Found(sources.len()));
        let grade = |(index, source): (usize, &Source)| {
            let opened = match source.open(is_class, &rubric.matcher) {
                // One of many may be a student's, whatever it looks like.
                Err(error) if !is_class && sources.len() > 1 => {
                    Opened::Submission(Err(error), Budget::SUBMISSION)
                }
                opened => opened?,
            };
            Ok(grade_source(rubric, (index, source.path()), opened, report))
        };
        let parts: Vec<Result<Part>> = sources.par_iter().enumerate().map(grade).collect();
        let parts: Vec<Part> = parts.into_iter().collect::<Result<_>>()?;
        let looks_like_a_class = parts.iter().all(|part| part.looks_like_a_class);
        let (mut graded, mut strays, mut kept) = (Vec::new(), Vec::new(), Vec::new());
        for (part, source) in parts.into_iter().zip(&sources) {
            let loose = part.class.iter().flat_map(|class| &class.roster.strays);
            strays.extend(loose.map(|stray| source.path().join(stray)));
            graded.extend(part.graded);
            kept.push((source.path(), part.class));
        }
        graded.sort_by_key(|graded| graded.origin);
        tell_namesakes_apart(&mut graded, &kept);
        Ok(Self { rubric, ranking: ranked(graded), strays, looks_like_a_class, sources: kept })
    }

    /// Reads the plans of these places in the ranking again, since grading keeps none. `each` gets
    /// a place and the graded file of each case.
    pub fn revisit<T: Send>(
        &self,
        places: impl Iterator<Item = usize>,
        each: impl Fn(usize, Vec<Option<Checked>>) -> T + Sync,
    ) -> Vec<T> {
        let mut by_source: BTreeMap<usize, BTreeMap<usize, usize>> = BTreeMap::new();
        for place in places {
            let (source, student) = self.ranking[place].origin;
            by_source.entry(source).or_default().insert(student, place);
        }
        let revisit = |(&source, places): (&usize, &BTreeMap<usize, usize>)| {
            let keep = |student, marked: Marked| each(places[&student], marked.checked);
            match &self.sources[source] {
                (_, Some(class)) => {
                    mark_class(self.rubric, class, &Vec::from_iter(places.keys().copied()), keep)
                }
                (path, None) => {
                    let mut budget = Budget::SUBMISSION;
                    let container = Container::open(path, &mut budget, &self.rubric.matcher);
                    vec![keep(0, mark_submission(self.rubric, path, container, budget))]
                }
            }
        };
        by_source.par_iter().flat_map_iter(revisit).collect()
    }
}

fn grade_source(
    rubric: &Rubric,
    (index, path): (usize, &Path),
    opened: Opened,
    report: &(dyn Fn(Progress) + Sync),
) -> Part {
    match opened {
        Opened::Submission(container, budget) => {
            let marked = mark_submission(rubric, path, container, budget);
            report(Progress::Graded);
            let graded = Graded { name: short_name(path), origin: (index, 0), ..marked.graded };
            Part {
                graded: vec![graded],
                class: None,
                looks_like_a_class: marked.looks_like_a_class,
            }
        }
        Opened::Class(class) => {
            let students = &class.roster.students;
            report(Progress::Found(students.len() - 1));
            let graded =
                mark_class(rubric, &class, &Vec::from_iter(0..students.len()), |at, marked| {
                    report(Progress::Graded);
                    let (owner, late) = (students[at].owner.clone(), students[at].is_late);
                    Graded {
                        name: owner.name,
                        id: owner.id,
                        late,
                        origin: (index, at),
                        ..marked.graded
                    }
                });
            Part { graded, class: Some(class), looks_like_a_class: false }
        }
    }
}

/// The last part of a path, without the extension of an archive.
fn short_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy();
    archive_stem(&name).filter(|stem| !stem.is_empty()).unwrap_or(&name).into()
}

/// Those whom neither name nor id tells apart are called by their paths.
fn tell_namesakes_apart(graded: &mut [Graded], sources: &[(&Path, Option<Class>)]) {
    let mut uses = HashMap::new();
    graded.iter().for_each(|graded| *uses.entry(graded.label()).or_insert(0) += 1);
    for graded in graded.iter_mut().filter(|graded| uses[&graded.label()] > 1) {
        let (path, class) = &sources[graded.origin.0];
        graded.name = match class.as_ref().map(|class| &class.roster.students[graded.origin.1]) {
            Some(student) if student.owner.id.is_some() => {
                path.join(&graded.name).display().to_string()
            }
            Some(student) if sources.len() == 1 => student.entry.clone(),
            Some(student) => path.join(&student.entry).display().to_string(),
            None => path.display().to_string(),
        };
    }
}
