//! Thresholds together with where they came from, which every result names.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::model::Thresholds;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Origin {
    Flags,
    SuiteToml,
    LastLine,
    OfficialTable,
    AnswerFile,
}

impl Origin {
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
pub struct Scale {
    pub thresholds: Thresholds,
    pub origin: Origin,
    pub y_is_assumed: bool,
}

impl Scale {
    pub const ASSUMPTION: &str = "Y is assumed: the official table leaves it blank for case 03";

    pub fn new(thresholds: Thresholds, origin: Origin) -> Self {
        Self { thresholds, origin, y_is_assumed: false }
    }
}

impl fmt::Display for Scale {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}, from {}", self.thresholds, self.origin.describe())?;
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
        official_scale(case).map(|scale| scale.thresholds)
    }
}

/// The thresholds of the contest's case `01` to `05`.
pub fn official_scale(case: &str) -> Option<Scale> {
    let (x, y, y_is_assumed) = match case {
        "01" => ("1.02", "2", false),
        "02" => ("1.66", "2.5", false),
        // The blank cell reads as merged with the one above it, but no source confirms that.
        "03" => ("1.06", "2.5", true),
        "04" => ("1.005", "3", false),
        "05" => ("1.0005", "2", false),
        _ => return None,
    };
    let thresholds = Thresholds::new(x, y).ok()?;
    Some(Scale { thresholds, origin: Origin::OfficialTable, y_is_assumed })
}
