//! The inputs of a grading: finding their students, and marking any of those.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;

use super::hand_in::Marked;
use super::submissions::{mark_class, mark_submission, mark_supplied};
use crate::grading::archives::Container;
use crate::grading::archives::limits::Budget;
use crate::grading::layout::download::{self, Class, Opened};
use crate::grading::layout::{self, Hints};
use crate::grading::model::{FileChoices, GradeError, Graded, Input, Layout, Origin, Rubric};
use crate::suite::names::kinds::archive_stem;
use crate::support::parallel;

pub enum Progress {
    /// This many more submissions are to be graded.
    Found(usize),
    Graded,
}

pub type OnProgress<'a> = &'a (dyn Fn(Progress) + Sync);

/// A class stays open. Single submissions do not, as they may be more than can be open at once.
pub struct Sources(Vec<(Input, Option<Class>)>);

/// What the inputs hold.
pub struct Submissions {
    pub sources: Sources,
    /// Single submissions are marked already, while they were open.
    pub graded: Vec<Graded>,
    pub looks_like_a_class: bool,
}

/// What one input holds.
struct Part {
    graded: Vec<Graded>,
    class: Option<Class>,
    looks_like_a_class: bool,
}

pub fn list(
    rubric: &Rubric,
    mut inputs: Vec<Input>,
    hints: Hints,
    on_progress: OnProgress,
) -> Result<Submissions, GradeError> {
    let Hints { layout, is_class, canvas_users, .. } = hints;
    if layout.map_or(!is_class, Layout::is_site) {
        let expects_canvas = layout == Some(Layout::Canvas) || canvas_users.is_some();
        inputs = layout::regroup(&inputs, expects_canvas, hints);
    }
    on_progress(Progress::Found(inputs.len()));
    let list_one = |(index, input): (usize, &Input)| {
        let opened = match download::open(input, hints) {
            // One of many may be a student's, whatever it looks like.
            Err(GradeError::Failed(error)) if !is_class && layout.is_none() && inputs.len() > 1 => {
                Opened::Single(Err(error), Budget::SUBMISSION)
            }
            opened => opened?,
        };
        Ok(part(rubric, (index, input.path()), opened, on_progress))
    };
    let parts = parallel::map(inputs.iter().enumerate(), list_one);
    let parts: Vec<Part> = parts.into_iter().collect::<Result<_, GradeError>>()?;
    let looks_like_a_class = layout.is_none() && parts.iter().all(|part| part.looks_like_a_class);
    let (mut graded, mut sources) = (Vec::new(), Vec::new());
    for (part, input) in parts.into_iter().zip(inputs) {
        graded.extend(part.graded);
        sources.push((input, part.class));
    }
    Ok(Submissions { sources: Sources(sources), graded, looks_like_a_class })
}

fn part(
    rubric: &Rubric,
    (input, path): (usize, &Path),
    opened: Opened,
    on_progress: OnProgress,
) -> Part {
    let class = match opened {
        Opened::Class(class) => class,
        Opened::Single(container, budget) => {
            let (marked, looks_like_a_class) =
                mark_submission(rubric, &FileChoices::default(), path, container, budget);
            on_progress(Progress::Graded);
            let (name, origin) = (short_name(path), Origin::Single(input));
            let mut graded = Graded { name, origin, ..Graded::default() };
            graded.set_marks(marked.marks);
            return Part { graded: vec![graded], class: None, looks_like_a_class };
        }
    };
    let students = &class.split.students;
    on_progress(Progress::Found(students.len() - 1));
    let graded = students.iter().enumerate().map(|(at, student)| Graded {
        name: student.owner.name.clone(),
        name_in_download: student.owner.name.clone(),
        id: student.owner.id.clone(),
        late: student.is_late,
        layout: class.split.layout,
        origin: Origin::InClass { input, student: at },
        ..Graded::default()
    });
    Part { graded: graded.collect(), class: Some(class), looks_like_a_class: false }
}

impl Sources {
    /// Marks these of `all`, and gives each index and result to `keep`, in any order.
    pub fn mark<T: Send>(
        &self,
        rubric: &Rubric,
        all: &[Graded],
        wanted: impl Iterator<Item = usize>,
        keep: impl Fn(usize, Marked) -> T + Sync,
    ) -> Vec<T> {
        let (mut by_class, mut alone) = (BTreeMap::<usize, BTreeMap<_, _>>::new(), Vec::new());
        for index in wanted {
            match all[index].origin {
                Origin::InClass { input, student } => {
                    by_class.entry(input).or_default().insert(student, index);
                }
                _ => alone.push(index),
            }
        }
        let of_class = |(&input, indices): (&usize, &BTreeMap<usize, usize>)| {
            let wanted = indices.iter().map(|(&student, &at)| (student, &all[at].file_choices));
            let keep = |student, marked| keep(indices[&student], marked);
            Some(mark_class(rubric, self.0[input].1.as_ref()?, &Vec::from_iter(wanted), keep))
        };
        let of_one = |index: usize| {
            let choices = &all[index].file_choices;
            let Origin::Single(input) = all[index].origin else {
                return keep(index, mark_supplied(rubric, choices));
            };
            let (input, mut budget) = (&self.0[input].0, Budget::SUBMISSION);
            let container = Container::open(input, &mut budget, &rubric.matcher);
            keep(index, mark_submission(rubric, choices, input.path(), container, budget).0)
        };
        let of_classes = parallel::map(&by_class, of_class).into_iter().flatten().flatten();
        of_classes.chain(parallel::map(alone, of_one)).collect()
    }

    /// What is in a class but belongs to no student.
    pub fn ignored_files(&self) -> Vec<String> {
        let classes = self.0.iter().filter_map(|(input, class)| Some((input, class.as_ref()?)));
        let ignored = classes.flat_map(|(input, class)| {
            class.split.ignored.iter().map(|path| shown(&input.path().join(path)))
        });
        ignored.collect()
    }

    /// Those whom neither name nor id tells apart are called by their paths.
    pub fn disambiguate_names(&self, graded: &mut [Graded]) {
        let mut uses = HashMap::new();
        graded.iter().for_each(|graded| *uses.entry(graded.label()).or_insert(0) += 1);
        for graded in graded.iter_mut().filter(|graded| uses[&graded.label()] > 1) {
            let (input, at) = match graded.origin {
                Origin::Nowhere => continue,
                Origin::Single(input) => (input, 0),
                Origin::InClass { input, student } => (input, student),
            };
            let (input, class) = &self.0[input];
            graded.name = match class.as_ref().map(|class| &class.split.students[at]) {
                Some(_) if graded.id.is_some() => shown(&input.path().join(&graded.name)),
                Some(student) if self.0.len() == 1 => student.entry.clone(),
                Some(student) => shown(&input.path().join(&student.entry)),
                None => shown(input.path()),
            };
        }
    }
}

pub fn shown(path: &Path) -> String {
    path.to_string_lossy().into_owned()
}

/// The last part of a path, without the extension of an archive.
fn short_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy();
    archive_stem(&name).filter(|stem| !stem.is_empty()).unwrap_or(&name).into()
}
