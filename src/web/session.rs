//! Answering the page's requests by the functions that the command `grade` calls.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::messages::{Choice, GradeRequest, Reply, Request};
use super::suite;
use crate::error::Error;
use crate::formats::plan::Numbering;
use crate::grading::{
    GradeError, Graded, Grading, Input, Layout, Options, Progress, Roster, Rubric, Setting,
};
use crate::report::grading::{pages, upload, warnings};
use crate::text::counted;

type Sender<'a> = &'a (dyn Fn(&Reply) + Sync);
type Result<T> = std::result::Result<T, GradeError>;

/// Keeps a grading, so that its pages and files are made only when they are asked for.
#[derive(Default)]
pub struct Session {
    grading: Option<Grading>,
}

impl Session {
    /// Answers a request in JSON. `files` has the contents of the paths that it names.
    pub fn handle(&mut self, request: &[u8], files: Vec<Vec<u8>>, send: Sender) {
        let reply = self.answer(request, files, send).unwrap_or_else(|error| {
            if let GradeError::InDoubt(doubt) = &error {
                let choices = doubt.choices.iter().map(|it| (it.value.clone(), it.label.clone()));
                send(&question(doubt.setting, choices));
            }
            Reply::Error { message: error.message().to_string() }
        });
        send(&reply);
    }

    fn answer(&mut self, request: &[u8], files: Vec<Vec<u8>>, send: Sender) -> Result<Reply> {
        let request = serde_json::from_slice(request)
            .map_err(|error| Error::new(format!("cannot read the page's request: {error}")))?;
        if let Request::Grade(request) = &request {
            self.grading = Some(grade(request, files, send)?);
        }
        let grading = self.grading.as_ref().ok_or_else(|| Error::new("nothing is graded yet"))?;
        let page = |html| {
            let mut notes = warnings::of_grading(grading);
            notes.extend(warnings::note_on_ignored_files(grading));
            Reply::Page { notes, html }
        };
        Ok(match request {
            Request::Grade(_) if is_one_student(grading) => page(pages::student_page(grading, 0)),
            Request::Grade(_) | Request::Class { with_maps: false } => {
                page(pages::class_page_without_maps(grading))
            }
            Request::Class { with_maps: true } => page(pages::class_page(grading)),
            Request::Student { place } => {
                Reply::Page { notes: Vec::new(), html: pages::student_page(grading, place) }
            }
            Request::Grades => Reply::File {
                name: "grades.csv",
                bytes: upload::grades_file(grading)?.into(),
                notes: warnings::of_grades_file(grading),
            },
            Request::Feedback => {
                let counter = Counter::new("Writing the feedback pages", send);
                counter.expect(grading.ranking.len());
                Reply::File {
                    name: "feedback.zip",
                    bytes: pages::feedback_zip(grading, &|| counter.advance())?,
                    notes: warnings::of_feedback_zip(grading),
                }
            }
        })
    }
}

fn grade(request: &GradeRequest, files: Vec<Vec<u8>>, send: Sender) -> Result<Grading> {
    let mut contents = files.into_iter();
    let [suite, plans, roster] = [&request.suite, &request.plans, &request.roster]
        .map(|paths| Vec::from_iter(paths.iter().cloned().zip(&mut contents)));

    let cases = suite::open(suite)?;
    require_no_roster(&plans)?;
    let roster = match &roster[..] {
        [] => None,
        [(name, bytes)] => Some(Roster::read(name, bytes, request.assignment.as_deref())?),
        several => {
            let cause = format!("a roster is one file, but {} were chosen", several.len());
            return Err(Error::new(cause).into());
        }
    };
    let numbering = if request.zero_based { Numbering::FromZero } else { Numbering::FromOne };
    let rubric = Arc::new(Rubric::new(&cases, numbering)?);
    let has_graphs = rubric.tasks.iter().any(|task| task.instance.grid().is_none());
    send(&Reply::Suite { has_graphs });

    let layout = request.layout.as_deref().and_then(Layout::from_name);
    let options = Options { layout, roster, ..Options::default() };
    let counter = Counter::new("Grading", send);
    let grading =
        Grading::new(rubric, &[Input::from_files(plans)], options, &|progress| match progress {
            Progress::Found(count) => counter.expect(count),
            Progress::Graded => counter.advance(),
        })?;

    if grading.looks_like_a_class {
        let choices = [
            (Layout::Single, "one student's plans"),
            (Layout::Folders, "one folder or archive for each student"),
        ];
        send(&question(
            Setting::Layout,
            choices.map(|(it, label)| (it.name().into(), label.into())),
        ));
    }
    send(&summary(&grading));
    Ok(grading)
}

/// A download and a roster that are chosen together would be graded as one student's two files.
fn require_no_roster(plans: &[(String, Vec<u8>)]) -> Result<()> {
    let is_roster = |(path, bytes): &&(String, Vec<u8>)| {
        !path.contains('/')
            && path.to_lowercase().ends_with(".csv")
            && !matches!(Roster::read(path, bytes, None), Err(GradeError::Failed(_)))
    };
    let Some((path, _)) = plans.iter().find(is_roster) else { return Ok(()) };
    let error = Error::new("this is a list of students, not a submission").in_file(path);
    Err(error.with_hint("choose it under Roster, and only the download under Plans").into())
}

fn is_one_student(grading: &Grading) -> bool {
    grading.layout == Some(Layout::Single) && grading.ranking.len() == 1
}

fn summary(grading: &Grading) -> Reply {
    let submissions = counted(grading.ranking.len(), "submission");
    let cases = counted(grading.rubric.tasks.len(), "case");
    let mut summary = format!("Graded {submissions} on {cases}.");
    let mut students = Vec::new();
    if !is_one_student(grading) {
        summary.extend(grading.layout.map(|layout| format!(" Layout: {}.", layout.name())));
        students.extend(grading.ranking.iter().map(Graded::label));
    }
    Reply::Graded { summary, students }
}

/// Each choice is a value and its label.
fn question(setting: Setting, choices: impl IntoIterator<Item = (String, String)>) -> Reply {
    let about = match setting {
        Setting::Assignment => "assignment",
        _ => "layout",
    };
    let choices = choices.into_iter().map(|(value, label)| Choice { value, label }).collect();
    Reply::Question { about, choices }
}

/// Counts the steps of some work, and tells the page of each.
struct Counter<'a> {
    label: &'static str,
    done: AtomicUsize,
    total: AtomicUsize,
    send: Sender<'a>,
}

impl<'a> Counter<'a> {
    fn new(label: &'static str, send: Sender<'a>) -> Self {
        send(&Reply::Progress { label, done: 0, total: 0 });
        Self { label, done: 0.into(), total: 0.into(), send }
    }

    fn expect(&self, more: usize) {
        self.total.fetch_add(more, Relaxed);
    }

    fn advance(&self) {
        let done = self.done.fetch_add(1, Relaxed) + 1;
        (self.send)(&Reply::Progress { label: self.label, done, total: self.total.load(Relaxed) });
    }
}
