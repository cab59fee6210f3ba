//! Answering the page's requests.

use super::graded::PageGrading;
use super::handout;
use super::messages::{Answer, Choice, Chooser, Envelope, Files, Question, Reply, Request};
use super::progress::Sender;
use super::suite::Suite;
use super::wording::{for_page, worded};
use crate::formats::plan::Numbering;
use crate::grading::{GradeError, Rubric, is_table_of_decisions};
use crate::support::error::Error;
use crate::support::message::Setting;

/// Keeps a grading, so that its pages and files are made only when they are asked for.
#[derive(Default)]
pub struct Session {
    graded: Option<PageGrading>,
}

impl Session {
    /// Answers a request in JSON. `contents` has the bytes of the files that it names.
    pub fn handle(&mut self, request: &[u8], contents: Vec<Vec<u8>>, send: Sender) {
        send(&self.answer(request, contents, send).map_or_else(failure, Reply::Answer));
    }

    fn answer(
        &mut self,
        request: &[u8],
        contents: Vec<Vec<u8>>,
        send: Sender,
    ) -> Result<Answer, GradeError> {
        let Envelope { request, files } = serde_json::from_slice(request)
            .map_err(|error| Error::new(format!("cannot read the page's request: {error}")))?;
        let mut inputs: [Files; 4] = Default::default();
        let mut batches = Vec::new();
        for (file, bytes) in files.into_iter().zip(contents) {
            batches.extend(matches!(file.input, Chooser::Plans).then_some(file.batch));
            inputs[file.input as usize].push((file.path, bytes));
        }
        let [suite, plans, roster, decisions] = inputs;
        let graded = self.graded.as_ref().ok_or_else(|| Error::new("nothing is graded yet"));
        Ok(match request {
            Request::CheckSuite => {
                let suite = Suite::open(suite)?;
                let rubric = Rubric::new(&suite.cases, Numbering::FromOne)?;
                let warnings = worded(suite.warnings_without_plans());
                Answer::Suite { fingerprints: suite.fingerprints(&rubric.cases), warnings }
            }
            Request::FindTable => {
                Answer::Table { is_found: decisions.iter().any(|it| is_table_of_decisions(&it.1)) }
            }
            Request::Grade(settings) => {
                let suite = Suite::open(suite)?;
                let files = [plans, roster, decisions];
                let graded = PageGrading::new(&suite, files, &batches, settings, send)?;
                self.graded.insert(graded).overview()
            }
            Request::Class { with_maps } => Answer::Page(graded?.class_page(with_maps)),
            Request::Student { place } => Answer::Page(graded?.student_page(place)),
            Request::Grades => graded?.grades_file()?,
            Request::Feedback => graded?.feedback_zip(send)?,
            Request::Handout => handout::make(&Suite::open(suite)?)?,
            Request::UnpackSuite => handout::unpack_suite(suite)?,
        })
    }
}

fn failure(error: GradeError) -> Reply {
    let message = error.message().paragraph(for_page);
    let GradeError::InDoubt(doubt) = error else {
        return Reply::Failure { message, question: None };
    };
    let choices = doubt.choices.into_iter().map(|it| Choice { value: it.value, label: it.label });
    let question = match doubt.setting {
        Setting::Assignment => Question::Assignment { choices: choices.collect() },
        _ => Question::Layout,
    };
    Reply::Failure { message, question: Some(question) }
}
