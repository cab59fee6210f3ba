//! Running the steps of a grading, and its result.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::course_site::regrade::{self, Effect, SiteGrade};
use super::course_site::roster::{Roster, RosterRow, join};
use super::decisions::{Decisions, decide_total};
use super::layout::Hints;
use super::marking::ranking::ranked;
use super::marking::same_plans::{self, SamePlans};
use super::marking::sources::{self, OnProgress, Progress, Sources, Submissions, shown};
use super::model::{GradeError, Graded, Input, Layout, Origin, Rubric, SiteScale};
use crate::check::Checked;
use crate::suite::names::matching::Closeness;
use crate::support::error::{Error, Result};
use crate::support::message::{Mention, Message, Setting};

#[derive(Default)]
pub struct Options {
    /// Without one, it is worked out from the names.
    pub layout: Option<Layout>,
    /// Whether each folder or archive in an input is a student's, unless a site's names say more.
    pub is_class: bool,
    pub roster: Option<Roster>,
    pub decisions: Option<Decisions>,
}

pub struct Grading {
    pub rubric: Arc<Rubric>,
    /// Best first.
    pub ranking: Vec<Graded>,
    /// `None` if the inputs differ in it.
    pub layout: Option<Layout>,
    pub roster: Option<Roster>,
    /// Its rows have gone to their students.
    pub decisions: Option<Decisions>,
    /// `None` without a roster's maximum, or without thresholds.
    pub site_scale: Option<SiteScale>,
    /// The grades on that scale, in the order of the roster.
    pub site_grades: Vec<SiteGrade>,
    pub same_plans: Vec<SamePlans>,
    /// What is in a class but belongs to no student.
    pub ignored_files: Vec<String>,
    /// The inputs that were left out because they are rosters.
    pub misplaced_rosters: Vec<String>,
    /// Whether every input was graded as one student's work, and yet looks like several students'.
    pub looks_like_a_class: bool,
    sources: Sources,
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
        let Options { layout, is_class, roster, mut decisions } = options;
        let gradebook = roster.as_ref().filter(|roster| roster.site() == Layout::Canvas);
        let has_user = |id: &str| gradebook.is_some_and(|it| it.row_with_id(id).is_some());
        let canvas_users = gradebook.map(|_| &has_user as _);
        let hints = Hints { matcher: &rubric.matcher, layout, is_class, canvas_users };
        let Submissions { sources, mut graded, looks_like_a_class } =
            sources::list(&rubric, inputs, hints, on_progress)?;
        if let Some(roster) = &roster {
            join(roster, &mut graded)?;
        }
        sources.disambiguate_names(&mut graded);
        if let Some(decisions) = &mut decisions {
            decisions.assign(&mut graded, roster.as_ref(), &rubric)?;
        }
        let refusal = mark(&rubric, &sources, &mut graded, on_progress);
        if let Some((decisions, (row, error))) = decisions.as_ref().zip(refusal) {
            return Err(decisions.refusal(row, error).into());
        }
        let full_points = rubric.full_points();
        if let Some(full_points) = &full_points {
            graded.iter_mut().for_each(|graded| decide_total(graded, full_points));
        }

