//! Running the steps of a grading.

use std::sync::Arc;

use super::course_site::regrade;
use super::course_site::roster::{Roster, join};
use super::decisions::{Decisions, decide_total};
use super::layout::Hints;
use super::marking::ranking::ranked;
use super::marking::same_plans;
use super::marking::sources::{self, OnProgress, Progress, Sources, Submissions, shown};
use super::model::{GradeError, Graded, Input, Layout, Origin, Rubric, SiteScale};
use super::notices;
use super::outcome::Grading;
use crate::support::error::Error;
use crate::support::message::{Mention, Message, Setting};

#[derive(Default)]
pub struct Options {
    /// Without one, it is worked out from the names.
    pub layout: Option<Layout>,
    /// Whether each folder or archive in an input is a student's, unless a site's names say more.
    pub is_class: bool,
    pub roster: Option<Roster>,
    pub decisions: Option<Decisions>,
    /// What the notices call the file of grades.
    pub grades_file: Option<String>,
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
        let Options { layout, is_class, roster, mut decisions, grades_file } = options;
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
            decisions.assign(&mut graded, roster.as_ref(), &rubric);
        }
        let has_bad_rows = decisions.as_ref().is_some_and(Decisions::has_bad_rows);
        let refusals = mark(&rubric, &sources, &mut graded, has_bad_rows, on_progress);
        if let Some(decisions) = &mut decisions {
            decisions.require_good_rows(refusals)?;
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
        let mut grading = Self {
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
            notices: Vec::new(),
            sources,
        };
        grading.notices = notices::list(&grading, grades_file.as_deref().unwrap_or("an upload"));
        Ok(grading)
    }
}

fn is_roster(input: &Input) -> bool {
    input.first_bytes(4096).is_some_and(|opening| Roster::is_start_of_one(&opening))
}

/// Gives each row of the decisions that could not be followed, and why. Once some rows are bad, it
/// marks only the students who could show more.
fn mark(
    rubric: &Rubric,
    sources: &Sources,
    graded: &mut [Graded],
    has_bad_rows: bool,
    on_progress: OnProgress,
) -> Vec<(usize, Error)> {
    let is_marked = |it: &Graded| matches!(it.origin, Origin::Single(_));
    let is_wanted = |it: &Graded| !it.file_choices.is_empty() || !(has_bad_rows || is_marked(it));
    let wanted = (0..graded.len()).filter(|&index| is_wanted(&graded[index]));
    let all_marks = sources.mark(rubric, graded, wanted, |index, marked| {
        if let Origin::InClass { .. } = graded[index].origin {
            on_progress(Progress::Graded);
        }
        (index, marked.marks, marked.refusals)
    });
    let mut refusals = Vec::new();
    for (index, marks, unmet) in all_marks {
        graded[index].set_marks(marks);
        refusals.extend(unmet);
    }
    refusals
}
