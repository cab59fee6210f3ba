mod pages;
mod threads;

use std::path::PathBuf;

use serde::Serialize;

use super::flags::{PlanFlags, ThresholdFlags};
use super::status::{COULD_NOT_WORK, Status, report_error};
use super::{console, outputs};
use crate::error::{Error, Result};
use crate::formats::json;
use crate::grading::{Graded, Grading, Progress, Rubric};
use crate::report::grading::{csv, table};
use crate::running::saved_run::FORMAT;
use crate::suite::{CaseFile, open_suite};
use crate::text::{listed, printable};

#[derive(clap::Args)]
#[command(after_help = "\
Plans are matched to cases by name, at any depth: 01.txt, 1.out, output_01.txt, 01/output.txt.

Examples:
  disparity grade suite moodle-download.zip --feedback feedback --csv > grades.csv
  disparity grade suite hand-ins --class
  disparity grade suite my-plans")]
pub struct Args {
    /// A folder of instances, with an optional suite.toml
    suite: PathBuf,
    /// A download from Moodle or Canvas, or each student's folder, zip or tar of plans
    #[arg(required = true)]
    submission: Vec<PathBuf>,
    /// Take each folder or archive in SUBMISSION as one student's
    #[arg(long)]
    class: bool,
    /// Also write a page for each student into this folder
    #[arg(long, value_name = "DIR")]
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
    /// Exit with 1 if any submission's total is below N
    #[arg(long, value_name = "N")]
    min_points: Option<u64>,
    #[command(flatten)]
    thresholds: ThresholdFlags,
    #[command(flatten)]
    plan: PlanFlags,
}

#[derive(Serialize)]
struct Json<'a> {
    format: u64,
    submissions: &'a [Graded],
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        threads::start();
        let suite = open_suite(&self.suite, &self.plan.graph.overrides(self.thresholds.scale()?))?;
        self.require_safe_outputs(&suite)?;
        let rubric = Rubric::new(&suite, self.plan.numbering())?;
        if self.min_points.is_some() && rubric.tasks.iter().all(|task| task.scale.is_none()) {
            let error = Error::new("--min-points needs thresholds, and no case has any")
                .in_file(&self.suite);
            return Err(error.with_hint("`disparity calibrate SUITE` chooses them"));
        }
        let grading = self.grade(&rubric)?;
        let ranking = &grading.ranking;
        match (self.json, self.csv) {
            (true, _) => {
                console::print(&json::write(&Json { format: FORMAT, submissions: ranking }))
            }
            (_, true) => console::print(&csv::grading(ranking)),
            _ => console::print_styled(&table::grading(ranking)),
        }?;
        warn(&grading);
        if let Some(path) = &self.html {
            pages::write_class_page(path, &grading)?;
        }
        if let Some(folder) = &self.feedback {
            pages::write_feedback(folder, &grading)?;
        }
        Ok(self.status(ranking))
    }

    fn require_safe_outputs(&self, suite: &[CaseFile]) -> Result<()> {
        if self.html.is_some() {
            let inputs =
                suite.iter().flat_map(CaseFile::inputs).chain(self.submission.iter().cloned());
            outputs::require_safe(&self.html, &inputs.collect::<Vec<_>>())?;
        }
        self.feedback
            .iter()
            .try_for_each(|it| outputs::require_folder_outside(it, &self.submission))
    }

    fn grade<'a>(&'a self, rubric: &'a Rubric) -> Result<Grading<'a>> {
        let bar = console::progress_bar(0, console::COUNTING).with_message("submissions");
        Grading::new(rubric, &self.submission, self.class, &|progress| match progress {
            Progress::Found(count) => bar.inc_length(count as u64),
            Progress::Graded => bar.inc(1),
        })
    }

    fn status(&self, ranking: &[Graded]) -> Status {
        // A broken zip is its author's result. A path to nothing is the grader's own mistake.
        let absent: Vec<_> = (self.submission.iter().filter(|path| !path.exists()))
            .map(|path| Error::new("there is no such submission").in_file(path))
            .collect();
        if !absent.is_empty() {
            absent.iter().for_each(report_error);
            return Status::Code(COULD_NOT_WORK);
        }
        let Some(least) = self.min_points else { return Status::Done };
        let short = ranking.iter().filter(|graded| graded.total_points < Some(least));
        let short = listed(short.map(Graded::label));
        if !short.is_empty() {
            console::note(&format!("below {least} points: {short}"));
        }
        Status::failed_if(!short.is_empty())
    }
}

fn warn(grading: &Grading) {
    if !grading.strays.is_empty() {
        let strays = listed(grading.strays.iter().map(|path| printable(&path.to_string_lossy())));
        console::note(&format!("not graded, as it belongs to no student: {strays}"));
    }
    if grading.looks_like_a_class {
        console::warn(
            "this looks like a class, but was graded as one submission\n  \
             hint: pass --class to grade each folder or archive in it by itself",
        );
    }
}
