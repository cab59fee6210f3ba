//! `disparity render`: draws an instance or a plan as SVG.

use std::path::PathBuf;

use super::check::{check_plan, load_beside_plan};
use super::console;
use super::flags::PlanFlags;
use super::outputs::Guard;
use super::status::Status;
use crate::formats::files;
use crate::formats::plan::node_field;
use crate::report::svg::{self, Shown};
use crate::support::error::{Error, Result};
use crate::support::message::{Message, for_command};

#[derive(clap::Args)]
#[command(after_help = "\
An invalid plan is drawn with its stray pieces marked. Without a plan, voter density is drawn.

Examples:
  disparity render 01.txt 01.out --out 01.svg
  disparity render counties.json --districts 4 --voters-field TOTPOP --district-field CD --out cd.svg")]
pub struct Args {
    /// The instance
    input: PathBuf,
    /// The plan, or - for standard input. Leave it out for a plan in a graph's --district-field
    output: Option<PathBuf>,
    /// The picture to write
    #[arg(long, value_name = "FILE.svg")]
    out: PathBuf,
    #[command(flatten)]
    plan: PlanFlags,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        Guard::default().reading([&self.input]).reading(&self.output).files([&self.out])?;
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
        // In suite.toml, the name may be meant for the columns of tables alone.
        let has_plan = self.output.is_some()
            || self.plan.graph.read_options().district_field.is_some()
            || node_field::find(instance).is_ok();
        let check = || check_plan(instance, &self.input, self.output.as_deref(), numbering);
        let checked = has_plan.then(check).transpose()?;
        let (outcome, plan) = checked.map(|checked| (checked.outcome, checked.plan)).unzip();
        let plan = plan.flatten();
        if let Some(Err(invalid)) = &outcome {
            if plan.is_none() {
                return Err(Error::new(
                    Message::from("cannot draw the plan: ") + invalid.summary(),
                ));
            }
            console::note(&format!("the plan is invalid: {}", invalid.summary().line(for_command)));
        }
        let shown = plan.as_ref().map(|plan| Shown { plan, numbering });
        files::write(
            &self.out,
            svg::Drawer::new(instance)
                .picture(shown, &svg::heading(instance, outcome.as_ref()))
                .into_string()
                + "\n",
        )?;
        Ok(Status::Done)
    }
}
