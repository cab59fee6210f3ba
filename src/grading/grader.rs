//! Grading all inputs: split each among its students, mark them, and join the marks to the roster.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;
use std::sync::Arc;

use super::download::{self, Class, Opened};
use super::grade_error::GradeError;
use super::graded::Graded;
use super::hand_in::Marked;
use super::input::Input;
use super::layout::{Hints, Layout};
use super::limits::Budget;
use super::marking::{mark_class, mark_submission};
use super::names::kinds::archive_stem;
use super::ranking::ranked;
use super::roster::{Roster, RosterRow, join};
use super::rubric::Rubric;
use super::same_plans::{self, SamePlans};
use crate::check::Checked;
use crate::error::Error;
use crate::message::{Mention, Message, Setting};
use crate::parallel;

#[derive(Default)]
pub struct Options {
    /// Without one, it is worked out from the names.
    pub layout: Option<Layout>,
    /// Whether each folder or archive in an input is a student's, unless a site's names say more.
    pub is_class: bool,
    pub roster: Option<Roster>,
}

pub enum Progress {
    /// This many more submissions are to be graded.
    Found(usize),
    Graded,
}

type OnProgress<'a> = &'a (dyn Fn(Progress) + Sync);

pub struct Grading {
    pub rubric: Arc<Rubric>,
    /// Best first.
    pub ranking: Vec<Graded>,
    /// `None` if the inputs differ in it.
    pub layout: Option<Layout>,
    pub roster: Option<Roster>,
    pub same_plans: Vec<SamePlans>,
    /// What is in a class but belongs to no student.
    pub ignored_files: Vec<String>,
    /// The inputs that were left out because they are rosters.
    pub misplaced_rosters: Vec<String>,
    /// Whether every input was graded as one student's work, and yet looks like several students'.
    pub looks_like_a_class: bool,
    /// A class stays open. Single submissions do not, as they may be more than can be open at once.
    sources: Vec<(Input, Option<Class>)>,
}

/// The outcome of one input.
struct GradedInput {
    graded: Vec<Graded>,
    class: Option<Class>,
    looks_like_a_class: bool,
}

impl Grading {
    pub fn new(
        rubric: Arc<Rubric>,
        inputs: &[Input],
        options: Options,
        on_progress: OnProgress,
    ) -> Result<Self, GradeError> {
        let (rosters, inputs): (Vec<_>, Vec<_>) = inputs.iter().cloned().partition(is_roster);
        if let ([roster, ..], []) = (&rosters[..], &inputs[..]) {
            let error = Error::new("this is a list of students, not a submission");
            let hint = Message::from("give the download as the submission, and this file with ")
                + Mention::Name(Setting::Roster);
            return Err(error.with_hint(hint).in_file(roster.path()).into());
        }
        let (inputs, parts) = grade_inputs(&rubric, inputs, &options, on_progress)?;
        let looks_like_a_class =
            options.layout.is_none() && parts.iter().all(|part| part.looks_like_a_class);
        let (mut graded, mut ignored_files, mut sources) = (Vec::new(), Vec::new(), Vec::new());
        for (part, input) in parts.into_iter().zip(inputs) {
            let ignored = part.class.iter().flat_map(|class| &class.split.ignored);
            ignored_files.extend(ignored.map(|path| shown(&input.path().join(path))));
            graded.extend(part.graded);
            sources.push((input, part.class));
        }
        if let Some(roster) = &options.roster {
            join(roster, &mut graded)?;
        }
        disambiguate_names(&mut graded, &sources);
        let ranking = ranked(graded);
        let layout = ranking.first().map(|first| first.layout);
        Ok(Self {
            layout: layout.filter(|&layout| ranking.iter().all(|it| it.layout == layout)),
            same_plans: same_plans::find(&ranking, &rubric.tasks),
            misplaced_rosters: rosters.iter().map(|roster| shown(roster.path())).collect(),
            roster: options.roster,
            rubric,
            ranking,
            ignored_files,
            looks_like_a_class,
            sources,
        })
    }

    /// Each row of the roster, with the submission that it is graded by.
    pub fn roster_rows(&self) -> Vec<(&RosterRow, Option<&Graded>)> {
        let all = self.roster.iter().flat_map(|roster| &roster.rows);
        let mut rows: Vec<_> = all.map(|row| (row, None)).collect();
        for graded in &self.ranking {
            graded.roster_rows.iter().for_each(|&row| rows[row].1 = Some(graded));
        }
        rows
    }

    /// Those on the roster who have no submission.
    pub fn absent(&self) -> Vec<&RosterRow> {
        let rows = self.roster_rows().into_iter();
        rows.filter(|(_, graded)| graded.is_none()).map(|(row, _)| row).collect()
    }

