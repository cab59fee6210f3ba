//! `disparity grade`: its flags, and the files that it reads and writes.

mod feedback;
mod notices;
mod threads;

use std::path::PathBuf;
use std::sync::Arc;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use self::feedback::Feedback;
use self::notices::Notices;
use super::console;
use super::flags::{PlanFlags, ThresholdFlags};
use super::outputs::Guard;
use super::status::{COULD_NOT_WORK, Status, report_error};
use crate::formats::files;
use crate::grading::report::{csv, json, pages, table, upload};
use crate::grading::{
    Decisions, Effect, GradeError, Graded, Grading, Input, Layout, MAX_SHEET_BYTES, Options,
    Progress, Roster, Rubric,
};
use crate::harness::running::saved_run::FORMAT;
use crate::suite::{CaseFile, open_suite};
use crate::support::error::{Error, Result};
use crate::support::text::{counted, listed, printable};

#[derive(clap::Args)]
#[command(after_help = "\
Plans are matched to cases by name, at any depth: 01.txt, 1.out, output_01.txt, my_01_final.txt.

Examples:
  disparity grade suite download.zip --roster worksheet.csv --grades upload.csv --feedback feedback.zip
  disparity grade suite download.zip --feedback pages --html class.html
  disparity grade suite download.zip --decisions decisions.csv
  disparity grade suite hand-ins --class
  disparity grade suite my-plans")]
pub struct Args {
    /// A folder of instances, with an optional suite.toml
    suite: PathBuf,
    /// A course site's download, or each student's folder, zip or tar of plans
    #[arg(required = true)]
    submission: Vec<PathBuf>,
    /// Take each folder or archive in SUBMISSION as one student's
    #[arg(long)]
    class: bool,
    /// How SUBMISSION is divided among students [default: worked out from its names]
    #[arg(long, value_parser = layout_parser())]
    layout: Option<Layout>,
    /// Moodle's grading worksheet or Canvas's gradebook, for names and absent students
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
    /// Which assignment of the gradebook is being graded
    #[arg(long, value_name = "TITLE", requires = "roster")]
    assignment: Option<String>,
    /// A table of your decisions: which file is graded, a file sent by e-mail, a changed total
    #[arg(long, value_name = "FILE")]
    decisions: Option<PathBuf>,
    /// Also write the grades: for the site to import with --roster, and otherwise for Excel
    #[arg(long, value_name = "FILE")]
    grades: Option<PathBuf>,
    /// Also write a page for each student, into a folder or into a zip that Moodle can import
    #[arg(long, value_name = "DIR|FILE.zip")]
    feedback: Option<PathBuf>,
    /// Print the results as CSV, one row a submission
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Print the results as JSON
    #[arg(long)]
    json: bool,
    /// Also write a page on the whole class, with maps
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// Exit with 1 if any final total is below N
    #[arg(long, value_name = "N")]
    min_points: Option<u64>,
    #[command(flatten)]
    thresholds: ThresholdFlags,
    #[command(flatten)]
    plan: PlanFlags,
}

