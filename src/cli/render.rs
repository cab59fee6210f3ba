use std::path::PathBuf;

use super::check::{check_path, load_beside_plan};
use super::flags::PlanFlags;
use super::{Status, console, outputs};
use crate::error::{Error, Result};
use crate::formats::files;
use crate::report::svg::{self, Shown};

#[derive(clap::Args)]
#[command(after_help = "\
An invalid plan is drawn with its stray pieces marked. Without a plan, voter density is drawn.

Example:
  disparity render 01.txt 01.out --out 01.svg")]
pub struct Args {
    /// The instance
    input: PathBuf,
    /// The plan, or - for standard input
    output: Option<PathBuf>,
    /// The picture to write
    #[arg(long, value_name = "FILE.svg")]
    out: PathBuf,
    #[command(flatten)]
    plan: PlanFlags,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        outputs::require_safe(
            [&self.out],
            &self.output.iter().chain([&self.input]).cloned().collect::<Vec<_>>(),
        )?;
        // This also protects a plan that was meant as OUTPUT, and follows --out by mistake.
        if self.out.extension().is_some_and(|extension| !extension.eq_ignore_ascii_case("svg")) {
            return Err(
                Error::new("the picture is SVG, so its name must end in .svg").in_file(&self.out)
            );
        }
        let instance = &load_beside_plan(
            &self.input,
            self.output.as_deref(),
            &self.plan.graph.overrides(None),
        )?
        .instance;
        let numbering = self.plan.numbering();
        let checked =
            self.output.as_ref().map(|path| check_path(instance, path, numbering)).transpose()?;
        let (outcome, plan) = checked.map(|checked| (checked.outcome, checked.plan)).unzip();
        let plan = plan.flatten();
        if let Some(Err(invalid)) = &outcome {
            if plan.is_none() {
                return Err(Error::new(format!("cannot draw the plan: {}", invalid.summary())));
            }
            console::note(&format!("the plan is invalid: {}", invalid.summary()));
        }
        let shown = plan.as_ref().map(|plan| Shown { plan, numbering });
        files::write(
            &self.out,
            svg::picture(instance, shown, &svg::heading(instance, outcome.as_ref())).into_string()
                + "\n",
        )?;
        Ok(Status::Done)
    }
}