        let ranking = ranked(graded);
        let layout = ranking.first().map(|first| first.layout);
        let upload =
            roster.as_ref().and_then(|roster| Some((roster, roster.upload.as_ref().ok()?)));
        let (site_grades, site_scale) = match upload.zip(full_points) {
            Some(((roster, upload), full_points)) => {
                let scale = SiteScale { full_points, maximum: upload.maximum.clone() };
                (regrade::compare(roster, upload, &scale, &ranking), Some(scale))
            }
            None => (Vec::new(), None),
        };
        Ok(Self {
            layout: layout.filter(|&layout| ranking.iter().all(|it| it.layout == layout)),
            same_plans: same_plans::find(&ranking, &rubric.cases),
            misplaced_rosters: rosters.iter().map(|roster| shown(roster.path())).collect(),
            ignored_files: sources.ignored_files(),
            roster,
            decisions,
            site_scale,
            site_grades,
            rubric,
            ranking,
            looks_like_a_class,
            sources,
        })
    }

    /// Whether it is one person's work, which they have probably given themselves.
    pub fn is_one_student(&self) -> bool {
        self.layout == Some(Layout::Single) && self.ranking.len() == 1
    }

    /// Whether no file of the whole class answers any case. Where any name will do, a file shows
    /// that only by having a district for each province.
    pub fn has_wrong_suite(&self) -> bool {
        let is_meant = |path: &String| {
            !matches!(
                self.rubric.matcher.find(path),
                Some((_, Closeness::OnlyCase | Closeness::OnlyFile))
            )
        };
        let has_answer = |graded: &Graded| {
            graded
                .cases
                .iter()
                .any(|case| case.has_plan || case.file.as_ref().is_some_and(is_meant))
                || graded
                    .errors
                    .iter()
                    .flat_map(|error| error.files())
                    .any(|(path, _)| is_meant(path))
        };
        !self.is_one_student() && !self.ranking.iter().any(has_answer)
    }

    /// Each submission's rows of the roster, with its place in the ranking.
    pub fn present(&self) -> impl Iterator<Item = (usize, &RosterRow)> {
        let rows = self.roster.as_ref().map_or(&[][..], |roster| &roster.rows);
        let places = self.ranking.iter().enumerate();
        places
            .flat_map(move |(place, it)| it.roster_rows.iter().map(move |&row| (place, &rows[row])))
    }

    /// Those on the roster who have no submission.
    pub fn absent(&self) -> Vec<&RosterRow> {
        let absent = self.roster.iter().flat_map(|roster| roster.absent(&self.ranking));
        absent.map(|(_, row)| row).collect()
    }

    /// The grades that would have one of these effects, each with its row of the roster.
    pub fn grades_with(&self, effects: &[Effect]) -> Vec<(&RosterRow, &SiteGrade)> {
        let grades = self.site_grades.iter().filter(|grade| effects.contains(&grade.effect));
        grades.filter_map(|grade| Some((&self.roster.as_ref()?.rows[grade.row], grade))).collect()
    }

    /// The places in the ranking at which a person has changed a student's grade on the site.
    pub fn left_out_places(&self) -> BTreeSet<usize> {
        self.grades_with(&[Effect::LeftOut]).into_iter().map(|(_, grade)| grade.place).collect()
    }

    /// Reads the plans of these places in the ranking again, since grading keeps none. `each` gets
    /// a place and the graded file of each case.
    pub fn reread_plans<T: Send>(
        &self,
        places: impl Iterator<Item = usize>,
        each: impl Fn(usize, Vec<Option<Checked>>) -> T + Sync,
    ) -> Vec<T> {
        self.sources.mark(&self.rubric, &self.ranking, places, |place, it| each(place, it.checked))
    }
}

fn is_roster(input: &Input) -> bool {
    input.first_bytes(4096).is_some_and(|opening| Roster::is_start_of_one(&opening))
}

/// Gives the first row of the decisions that could not be followed, and why.
fn mark(
    rubric: &Rubric,
    sources: &Sources,
    graded: &mut [Graded],
    on_progress: OnProgress,
) -> Option<(usize, Error)> {
    let is_marked =
        |it: &Graded| matches!(it.origin, Origin::Single(_)) && it.file_choices.is_empty();
    let wanted = (0..graded.len()).filter(|&index| !is_marked(&graded[index]));
    let all_marks = sources.mark(rubric, graded, wanted, |index, marked| {
        if let Origin::InClass { .. } = graded[index].origin {
            on_progress(Progress::Graded);
        }
        (index, marked.marks, marked.refusal)
    });
    let mut refusals = Vec::new();
    for (index, marks, refusal) in all_marks {
        graded[index].set_marks(marks);
        refusals.extend(refusal);
    }
    refusals.into_iter().min_by_key(|(row, _)| *row)
}
