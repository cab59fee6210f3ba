//! `disparity check`: the verdict on one plan.

use std::path::{Path, PathBuf};

use super::console;
use super::flags::{PlanFlags, ThresholdFlags};
use super::status::Status;
use crate::check::{Checked, Source, check_field, check_file, warning};
use crate::formats::files;
use crate::formats::plan::{Numbering, longest_plan};
use crate::model::Instance;
use crate::report::check::CheckReport;
use crate::solve::bound;
use crate::suite::{Case, CaseFile, Overrides};
use crate::support::error::{Error, Result};

#[derive(clap::Args)]
#[command(after_help = "\
Thresholds come from the first of: flags; a suite.toml beside the input; the input's last line; the \
official table, if the input is called 01 to 05.

Examples:
  disparity check sample.txt plan.txt --x 1.5 --y 3
  ./solver < 01.txt | disparity check 01.txt -
  disparity check counties.json plan.csv --districts 4 --voters-field TOTPOP
  disparity check counties.json --districts 4 --voters-field TOTPOP --district-field CD")]
pub struct Args {
    /// The instance
    input: PathBuf,
    /// The plan, or - for standard input. Leave it out for a plan in a graph's --district-field
    output: Option<PathBuf>,
    /// Ignored; `oj test --judge-command` passes the expected output here
    answer: Option<PathBuf>,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    thresholds: ThresholdFlags,
    #[command(flatten)]
    plan: PlanFlags,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let overrides = self.plan.graph.overrides(self.thresholds.given()?);
        let case = load_beside_plan(&self.input, self.output.as_deref(), &overrides)?;
        let outcome = &check_plan(
            &case.instance,
            &self.input,
            self.output.as_deref(),
            self.plan.numbering(),
        )?
        .outcome;
        if let Some(warning) = warning(outcome) {
            console::warn(warning.clone());
        }
        let lower_bound = outcome.is_ok().then(|| bound::quick(&case.instance));
        let island_note = case.instance.island_note();
        let report =
            CheckReport { outcome, thresholds: case.thresholds.as_ref(), lower_bound, island_note };
        if self.json {
            console::print(&report.json())
        } else {
            console::print_styled(&report.text())
        }?;
        Ok(Status::failed_if(outcome.is_err()))
    }
}

/// Loads the instance, and notices if it has been given in the plan's place.
pub fn load_beside_plan(input: &Path, plan: Option<&Path>, overrides: &Overrides) -> Result<Case> {
    if files::is_stdin(input) && plan.is_some_and(files::is_stdin) {
        return Err(Error::new("the instance and the plan cannot both come from standard input"));
    }
    let load = |path: &Path| CaseFile::alone(path, overrides)?.load();
    load(input).map_err(|error| {
        match plan.filter(|&plan| input.exists() && plan.is_file() && load(plan).is_ok()) {
            Some(plan) => error.with_hint(format!(
                "the two files look swapped: {} is an instance, and that comes first",
                plan.display()
            )),
            None => error,
        }
    })
}

/// The plan in its own file or, without one, in a node field of the `input`.
pub fn check_plan(
    instance: &Instance,
    input: &Path,
    plan: Option<&Path>,
    numbering: Numbering,
) -> Result<Checked> {
    let name = files::shown(input);
    match plan {
        Some(plan) => check_path(instance, plan, numbering),
        None => check_field(instance, Source { name: Some(name), numbering })
            .map_err(|error| error.in_file(name)),
    }
}

pub fn check_path(instance: &Instance, plan: &Path, numbering: Numbering) -> Result<Checked> {
    let bytes = files::read_up_to(plan, longest_plan(instance))?;
    Ok(check_file(instance, &bytes, Source { name: Some(files::shown(plan)), numbering }))
}
