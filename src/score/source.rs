//! Thresholds together with where they came from, which every result names.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::model::Thresholds;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ThresholdSource {
    Flags,
    SuiteToml,
    LastLine,
    OfficialTable,
    AnswerFile,
}

impl ThresholdSource {
    pub fn describe(self) -> &'static str {
        match self {
            Self::Flags => "the command line",
            Self::SuiteToml => "suite.toml",
            Self::LastLine => "the instance's last line",
            Self::OfficialTable => "the official table",
            Self::AnswerFile => "the answer file",
        }
    }
}

/// What a case is scored against.
#[derive(Clone, Debug)]
pub struct CaseThresholds {
    pub values: Thresholds,
    pub origin: ThresholdSource,
    pub y_is_assumed: bool,
}

impl CaseThresholds {
    pub const ASSUMPTION: &str = "Y is assumed: the official table leaves it blank for case 03";

    pub fn new(values: Thresholds, origin: ThresholdSource) -> Self {
        Self { values, origin, y_is_assumed: false }
    }
}

impl fmt::Display for CaseThresholds {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}, from {}", self.values, self.origin.describe())?;
        if self.y_is_assumed {
            write!(out, " ({}; --x and --y override it)", Self::ASSUMPTION)?;
        }
        Ok(())
    }
}

impl Thresholds {
    /// The thresholds of the contest's case `"01"` to `"05"`, and `None` for any other name.
    ///
    /// The official table leaves Y of case 03 blank. It is assumed to be 2.5, as in the row above.
    ///
    /// ```
    /// use disparity::Thresholds;
    ///
    /// assert_eq!(Thresholds::official("01"), Thresholds::new("1.02", "2").ok());
    /// assert_eq!(Thresholds::official("06"), None);
    /// ```
    pub fn official(case: &str) -> Option<Self> {
        official_thresholds(case).map(|thresholds| thresholds.values)
    }
}

/// The thresholds of the contest's case `01` to `05`.
pub fn official_thresholds(case: &str) -> Option<CaseThresholds> {
    let (x, y, y_is_assumed) = match case {
        "01" => ("1.02", "2", false),
        "02" => ("1.66", "2.5", false),
        // The blank cell reads as merged with the one above it, but no source confirms that.
        "03" => ("1.06", "2.5", true),
        "04" => ("1.005", "3", false),
        "05" => ("1.0005", "2", false),
        _ => return None,
    };
    let values = Thresholds::new(x, y).ok()?;
    Some(CaseThresholds { values, origin: ThresholdSource::OfficialTable, y_is_assumed })
}
