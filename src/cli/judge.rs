//! `disparity judge` and the programs for one protocol: parses a judge's call and sends the reply.

use std::ffi::OsString;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::builder::PossibleValue;
use clap::error::ErrorKind;
use clap::{Parser, ValueEnum};

use super::console;
use super::flags::{PlanFlags, ThresholdFlags};
use super::outputs::Guard;
use super::status::{Status, exit_code};
use crate::contest::judge::{Call, Protocol};
use crate::support::error::{Error, Result};

#[derive(clap::Args)]
#[command(after_help = "\
Thresholds come from the first of: --x and --y, or --case; the input's last line; an answer file that \
holds X=1.02 Y=2. The exit code follows the protocol. testlib's partial score is a share of the \
case's value; --whole-points makes it the points themselves.

Example:
  disparity judge testlib --x 1.5 --y 3 input.txt output.txt answer.txt")]
pub struct Args {
    /// The judge's convention
    protocol: Protocol,
    /// What the judge passes, and any of check's flags for thresholds and graphs
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<OsString>,
}

/// A checker for the task "Vote-Value Disparity"
// Parsed apart, because clap's exit code for bad usage is a verdict in some protocols.
#[derive(Parser)]
#[command(
    name = "disparity",
    version,
    no_binary_name = true,
    override_usage = "CHECKER [OPTIONS] ARGUMENTS..."
)]
struct CallArgs {
    /// What the judge passes; `disparity judge --help` lists it for each protocol
    arguments: Vec<PathBuf>,
    /// testlib: report 8 of 20 points as `points 8`, not as the share `points 0.4`
    #[arg(long)]
    whole_points: bool,
    /// Passed by testlib judges, and ignored
    #[arg(long, hide = true)]
    testset: Option<OsString>,
    #[arg(long, hide = true)]
    group: Option<OsString>,
    #[command(flatten)]
    thresholds: ThresholdFlags,
    #[command(flatten)]
    plan: PlanFlags,
}

impl ValueEnum for Protocol {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Testlib, Self::Cms, Self::Kattis, Self::KattisInput, Self::Lemon, Self::Ahc]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let value = |name, help| PossibleValue::new(name).help(help);
        Some(match self {
            Self::Testlib => {
                value("testlib", "IN OUT ANS [REPORT [-appes]]; also for Hydro, LemonLime and DMOJ")
                    .aliases(["hydro", "dmoj"])
            }
            Self::Cms => value("cms", "IN ANS OUT"),
            Self::Kattis => value("kattis", "IN ANS FEEDBACK_DIR, the output on standard input"),
            Self::KattisInput => {
                value("kattis-input", "the input validator: the instance on standard input")
            }
            Self::Lemon => value("lemon", "IN OUT ANS FULL_SCORE SCORE_FILE [MESSAGE_FILE]"),
            Self::Ahc => value("ahc", "IN OUT; prints Score = round(10^9 / D), for pahcer"),
        })
    }
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let is_xml_flag = |word: &OsString| word.eq_ignore_ascii_case("-appes");
        let wants_xml = self.arguments.iter().any(is_xml_flag);
        let call = match CallArgs::try_parse_from(
            self.arguments.into_iter().filter(|word| !is_xml_flag(word)),
        ) {
            Ok(args) => args.call(wants_xml),
            Err(asked)
                if matches!(asked.kind(), ErrorKind::DisplayHelp | ErrorKind::DisplayVersion) =>
            {
                return console::print(&asked.to_string()).map(|()| Status::Done);
            }
            Err(error) => {
                let text = error.to_string();
                let cause =
                    text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
                Err(Error::new(cause.split_whitespace().collect::<Vec<_>>().join(" ")))
            }
        };
        let reply = self.protocol.answer(call.and_then(|call| guarded(self.protocol, call)));
        // The exit code is the verdict, so a stream that fails must not change it.
        let _ = std::io::stderr().write_all(reply.stderr.as_bytes());
        let _ = console::print(&reply.stdout);
        Ok(Status::Code(reply.exit_code))
    }
}

fn guarded(protocol: Protocol, call: Call) -> Result<Call> {
    if let Some((inputs, outputs)) = protocol.inputs_and_outputs(&call) {
        Guard::default().reading(inputs).judge_replies(&outputs)?;
    }
    Ok(call)
}

impl CallArgs {
    fn call(self, wants_xml: bool) -> Result<Call> {
        let (read, numbering) = (self.plan.graph.read_options(), self.plan.numbering());
        Ok(Call {
            arguments: self.arguments,
            thresholds: self.thresholds.given()?,
            read,
            numbering,
            wants_xml,
            wants_whole_points: self.whole_points,
        })
    }
}

/// The whole of a binary that speaks one protocol.
pub fn judge_main(protocol: Protocol) -> ExitCode {
    exit_code(Args { protocol, arguments: std::env::args_os().skip(1).collect() }.run())
}
