//! A grading, and its pages and files, by the functions that the command `grade` calls.

use std::sync::Arc;

use super::demo;
use super::messages::{Answer, Files, Page, PlanFiles, Question, Settings};
use super::misplaced::refuse_roster;
use super::plans::Plans;
use super::progress::{Counter, Sender};
use super::suite::{Suite, doubt_about_thresholds};
use super::wording::{for_handout, for_page, worded};
use crate::formats::plan::Numbering;
use crate::grading::report::{notices, pages, upload};
use crate::grading::{
    Decisions, GradeError, Grading, Identity, Layout, Notice, NoticeKind, Options, Progress,
    Roster, Rubric, Stake,
};
use crate::report::wording::threshold_sources;
use crate::support::error::{Error, Result};
use crate::support::text::{counted, printable};

const GRADES_FILE: &str = "grades.csv";
const FEEDBACK_ZIP: &str = "feedback.zip";

pub struct PageGrading {
    grading: Grading,
    settings: Settings,
    /// About the chosen files.
    warnings: Vec<String>,
    files: PlanFiles,
    whole_suite: Result<()>,
}

impl PageGrading {
    pub fn new(
        suite: &Suite,
        [plans, roster, decisions]: [Files; 3],
        batches: &[usize],
        settings: Settings,
        send: Sender,
    ) -> Result<Self, GradeError> {
        let roster = read_roster(&roster, settings.assignment.as_deref())?;
        let decisions = (!decisions.is_empty()).then(|| Decisions::from_files(decisions));
        let decisions = decisions.transpose()?;
        let numbering = if settings.zero_based { Numbering::FromZero } else { Numbering::FromOne };
        let rubric = Arc::new(Rubric::new(&suite.cases, numbering)?);
        let mut warnings = Vec::new();
        let layout = if settings.is_handout {
            refuse_roster(&plans, "").map_err(|it| Error::new(it.message().without_hint()))?;
            Some(Layout::Single)
        } else {
            refuse_roster(&plans, "the download under Plans")?;
            warnings.extend(suite.absent_maps());
            warnings.extend(doubt_about_thresholds(rubric.cases.iter().map(|it| &it.thresholds)));
            settings.layout.as_deref().and_then(Layout::from_name)
        };
        let Plans { inputs, files, replaced } = Plans::new(plans, batches, &rubric, layout)?;
        warnings.extend(replaced);
        let grades_file = Some(GRADES_FILE.into());
        let options = Options { layout, roster, decisions, grades_file, ..Options::default() };
        let counter = Counter::new("Grading", send);
        let grading = Grading::new(rubric, &inputs, options, &|progress| match progress {
            Progress::Found(count) => counter.expect(count),
            Progress::Graded => counter.advance(),
        })?;
        let whole_suite = suite.require_whole();
        if !grading.is_one_student() {
            whole_suite.clone()?;
        }
        Ok(Self { grading, settings, warnings: worded(warnings), files, whole_suite })
    }

    /// All that the page shows at first.
    pub fn overview(&self) -> Answer {
        let grading = &self.grading;
        let (students, page) = if grading.is_one_student() {
            // The students' page has its thresholds in the statement.
            let remarks = match self.settings.is_handout {
                true => Vec::new(),
                false => threshold_sources(grading.ranking[0].results()),
            };
            // The page itself tells of the notices on its files.
            let at_stake = self.notices(|notice| notice.stake() == Stake::Grade);
            let advice = self.notices(|notice| notice.stake() == Stake::Advice);
            let warnings = [self.warnings.clone(), advice].concat();
            (Vec::new(), Page { at_stake, warnings, remarks, ..self.student_page(0) })
        } else {
            (grading.ranking.iter().map(|it| it.label()).collect(), self.class_page(false))
        };
        Answer::Graded {
            summary: self.summary(),
            students,
            has_graphs: grading.rubric.cases.iter().any(|case| case.instance.grid().is_none()),
            files: self.files.clone(),
            question: grading.looks_like_a_class.then_some(Question::Layout),
            page: page.into(),
        }
    }

