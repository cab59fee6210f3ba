//! `disparity stress`: looking for a small instance on which a solver fails.

use std::path::PathBuf;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use super::console;
use super::flags::{seconds, thread_count};
use super::generate::command_line;
use super::interrupt::Interrupt;
use super::outputs::Guard;
use super::solver_flags::SolverFlags;
use super::status::Status;
use crate::formats::contest::{write_instance, write_plan};
use crate::formats::files;
use crate::formats::plan::Numbering;
use crate::generate::Family;
use crate::generate::extremes::Scope;
use crate::harness::report::stress as report;
use crate::harness::running::shell::Shell;
use crate::harness::stress::{Failure, Finding, INSTANCE_FILE, Schedule, Tester, search, shrink};
use crate::solve::MAX_SMALL_PROVINCES;
use crate::support::error::{Error, Result};

const ORIGINAL: &str = "original.txt";
const OUTPUT: &str = "smallest.out";
const BETTER_PLAN: &str = "better.out";
const BETTER_RUN: &str = "better.json";
const EXPLANATION: &str = "explanation.log";
/// So many runs are likely to show a flaky failure again.
const FLAKY_REPEATS: usize = 20;

#[derive(clap::Args)]
#[command(after_help = "\
It tries small random instances, then the combinations of the contest's limits, then large random \
instances. On a failure it shrinks the instance, exits with 1, and leaves smallest.txt, the solver's \
smallest.out and explanation.log in DIR. A failure that does not repeat is reported as flaky.

Without --out or the command, the table [stress] of ./disparity.toml fills in what is not given. Its \
keys are the long flags, and `command`.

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
    /// Instances to try at once; the failure that is found is the same
    #[arg(long, short, value_name = "J", default_value_t = 1, value_parser = thread_count())]
    jobs: usize,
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
        let written = [INSTANCE_FILE, ORIGINAL, OUTPUT, BETTER_PLAN, BETTER_RUN, EXPLANATION]
            .map(|name| self.out.join(name));
        if let Some(earlier) = written.iter().find(|path| path.exists()) {
            return Err(Error::new("an earlier failure is here, and is not overwritten")
                .in_file(earlier)
                .with_hint("name a new folder, or remove this one first"));
        }
        Guard::default().files(&written)?;
        let families =
            if self.family.is_empty() { Family::ALL.to_vec() } else { self.family.clone() };
        let solved_up_to = self.optimal.then_some(MAX_SMALL_PROVINCES);
        let scope = Scope { families, longest_side: self.max_side.into(), solved_up_to };
        let schedule = Schedule::new(scope, self.seed, self.count);
        let interrupt = Interrupt::install()?;
        self.solver.build("the solver", &Default::default(), &interrupt.stop)?;
        let solver = &self.solver.solver(Numbering::FromOne, &interrupt.stop);
        let tester = Tester { solver, must_be_optimal: self.optimal };

        let bar = console::progress_bar(schedule.count(), console::COUNTING);
        let search = search(&tester, &schedule, self.jobs, || bar.inc(1))?;
        bar.finish_and_clear();
        let Some(finding) = search.finding else {
            console::print(&report::no_failure(&search, &schedule))?;
            return Ok(if search.is_interrupted { interrupt.status() } else { Status::Done });
        };
        self.examine(&tester, finding, search.passed + search.skipped + 1)?;
        Ok(if interrupt.stop.load(Relaxed) { interrupt.status() } else { Status::Failed })
    }

    fn examine(&self, tester: &Tester, finding: Finding, number: u64) -> Result<()> {
        let origin = command_line(&[finding.recipe.family], &finding.recipe.options());
        let news = format!("instance {number} fails ({})", finding.failure.instance.sizes());
        if finding.repeats.is_flaky() {
            console::note(&format!("{news}, but not every time"));
            let files = self.save(&finding.failure)?;
            let flags = format!("--repeat {FLAKY_REPEATS} --jobs {} ", self.jobs);
            let again = self.reproduction(&finding.failure, INSTANCE_FILE, &flags)?;
            let text = report::flaky(&finding, self.jobs);
            return self.explain(&format!("{text}\n{files}Made by: {origin}\n{again}"));
        }
        console::note(&format!("{news}; shrinking it"));
        let bar = console::progress_bar(0, "{spinner} {elapsed}");
        let shrunk = shrink(tester, finding, self.max_side.into(), self.shrink_time)?;
        bar.finish_and_clear();
        let ending = match (tester.solver.stop.load(Relaxed), shrunk.is_cut_short) {
            (true, _) => " (shrinking was interrupted)",
            (_, true) => " (shrinking was cut short; see --shrink-time)",
            _ => "",
        };
        let mut files = self.save(&shrunk.failure)?;
        let again = match &shrunk.original {
            Some(original) => {
                let path = self.write(ORIGINAL, instance_text(original))?;
                files += &format!("Before shrinking, which fails more surely: {path}\n");
                self.reproduction(original, ORIGINAL, "")?
            }
            None => self.reproduction(&shrunk.failure, INSTANCE_FILE, "")?,
        };
        let text = report::shrunk(&shrunk);
        self.explain(&format!("{text}\n{files}Shrunk from: {origin}{ending}\n{again}"))
    }

    /// Writes a failure's files, and gives the lines that name them.
    fn save(&self, failure: &Failure) -> Result<String> {
        let instance = self.write(INSTANCE_FILE, instance_text(failure))?;
        let output = self.write(OUTPUT, &failure.attempt.output)?;
        let mut lines = format!("Instance: {instance}\nOutput: {output}\n");
        if let Some((plan, _)) = &failure.better {
            lines += &format!("Better plan: {}\n", self.write(BETTER_PLAN, write_plan(plan))?);
        }
        Ok(lines)
    }

    /// The line that fails again on the instance in the file `name`. A plan that is valid fails
    /// only beside a better one, so that is saved as a baseline.
    fn reproduction(&self, failure: &Failure, name: &str, flags: &str) -> Result<String> {
        let mut line = format!("Reproduce: disparity run {} {flags}", self.shown(name));
        if let Some(better) = failure.better_run(name.trim_end_matches(".txt")) {
            better.save(&self.out.join(BETTER_RUN))?;
            line += &format!("--baseline {} ", self.shown(BETTER_RUN));
        }
        let words: Vec<_> =
            self.solver.words().iter().map(|word| Shell::NATIVE.quote(word)).collect();
        Ok(line + &words.join(" ") + "\n")
    }

    fn explain(&self, text: &str) -> Result<()> {
        self.write(EXPLANATION, text)?;
        console::print(text)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> Result<String> {
        files::write(&self.out.join(name), contents).map(|()| self.shown(name))
    }

    /// The path of a file of ours, as it can be pasted into a command.
    fn shown(&self, name: &str) -> String {
        let path = self.out.join(name).to_string_lossy().into_owned();
        Shell::NATIVE.quote(&if path.starts_with('-') { format!("./{path}") } else { path })
    }
}

fn instance_text(failure: &Failure) -> String {
    write_instance(&failure.instance).unwrap_or_default()
}
