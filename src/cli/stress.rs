use std::path::{Path, PathBuf};
use std::time::Duration;

use super::flags::seconds;
use super::generate::command_line;
use super::interrupt::Interrupt;
use super::solver_flags::SolverFlags;
use super::{Status, console};
use crate::error::{Error, Result};
use crate::formats::contest::{write_instance, write_plan};
use crate::formats::files;
use crate::formats::plan::Numbering;
use crate::generate::{Family, GenerateOptions};
use crate::report::stress::explanation;
use crate::stress::{Failure, Schedule, Search, Stress};
use crate::text::{counted, printable};

const INSTANCE: &str = "smallest.txt";
const OUTPUT: &str = "smallest.out";
const BETTER_PLAN: &str = "better.out";
const EXPLANATION: &str = "explanation.log";

#[derive(clap::Args)]
#[command(after_help = "\
On a failure it shrinks the instance, exits with 1, and leaves smallest.txt, the solver's \
smallest.out and explanation.log in DIR.

Example:
  disparity stress --out failure --time-limit 2 -- ./solver")]
pub struct Args {
    /// How many instances to try
    #[arg(long, value_name = "C", default_value_t = 200, value_parser = clap::value_parser!(u64).range(1..))]
    count: u64,
    /// The seed of the instances
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// Where a failure is left
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Also fail on a plan that is not optimal; only instances with a known optimum are tried
    #[arg(long)]
    optimal: bool,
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
        let mut written = [INSTANCE, OUTPUT, BETTER_PLAN, EXPLANATION]
            .into_iter()
            .map(|name| self.out.join(name));
        if let Some(earlier) = written.find(|path| path.exists()) {
            return Err(Error::new("an earlier failure is here, and is not overwritten")
                .in_file(earlier)
                .with_hint("name a new folder, or remove this one first"));
        }
        super::outputs::require_safe([&self.out.join(INSTANCE)], &[])?;
        let families =
            if self.family.is_empty() { Family::ALL.to_vec() } else { self.family.clone() };
        let schedule = Schedule {
            count: self.count,
            seed: self.seed,
            families,
            longest_side: self.max_side.into(),
        };
        let interrupt = Interrupt::install()?;
        let solver = &self.solver.solver(Numbering::FromOne, &interrupt.stop);
        let stress = Stress { solver, must_be_optimal: self.optimal };

        let bar = console::progress_bar(self.count, console::COUNTING);
        let search = stress.search(&schedule, || bar.inc(1));
        bar.finish_and_clear();
        let (passed, status) = match search? {
            Search::AllPassed => (self.count, Status::Done),
            Search::Stopped { passed } => (passed, interrupt.status()),
            Search::Failed { passed, options, failure } => {
                console::note(&format!(
                    "instance {} fails ({}); shrinking it",
                    passed + 1,
                    failure.instance.sizes()
                ));
                let (smallest, is_minimal) = stress.shrink(failure, self.shrink_time)?;
                self.leave(&smallest, &options, is_minimal)?;
                return Ok(Status::Failed);
            }
        };
        console::print(&format!("no failure in {}\n", counted(passed, "instance")))?;
        Ok(status)
    }

    fn leave(&self, failure: &Failure, origin: &GenerateOptions, is_minimal: bool) -> Result<()> {
        let path = |name: &str| self.out.join(name);
        files::write(&path(INSTANCE), write_instance(&failure.instance).unwrap_or_default())?;
        files::write(&path(OUTPUT), &failure.attempt.output)?;
        let mut text = explanation(failure);
        text +=
            &format!("\nInstance: {}\nOutput: {}\n", shown(&path(INSTANCE)), shown(&path(OUTPUT)));
        if let Some((plan, _)) = &failure.better {
            files::write(&path(BETTER_PLAN), write_plan(plan))?;
            text += &format!("Better plan: {}\n", shown(&path(BETTER_PLAN)));
        }
        let ending = if is_minimal { "" } else { " (shrinking was cut short; see --shrink-time)" };
        text += &format!("Shrunk from: {}{ending}\n", command_line(&[origin.family], origin));
        let words = self.solver.words();
        let solver = shlex::try_join(words.iter().map(String::as_str)).unwrap_or_default();
        text += &format!(
            "Reproduce: disparity run {} {}\n",
            shown(&path(INSTANCE)),
            solver.split('\n').map(printable).collect::<Vec<_>>().join("\n")
        );
        files::write(&path(EXPLANATION), &text)?;
        console::print(&text)
    }
}

/// A path as it can be pasted into a shell.
fn shown(path: &Path) -> String {
    printable(&shlex::try_quote(&path.to_string_lossy()).unwrap_or_default())
}
