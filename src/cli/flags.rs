//! Flags that several commands share, each turned into one checked value.

use std::time::Duration;

use clap::Args;
use clap::builder::RangedU64ValueParser;

use crate::formats::instance::ReadOptions;
use crate::formats::plan::Numbering;
use crate::model::Thresholds;
use crate::score::{CaseThresholds, ThresholdSource, official_thresholds};
use crate::suite::Overrides;
use crate::support::error::{Error, Result};
use crate::support::text::decimal_comma_hint;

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
    pub fn given(&self) -> Result<Option<CaseThresholds>> {
        if let Some(case) = &self.case {
            let thresholds = official_thresholds(&format!("{case:0>2}"));
            return thresholds
                .map(Some)
                .ok_or_else(|| Error::new(format!("found --case {case}, expected 01 to 05")));
        }
        let given = self.x.as_ref().zip(self.y.as_ref());
        let thresholds =
            given.map(|(x, y)| Thresholds::new(x, y).map_err(|error| error.in_file("--x and --y")));
        Ok(thresholds
            .transpose()?
            .map(|thresholds| CaseThresholds::new(thresholds, ThresholdSource::Flags)))
    }
}

#[derive(Args)]
#[command(next_help_heading = "Graph files")]
pub struct GraphFlags {
    /// The number of districts
    #[arg(long, value_name = "K", hide_short_help = true)]
    districts: Option<usize>,
    /// The node field of a JSON graph that holds the voters
    #[arg(long, value_name = "NAME", hide_short_help = true)]
    voters_field: Option<String>,
    /// Accept voters that are fractions, and round each to the nearest whole number
    #[arg(long, hide_short_help = true)]
    round_voters: bool,
    /// The column of a plan's table, or the node field, that holds the districts
    #[arg(long, value_name = "NAME", hide_short_help = true)]
    district_field: Option<String>,
    /// The node field that names the nodes in tables and messages [default: id]
    #[arg(long, value_name = "NAME", hide_short_help = true)]
    id_field: Option<String>,
}

impl GraphFlags {
    pub fn read_options(&self) -> ReadOptions {
        ReadOptions {
            districts: self.districts,
            voters_field: self.voters_field.clone(),
            id_field: self.id_field.clone(),
            district_field: self.district_field.clone(),
            round_voters: self.round_voters.then_some(true),
            ..ReadOptions::default()
        }
    }

    pub fn overrides(&self, thresholds: Option<CaseThresholds>) -> Overrides {
        Overrides { thresholds, read: self.read_options() }
    }
}

// For commands that read plans as well as instances. A doc comment would become their summary.
#[derive(Args)]
pub struct PlanFlags {
    #[command(flatten)]
    pub graph: GraphFlags,
    /// Read plans whose districts count from 0, as METIS writes them
    #[arg(long, help_heading = "Graph files", hide_short_help = true)]
    zero_based: bool,
}

impl PlanFlags {
    pub fn numbering(&self) -> Numbering {
        if self.zero_based { Numbering::FromZero } else { Numbering::FromOne }
    }
}

pub fn seconds(text: &str) -> Result<Duration> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let is_sensible =
        |duration: &Duration| !duration.is_zero() && duration.as_secs() < 1_000_000_000;
    duration.filter(is_sensible).ok_or_else(|| {
        Error::new("expected a positive number of seconds, such as 2 or 0.5")
            .or_hint(decimal_comma_hint(text))
    })
}

pub fn thread_count() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=1024)
}

pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}
