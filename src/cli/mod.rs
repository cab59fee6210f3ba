//! Arguments in, exit code out; one file a command.

mod calibrate;
mod check;
mod compare;
mod console;
mod export;
mod flags;
mod generate;
mod grade;
mod interrupt;
mod judge;
mod manual;
mod merge;
mod outputs;
pub mod programs;
mod render;
mod run;
mod run_reports;
mod scoreboard;
mod settings;
mod solve;
mod solver_flags;
mod status;
mod stress;
mod validate;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

pub use self::judge::judge_main;
#[cfg(fuzzing)]
pub use self::settings::fault_of as settings_fault;
use self::status::{Status, exit_code};
use crate::support::error::Result;

/// Checks, scores, generates and solves instances of the districting task "Vote-Value Disparity"
#[derive(Parser)]
#[command(
    name = "disparity",
    version,
    max_term_width = 100,
    help_template = "\
{about-with-newline}
Grade a class            disparity grade suite download.zip --feedback pages
Gate a solver in CI      disparity run suite --gate suite --against ./old -- ./new
Find a solver's bug      disparity stress --out failure -- ./solver

{usage-heading} {usage}

{all-args}{after-help}",
    after_help = "\
Exit codes:
  0  done
  1  the thing examined failed: a plan, an instance, a solver, a gate
  2  the command could not do its work"
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

// Defining the flags of every command would take longer than checking a plan does.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Grade a class's download, or folders and archives of plans
    Grade(grade::Args),
    /// Run a solver on a suite under limits, and fail if it has got worse
    Run(Box<run::Args>),
    /// Find a small instance on which a solver fails
    Stress(stress::Args),
    /// Check one plan and score it
    Check(check::Args),
    /// Find a good plan
    Solve(solve::Args),
    /// Generate random instances
    Gen(generate::Args),
    /// Choose thresholds for a suite, so that it gives points
    Calibrate(calibrate::Args),
    /// Hold instances to the contest's limits
    Validate(validate::Args),
    /// Compare two saved runs
    Compare(compare::Args),
    /// Rank saved runs
    Scoreboard(scoreboard::Args),
    /// Put the shards of a run together
    Merge(merge::Args),
    /// Draw an instance or a plan as SVG
    Render(render::Args),
    /// Act as a judge system's checker
    Judge(judge::Args),
    /// Write a suite as a handout for students, or as a judge's problem package
    Export(export::Args),
    /// Print a shell's completion script
    Completions(manual::CompletionsArgs),
    /// Print the man page
    Man(manual::ManArgs),
}

impl Command {
    fn may_be_ended_while_writing(&self) -> bool {
        let listens =
            matches!(self, Self::Run(_) | Self::Stress(_) | Self::Solve(_) | Self::Calibrate(_));
        let writes_no_drafts = matches!(self, Self::Check(_) | Self::Validate(_) | Self::Judge(_));
        !listens && !writes_no_drafts
    }
}

pub fn main() -> ExitCode {
    exit_code(settings::parse_arguments().and_then(|cli| execute(cli.command)))
}

fn execute(command: Command) -> Result<Status> {
    if command.may_be_ended_while_writing() {
        interrupt::leave_no_drafts();
    }
    match command {
        Command::Check(args) => args.run(),
        Command::Validate(args) => args.run(),
        Command::Grade(args) => args.run(),
        Command::Gen(args) => args.run(),
        Command::Solve(args) => args.run(),
        Command::Run(args) => args.run(),
        Command::Compare(args) => args.run(),
        Command::Scoreboard(args) => args.run(),
        Command::Calibrate(args) => args.run(),
        Command::Merge(args) => args.run(),
        Command::Stress(args) => args.run(),
        Command::Render(args) => args.run(),
        Command::Judge(args) => args.run(),
        Command::Export(args) => args.run(),
        Command::Completions(args) => args.run(Cli::command()),
        Command::Man(args) => args.run(Cli::command()),
    }
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn every_command_has_an_example() {
        let mut cli = super::Cli::command().disable_help_subcommand(true);
        cli.build();
        for command in cli.get_subcommands() {
            let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
            assert!(help.contains(&format!("disparity {}", command.get_name())), "{command}");
        }
    }
}
