//! Flags that several commands share, each turned into one checked value.

use std::ffi::OsString;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use clap::builder::{PossibleValue, RangedU64ValueParser};
use clap::{Args, ValueEnum};

use crate::error::{Error, Result};
use crate::formats::files::MIB;
use crate::formats::instance::ReadOptions;
use crate::formats::plan::Numbering;
use crate::generate::Family;
use crate::model::Thresholds;
use crate::running::process::{ProcessLimits, Supervisor};
use crate::running::solver::Solver;
use crate::score::{Origin, Scale, official_scale};
use crate::suite::Overrides;

#[derive(Args)]
#[command(next_help_heading = "Thresholds")]
pub struct ThresholdFlags {
    /// The D up to which a plan earns all 20 points
    #[arg(long, requires = "y", allow_negative_numbers = true)]
    x: Option<String>,
    /// The D past which a plan earns nothing
    #[arg(long, requires = "x", allow_negative_numbers = true)]
    y: Option<String>,
    /// Use the thresholds of an official case, 01 to 05
    #[arg(long, conflicts_with_all = ["x", "y"])]
    case: Option<String>,
}

impl ThresholdFlags {
    pub fn scale(&self) -> Result<Option<Scale>> {
        if let Some(case) = &self.case {
            let scale = official_scale(&format!("{case:0>2}"));
            return scale
                .map(Some)
                .ok_or_else(|| Error::new(format!("found --case {case}, expected 01 to 05")));
        }
        let given = self.x.as_ref().zip(self.y.as_ref());
        let thresholds =
            given.map(|(x, y)| Thresholds::new(x, y).map_err(|error| error.in_file("--x and --y")));
        Ok(thresholds.transpose()?.map(|thresholds| Scale::new(thresholds, Origin::Flags)))
    }
}

#[derive(Args)]
#[command(next_help_heading = "Graph files")]
pub struct GraphFlags {
    /// The number of districts
    #[arg(long, value_name = "K")]
    districts: Option<usize>,
    /// The node field of a JSON graph that holds the voters
    #[arg(long, value_name = "NAME")]
    voters_field: Option<String>,
    /// The node field of a JSON graph that a CSV plan names nodes by [default: id]
    #[arg(long, value_name = "NAME")]
    id_field: Option<String>,
}

impl GraphFlags {
    pub fn read_options(&self) -> ReadOptions {
        let Self { districts, voters_field, id_field } = self;
        ReadOptions {
            format: None,
            districts: *districts,
            voters_field: voters_field.clone(),
            id_field: id_field.clone(),
        }
    }

    pub fn overrides(&self, scale: Option<Scale>) -> Overrides {
        Overrides { scale, read: self.read_options() }
    }
}

// For commands that read plans as well as instances. A doc comment would become their summary.
#[derive(Args)]
pub struct PlanFlags {
    #[command(flatten)]
    pub graph: GraphFlags,
    /// Read plans whose districts count from 0, as METIS writes them
    #[arg(long, help_heading = "Graph files")]
    zero_based: bool,
}

impl PlanFlags {
    pub fn numbering(&self) -> Numbering {
        if self.zero_based { Numbering::FromZero } else { Numbering::FromOne }
    }
}

#[derive(Args)]
#[command(next_help_heading = "Solver")]
pub struct SolverFlags {
    /// Wall-clock seconds for each case
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    time_limit: Duration,
    /// Resident memory of the solver and its children
    #[arg(long, value_name = "MIB", default_value_t = DEFAULT_MEMORY, value_parser = mebibytes())]
    memory_limit: u64,
    /// The size of the solver's output
    #[arg(long, value_name = "MIB", default_value_t = DEFAULT_OUTPUT, value_parser = mebibytes())]
    output_limit: u64,
    /// The solver and its arguments, run without a shell. It reads standard input and prints the
    /// plan, or uses the files {input} and {output}; {districts} stands for K
    #[arg(last = true, required = true)]
    pub command: Vec<OsString>,
}

const DEFAULT_MEMORY: u64 = 1024;
const DEFAULT_OUTPUT: u64 = 64;

impl SolverFlags {
    pub fn solver<'a>(&'a self, numbering: Numbering, stop: &'a AtomicBool) -> Solver<'a> {
        let limits = ProcessLimits {
            time: self.time_limit,
            memory_bytes: self.memory_limit * MIB,
            output_bytes: self.output_limit * MIB,
        };
        Solver { command: &self.command, limits, numbering, stop, supervisor: Supervisor::new() }
    }

    /// These flags as they would be typed again.
    pub fn words(&self) -> Vec<String> {
        let mut words = vec!["--time-limit".to_owned(), self.time_limit.as_secs_f64().to_string()];
        for (flag, value, default) in [
            ("--memory-limit", self.memory_limit, DEFAULT_MEMORY),
            ("--output-limit", self.output_limit, DEFAULT_OUTPUT),
        ] {
            words.extend(
                (value != default)
                    .then(|| [flag.to_owned(), value.to_string()])
                    .into_iter()
                    .flatten(),
            );
        }
        words.push("--".into());
        words.extend(self.command.iter().map(|word| word.to_string_lossy().into_owned()));
        words
    }
}

pub fn seconds(text: &str) -> Result<Duration> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let is_sensible =
        |duration: &Duration| !duration.is_zero() && duration.as_secs() < 1_000_000_000;
    duration
        .filter(is_sensible)
        .ok_or_else(|| Error::new("expected a positive number of seconds, such as 2 or 0.5"))
}

fn mebibytes() -> RangedU64ValueParser {
    RangedU64ValueParser::new().range(1..=1 << 30)
}

pub fn thread_count() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=1024)
}

pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

impl ValueEnum for Family {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let (name, summary) = self.name_and_summary();
        Some(PossibleValue::new(name).help(summary))
    }
}