    pub fn class_page(&self, with_maps: bool) -> Page {
        Page {
            html: pages::class_page_on_screen(&self.grading, with_maps, for_page),
            warnings: self.warnings.clone(),
            introduction: self.settings.is_demo.then(demo::introduction),
            names: self.leaderboard_names(),
            ..Page::default()
        }
    }

    pub fn student_page(&self, place: usize) -> Page {
        let members =
            Vec::from_iter(self.grading.ranking[place].members.iter().map(Identity::label));
        let members = (!members.is_empty()).then(|| format!("Members: {}", members.join(", ")));
        let wording = if self.settings.is_handout { for_handout } else { for_page };
        Page {
            html: pages::student_page(&self.grading, place, wording),
            remarks: Vec::from_iter(members),
            ..Page::default()
        }
    }

    pub fn grades_file(&self) -> Result<Answer> {
        let grading = self.settled()?;
        let is_at_stake = grading.notices.iter().any(|notice| notice.stake() == Stake::Grade);
        let reminder = is_at_stake.then(|| "before you upload, read the red warnings below".into());
        let advice = self.notices(|notice| {
            matches!(notice.kind, NoticeKind::NothingChanges | NoticeKind::HowToUpload)
        });
        Ok(Answer::File {
            name: GRADES_FILE,
            bytes: upload::grades_file(grading)?.into(),
            warnings: reminder.into_iter().chain(advice).collect(),
        })
    }

    pub fn feedback_zip(&self, send: Sender) -> Result<Answer> {
        let grading = self.settled()?;
        let counter = Counter::new("Writing the feedback pages", send);
        counter.expect(grading.ranking.len());
        Ok(Answer::File {
            name: FEEDBACK_ZIP,
            bytes: pages::feedback_zip(grading, &|| counter.advance())?,
            warnings: self.notices(|notice| notice.kind == NoticeKind::NoPageInZip),
        })
    }

    fn settled(&self) -> Result<&Grading> {
        self.whole_suite.clone()?;
        match self.grading.looks_like_a_class {
            true => Err(Error::new("the question about the layout is still open")),
            false => Ok(&self.grading),
        }
    }

    fn notices(&self, is_wanted: impl Fn(&Notice) -> bool) -> Vec<String> {
        worded(self.grading.notices.iter().filter(|it| is_wanted(it)).map(notices::with_students))
    }

    fn leaderboard_names(&self) -> Vec<Vec<String>> {
        let present = self.grading.ranking.iter().map(|graded| {
            graded.members.iter().map(Identity::label).chain([graded.label()]).collect()
        });
        let absent = self.grading.absent().into_iter().map(|row| vec![row.identity().label()]);
        present.chain(absent).collect()
    }

    fn summary(&self) -> String {
        let grading = &self.grading;
        let submissions = counted(grading.ranking.len(), "submission");
        let cases = counted(grading.rubric.cases.len(), "case");
        let demo = if self.settings.is_demo { "Sample data. " } else { "" };
        let mut summary = format!("{demo}Graded {submissions} on {cases}.");
        let layout = grading.layout.filter(|_| !grading.is_one_student());
        summary.extend(layout.map(|layout| format!(" Layout: {}.", layout.name())));
        let assignment = grading.roster.as_ref().and_then(Roster::assignment);
        summary.extend(assignment.map(|title| format!(" Assignment: {}.", printable(title))));
        summary
    }
}

fn read_roster(files: &Files, assignment: Option<&str>) -> Result<Option<Roster>, GradeError> {
    match &files[..] {
        [] => Ok(None),
        [(name, bytes)] => Roster::read(name, bytes, assignment).map(Some),
        several => {
            let cause = format!("a roster is one file, but {} were chosen", several.len());
            Err(Error::new(cause).into())
        }
    }
}