fn layout_parser() -> impl TypedValueParser<Value = Layout> {
    PossibleValuesParser::new(Layout::ALL.map(Layout::name))
        .map(|name| Layout::from_name(&name).unwrap_or_default())
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        match self.grade() {
            Ok((grading, guard)) => self.report(&grading, guard),
            Err(GradeError::Failed(error)) => Err(error),
            Err(doubt) => {
                console::error(&doubt.message());
                Ok(Status::Code(COULD_NOT_WORK))
            }
        }
    }

    fn grade(&self) -> Result<(Grading, Guard), GradeError> {
        if self.class && self.layout == Some(Layout::Single) {
            return Err(Error::new("--class and --layout single contradict each other").into());
        }
        // Without these flags, the other submissions are still graded and shown.
        if let Some(error) = self.missing_submissions().next()
            && (self.roster.is_some() || self.grades.is_some())
        {
            return Err(error.into());
        }
        threads::start();
        let suite = open_suite(&self.suite, &self.plan.graph.overrides(self.thresholds.given()?))?;
        let decisions = self.decisions.as_deref().map(Decisions::read).transpose()?;
        let guard = self.guard(&suite, decisions.as_ref())?;
        let read_roster = |path: &PathBuf| {
            let name = files::shown(path).to_string_lossy();
            Roster::read(
                &name,
                &files::read_up_to(path, MAX_SHEET_BYTES)?,
                self.assignment.as_deref(),
            )
        };
        let roster = self.roster.as_ref().map(read_roster).transpose()?;
        let rubric = Rubric::new(&suite, self.plan.numbering())?;
        if self.min_points.is_some() && rubric.full_points().is_none() {
            let error = Error::new("--min-points needs thresholds, and no case has any")
                .in_file(&self.suite);
            return Err(error.with_hint("`disparity calibrate SUITE` chooses them").into());
        }
        let inputs: Vec<_> = self.submission.iter().cloned().map(Input::Path).collect();
        let grades_file = self.grades.as_ref().map(|path| path.to_string_lossy().into_owned());
        let options =
            Options { layout: self.layout, is_class: self.class, roster, decisions, grades_file };
        let bar = console::progress_bar(0, console::COUNTING).with_message("submissions");
        let grading =
            Grading::new(Arc::new(rubric), &inputs, options, &|progress| match progress {
                Progress::Found(count) => bar.inc_length(count as u64),
                Progress::Graded => bar.inc(1),
            })?;
        Ok((grading, guard))
    }

    fn guard(&self, suite: &[CaseFile], decisions: Option<&Decisions>) -> Result<Guard> {
        let supplied = decisions.into_iter().flat_map(Decisions::supplied_paths);
        let guard = Guard::of_suite(&self.suite, suite).reading(&self.decisions).reading(supplied);
        let mut guard = guard.reading(&self.submission).reading(&self.roster);
        guard.files(self.html.iter().chain(&self.grades))?;
        self.feedback.iter().try_for_each(|path| feedback::declare(path, &mut guard))?;
        Ok(guard)
    }

    /// Whatever can be refused is refused before anything is printed or written.
    fn report(&self, grading: &Grading, mut guard: Guard) -> Result<Status> {
        let grades = self.grades.as_ref().map(|_| upload::grades_file(grading)).transpose()?;
        let feedback =
            self.feedback.as_deref().map(|path| Feedback::prepare(path, grading, &mut guard));
        let feedback = feedback.transpose()?;
        let has_zip = self.feedback.as_deref().is_some_and(feedback::is_zip);
        let notices = Notices::choose(grading, self.grades.is_some(), has_zip);
        if self.json || self.csv {
            let text =
                if self.json { json::grading(grading, FORMAT) } else { csv::grading(grading) };
            console::print(&text)?;
            notices.warn();
        } else {
            // What is at stake stands right below the table, above the notes on single files.
            let text = table::grading(grading);
            let (table, notes) = text.split_at(text.find("\n\n").map_or(0, |end| end + 2));
            console::print_styled(table)?;
            notices.warn();
            console::print_styled(notes)?;
        }
        notices.advise();
        if let Some(path) = &self.html {
            files::write(path, pages::class_page(grading))?;
        }
        if let Some((path, grades)) = self.grades.as_ref().zip(grades) {
            files::write(path, grades)?;
            let count = match grading.roster {
                Some(_) => grading.grades_with(Effect::is_sent).len(),
                None => grading.ranking.len(),
            };
            let path = printable(&path.to_string_lossy());
            console::note(&format!("wrote {} to {path}", counted(count, "grade")));
        }
        if let Some(feedback) = feedback {
            feedback.write(grading)?;
        }
        Ok(self.status(&grading.ranking))
    }

    /// A broken zip is its author's result. A path to nothing is the grader's own mistake.
    fn missing_submissions(&self) -> impl Iterator<Item = Error> {
        let missing = self.submission.iter().filter(|path| !path.exists());
        missing.map(|path| Error::new("there is no such submission").in_file(path))
    }

    fn status(&self, ranking: &[Graded]) -> Status {
        if self.missing_submissions().inspect(report_error).count() > 0 {
            return Status::Code(COULD_NOT_WORK);
        }
        let Some(min_points) = self.min_points else { return Status::Done };
        let short = ranking.iter().filter(|graded| graded.final_points < Some(min_points.into()));
        let short = listed(short.map(Graded::label));
        if !short.is_empty() {
            console::note(&format!("below {min_points} points: {short}"));
        }
        Status::failed_if(!short.is_empty())
    }
}