    /// Reads the plans of these places in the ranking again, since grading keeps none. `each` gets
    /// a place and the graded file of each case.
    pub fn reread_plans<T: Send>(
        &self,
        places: impl Iterator<Item = usize>,
        each: impl Fn(usize, Vec<Option<Checked>>) -> T + Sync,
    ) -> Vec<T> {
        let mut by_source: BTreeMap<usize, BTreeMap<usize, usize>> = BTreeMap::new();
        for place in places {
            let (source, student) = self.ranking[place].origin;
            by_source.entry(source).or_default().insert(student, place);
        }
        let reread = |(&source, places): (&usize, &BTreeMap<usize, usize>)| {
            let keep = |student, marked: Marked| each(places[&student], marked.checked);
            match &self.sources[source] {
                (_, Some(class)) => {
                    mark_class(&self.rubric, class, &Vec::from_iter(places.keys().copied()), keep)
                }
                (input, None) => {
                    let mut budget = Budget::SUBMISSION;
                    let container = input.open(&mut budget, &self.rubric.matcher);
                    vec![keep(0, mark_submission(&self.rubric, input.path(), container, budget).0)]
                }
            }
        };
        parallel::map(&by_source, reread).into_iter().flatten().collect()
    }
}

fn is_roster(input: &Input) -> bool {
    input.first_bytes(4096).is_some_and(|opening| Roster::is_start_of_one(&opening))
}

/// The inputs as they were graded, and the outcome of each.
fn grade_inputs(
    rubric: &Rubric,
    mut inputs: Vec<Input>,
    options: &Options,
    on_progress: OnProgress,
) -> Result<(Vec<Input>, Vec<GradedInput>), GradeError> {
    let &Options { layout, is_class, ref roster } = options;
    let gradebook = roster.as_ref().filter(|roster| roster.site() == Layout::Canvas);
    let is_canvas_user = &|id: &str| gradebook.is_some_and(|it| it.row_with_id(id).is_some());
    let hints = Hints { matcher: &rubric.matcher, layout, is_class, is_canvas_user };
    if layout.map_or(!is_class, Layout::is_site) {
        let expects_canvas = layout == Some(Layout::Canvas) || gradebook.is_some();
        inputs = Input::regroup(&inputs, expects_canvas, hints);
    }
    on_progress(Progress::Found(inputs.len()));
    let grade = |(index, input): (usize, &Input)| {
        let opened = match download::open(input, hints) {
            // One of many may be a student's, whatever it looks like.
            Err(GradeError::Failed(error)) if !is_class && layout.is_none() && inputs.len() > 1 => {
                Opened::Single(Err(error), Budget::SUBMISSION)
            }
            opened => opened?,
        };
        Ok(grade_input(rubric, (index, input.path()), opened, on_progress))
    };
    let parts = parallel::map(inputs.iter().enumerate(), grade);
    Ok((inputs, parts.into_iter().collect::<Result<_, GradeError>>()?))
}

fn grade_input(
    rubric: &Rubric,
    (index, path): (usize, &Path),
    opened: Opened,
    on_progress: OnProgress,
) -> GradedInput {
    let class = match opened {
        Opened::Class(class) => class,
        Opened::Single(container, budget) => {
            let (marked, looks_like_a_class) = mark_submission(rubric, path, container, budget);
            on_progress(Progress::Graded);
            let graded = Graded { name: short_name(path), origin: (index, 0), ..marked.graded };
            return GradedInput { graded: vec![graded], class: None, looks_like_a_class };
        }
    };
    let students = &class.split.students;
    on_progress(Progress::Found(students.len() - 1));
    let mut graded =
        mark_class(rubric, &class, &Vec::from_iter(0..students.len()), |at, marked| {
            on_progress(Progress::Graded);
            let student = &students[at];
            Graded {
                name: student.owner.name.clone(),
                name_in_download: student.owner.name.clone(),
                id: student.owner.id.clone(),
                late: student.is_late,
                layout: class.split.layout,
                origin: (index, at),
                ..marked.graded
            }
        });
    // A tar gives its students in the order in which their files end.
    graded.sort_by_key(|graded| graded.origin);
    GradedInput { graded, class: Some(class), looks_like_a_class: false }
}

fn shown(path: &Path) -> String {
    path.to_string_lossy().into_owned()
}

/// The last part of a path, without the extension of an archive.
fn short_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy();
    archive_stem(&name).filter(|stem| !stem.is_empty()).unwrap_or(&name).into()
}

/// Those whom neither name nor id tells apart are called by their paths.
fn disambiguate_names(graded: &mut [Graded], sources: &[(Input, Option<Class>)]) {
    let mut uses = HashMap::new();
    graded.iter().for_each(|graded| *uses.entry(graded.label()).or_insert(0) += 1);
    for graded in graded.iter_mut().filter(|graded| uses[&graded.label()] > 1) {
        let (input, class) = &sources[graded.origin.0];
        graded.name = match class.as_ref().map(|class| &class.split.students[graded.origin.1]) {
            Some(student) if student.owner.id.is_some() => shown(&input.path().join(&graded.name)),
            Some(student) if sources.len() == 1 => student.entry.clone(),
            Some(student) => shown(&input.path().join(&student.entry)),
            None => shown(input.path()),
        };
    }
}
