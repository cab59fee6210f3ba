use std::path::PathBuf;

use serde::Serialize;

use super::flags::{PlanFlags, ThresholdFlags};
use super::{COULD_NOT_WORK, Status, console, outputs, report_error};
use crate::error::{Error, Result};
use crate::formats::{files, json};
use crate::grading::grade::{Graded, Grader};
use crate::report::grading::{csv, html, table};
use crate::report::svg::{self, Shown};
use crate::running::saved_run::FORMAT;
use crate::suite::{CaseFile, open_suite};
use crate::text::{listed, printable};

#[derive(clap::Args)]
#[command(after_help = "\
Plans are matched to cases by name, at any depth: 01.txt, 01.out, 01.ans, output_01.txt.

Examples:
  disparity grade suite my-plans
  disparity grade suite class/*.zip --csv > grades.csv")]
pub struct Args {
    /// A folder of instances, with an optional suite.toml
    suite: PathBuf,
    /// Folders or zips of plans
    #[arg(required = true)]
    submission: Vec<PathBuf>,
    /// Exit with 1 if any submission's total is below N
    #[arg(long, value_name = "N")]
    min_points: Option<u64>,
    /// Print the results as JSON
    #[arg(long)]
    json: bool,
    /// Print the results as CSV, one row a submission
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Also write a page with maps
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    #[command(flatten)]
    thresholds: ThresholdFlags,
    #[command(flatten)]
    plan: PlanFlags,
}

#[derive(Serialize)]
struct Grading<'a> {
    format: u64,
    submissions: &'a [Graded],
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let suite = open_suite(&self.suite, &self.plan.graph.overrides(self.thresholds.scale()?))?;
        if self.html.is_some() {
            let inputs =
                suite.iter().flat_map(CaseFile::inputs).chain(self.submission.iter().cloned());
            outputs::require_safe(&self.html, &inputs.collect::<Vec<_>>())?;
        }
        let grader = Grader::new(&suite, self.plan.numbering())?;
        if self.min_points.is_some() && grader.tasks.iter().all(|task| task.scale.is_none()) {
            let error = Error::new("--min-points needs thresholds, and no case has any")
                .in_file(&self.suite);
            return Err(error.with_hint("pass --x and --y, or write a suite.toml"));
        }
        let ranking = grader.grade_all(&self.submission);
        match (self.json, self.csv) {
            (true, _) => {
                console::print(&json::write(&Grading { format: FORMAT, submissions: &ranking }))
            }
            (_, true) => console::print(&csv::grading(&ranking)),
            _ => console::print_styled(&table::grading(&ranking)),
        }?;
        if let Some(path) = &self.html {
            let draw = |submission: usize, case: usize| {
                let plan = &grader.plan(&ranking[submission].path, case)?;
                Some(svg::picture(
                    &grader.tasks[case].instance,
                    Some(Shown { plan, numbering: self.plan.numbering() }),
                    &[],
                ))
            };
            files::write(path, html::grading(&ranking, &draw))?;
        }
        Ok(self.status(&ranking))
    }

    fn status(&self, ranking: &[Graded]) -> Status {
        // A broken zip is its author's result. A path to nothing is the grader's own mistake.
        let absent =
            ranking.iter().filter(|graded| !graded.errors.is_empty() && !graded.path.exists());
        let absent: Vec<_> = absent
            .map(|graded| Error::new("there is no such submission").in_file(&graded.path))
            .collect();
        if !absent.is_empty() {
            absent.iter().for_each(report_error);
            return Status::Code(COULD_NOT_WORK);
        }
        let Some(least) = self.min_points else { return Status::Done };
        let short = ranking.iter().filter(|graded| graded.total_points < Some(least));
        let short = listed(short.map(|graded| printable(&graded.name)));
        if !short.is_empty() {
            console::note(&format!("below {least} points: {short}"));
        }
        Status::failed_if(!short.is_empty())
    }
}
