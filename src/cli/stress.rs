//! `disparity stress`: looking for a small instance on which a solver fails.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::console;
use super::flags::seconds;
use super::generate::command_line;
use super::interrupt::Interrupt;
use super::outputs::Guard;
use super::solver_flags::SolverFlags;
use super::status::Status;
use crate::error::{Error, Result};
use crate::formats::contest::{write_instance, write_plan};
use crate::formats::files;
use crate::formats::plan::Numbering;
use crate::generate::Family;
use crate::generate::extremes::Scope;
use crate::report::stress as report;
use crate::running::shell::Shell;
use crate::solve::MAX_SMALL_PROVINCES;
use crate::stress::{Failure, Finding, Schedule, Tester, search, shrink};

const INSTANCE: &str = "smallest.txt";
const OUTPUT: &str = "smallest.out";
const BETTER_PLAN: &str = "better.out";
const EXPLANATION: &str = "explanation.log";

#[derive(clap::Args)]
#[command(after_help = "\
It tries small random instances, then the combinations of the contest's limits, then large random \
instances. On a failure it shrinks the instance, exits with 1, and leaves smallest.txt, the solver's \
smallest.out and explanation.log in DIR. A failure that does not repeat is reported as flaky.

Example:
  disparity stress --out failure --time-limit 2 -- ./solver")]
pub struct Args {
    /// Where a failure is left
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Also fail on a plan that is not optimal; only instances with a known optimum are tried
    #[arg(long)]
    optimal: bool,
    /// How many instances to try [default: enough for every combination, about 730]
    #[arg(long, value_name = "C", value_parser = clap::value_parser!(u64).range(1..))]
    count: Option<u64>,
    /// The seed of the instances
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// Families to try, separated by commas [default: all]
    #[arg(long, value_name = "F", value_delimiter = ',', hide_possible_values = true)]
    family: Vec<Family>,
    /// The height and width that the instances grow to
    #[arg(long, value_name = "BLOCKS", default_value_t = 200, value_parser = clap::value_parser!(u16).range(1..=200))]
    max_side: u16,
    /// Stop shrinking after this long
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    shrink_time: Duration,
    #[command(flatten)]
    solver: SolverFlags,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let written = [INSTANCE, OUTPUT, BETTER_PLAN, EXPLANATION].map(|name| self.out.join(name));
        Guard::default().files(&written)?;
        if let Some(earlier) = written.iter().find(|path| path.exists()) {
            return Err(Error::new("an earlier failure is here, and is not overwritten")
                .in_file(earlier)
                .with_hint("name a new folder, or remove this one first"));
        }
        let families =
            if self.family.is_empty() { Family::ALL.to_vec() } else { self.family.clone() };
        let solved_up_to = self.optimal.then_some(MAX_SMALL_PROVINCES);
        let scope = Scope { families, longest_side: self.max_side.into(), solved_up_to };
        let schedule = Schedule::new(scope, self.seed, self.count);
        let interrupt = Interrupt::install()?;
        let solver = &self.solver.solver(Numbering::FromOne, &interrupt.stop);
        let tester = Tester { solver, must_be_optimal: self.optimal };

        let bar = console::progress_bar(schedule.count(), console::COUNTING);
        let search = search(&tester, &schedule, || bar.inc(1))?;
        bar.finish_and_clear();
        let Some(finding) = search.finding else {
            console::print(&report::no_failure(&search, &schedule))?;
            return Ok(if search.is_interrupted { interrupt.status() } else { Status::Done });
        };
        self.examine(&tester, finding, search.passed + search.skipped + 1)?;
        Ok(Status::Failed)
    }

    fn examine(&self, tester: &Tester, finding: Finding, number: u64) -> Result<()> {
        let origin = command_line(&[finding.recipe.family], &finding.recipe.options());
        let news = format!("instance {number} fails ({})", finding.failure.instance.sizes());
        if finding.repeats.is_flaky() {
            console::note(&format!("{news}, but not every time"));
            let origin = format!("Made by: {origin}");
            return self.leave(&finding.failure, report::flaky(&finding), &origin);
        }
        console::note(&format!("{news}; shrinking it"));
        let bar = console::progress_bar(0, "{spinner} {elapsed}");
        let shrunk = shrink(tester, finding, self.max_side.into(), self.shrink_time)?;
        bar.finish_and_clear();
        let ending =
            if shrunk.is_cut_short { " (shrinking was cut short; see --shrink-time)" } else { "" };
        let origin = format!("Shrunk from: {origin}{ending}");
        self.leave(&shrunk.failure, report::shrunk(&shrunk), &origin)
    }

    /// Writes the files, and prints `text` with where they are.
    fn leave(&self, failure: &Failure, mut text: String, origin: &str) -> Result<()> {
        let path = |name: &str| self.out.join(name);
        files::write(&path(INSTANCE), write_instance(&failure.instance).unwrap_or_default())?;
        files::write(&path(OUTPUT), &failure.attempt.output)?;
        text +=
            &format!("\nInstance: {}\nOutput: {}\n", shown(&path(INSTANCE)), shown(&path(OUTPUT)));
        if let Some((plan, _)) = &failure.better {
            files::write(&path(BETTER_PLAN), write_plan(plan))?;
            text += &format!("Better plan: {}\n", shown(&path(BETTER_PLAN)));
        }
        let words = self.solver.words();
        let words: Vec<_> = words.iter().map(|word| Shell::NATIVE.quote(word)).collect();
        text += &format!(
            "{origin}\nReproduce: disparity run {} {}\n",
            shown(&path(INSTANCE)),
            words.join(" ")
        );
        files::write(&path(EXPLANATION), &text)?;
        console::print(&text)
    }
}

/// A path as it can be pasted into a shell.
fn shown(path: &Path) -> String {
    Shell::NATIVE.quote(&path.to_string_lossy())
}
