//! The result of one case. These types are the JSON contract: keys may be added, never changed.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::check::{self, Fault, Outcome};
use crate::model::Disparity;
use crate::score::{CaseThresholds, FULL_POINTS, ThresholdSource, points};
use crate::support::message::Message;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Record {
    pub valid: bool,
    pub fault: Option<Fault>,
    pub message: Message,
    pub max_voters: Option<u64>,
    pub min_voters: Option<u64>,
    /// For display only.
    pub disparity: Option<f64>,
    pub points: Option<u32>,
    pub thresholds: Option<ThresholdsRecord>,
    /// Says so if the plan's file seems to hold another plan too, which was not checked.
    pub warning: Option<Message>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ThresholdsRecord {
    pub x: String,
    pub y: String,
    pub source: ThresholdSource,
    pub y_assumed: bool,
}

impl Record {
    pub fn new(outcome: &Outcome, thresholds: Option<&CaseThresholds>) -> Self {
        let warning = check::warning(outcome).cloned();
        let disparity = match outcome {
            Ok(balance) => balance.disparity,
            Err(invalid) => {
                return Self {
                    fault: Some(invalid.fault()),
                    warning,
                    ..Self::failure(invalid.summary(), thresholds)
                };
            }
        };
        let (max, min) = (disparity.max_voters(), disparity.min_voters());
        let points = thresholds.map(|thresholds| points(disparity, &thresholds.values));
        let mut message = match min {
            0 => "a district has no voters, so D is not finite".into(),
            _ => format!("D = {disparity} ({max} / {min})"),
        };
        if let Some(points) = points {
            message += &format!(", {points} of {FULL_POINTS} points");
        }
        Self {
            valid: true,
            max_voters: Some(max),
            min_voters: Some(min),
            disparity: disparity.approximate(),
            points,
            warning,
            ..Self::failure(message, thresholds)
        }
    }

    /// No plan was accepted, for the reason in `message`.
    pub fn failure(message: impl Into<Message>, thresholds: Option<&CaseThresholds>) -> Self {
        let mut message = message.into();
        if thresholds.is_some_and(|thresholds| thresholds.y_is_assumed) {
            message += &format!(" ({})", CaseThresholds::ASSUMPTION);
        }
        let points = thresholds.map(|_| 0);
        let thresholds = thresholds.map(|thresholds| ThresholdsRecord {
            x: thresholds.values.x().to_string(),
            y: thresholds.values.y().to_string(),
            source: thresholds.origin,
            y_assumed: thresholds.y_is_assumed,
        });
        Self {
            valid: false,
            fault: None,
            message,
            max_voters: None,
            min_voters: None,
            disparity: None,
            points,
            thresholds,
            warning: None,
        }
    }

    pub fn exact_disparity(&self) -> Option<Disparity> {
        Some(Disparity::new(self.max_voters?, self.min_voters?))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    Ok,
    Invalid,
    Missing,
    TimeLimit,
    MemoryLimit,
    OutputLimit,
    Crashed,
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(out)
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct CaseResult {
    pub name: String,
    pub verdict: Verdict,
    #[serde(flatten)]
    pub record: Record,
}

impl CaseResult {
    pub fn checked(name: &str, outcome: &Outcome, thresholds: Option<&CaseThresholds>) -> Self {
        let verdict = if outcome.is_ok() { Verdict::Ok } else { Verdict::Invalid };
        Self { name: name.into(), verdict, record: Record::new(outcome, thresholds) }
    }

    pub fn failed(
        name: &str,
        verdict: Verdict,
        message: impl Into<Message>,
        thresholds: Option<&CaseThresholds>,
    ) -> Self {
        Self { name: name.into(), verdict, record: Record::failure(message, thresholds) }
    }

    pub fn is_ok(&self) -> bool {
        self.verdict == Verdict::Ok
    }

    /// The disparity of an accepted plan.
    pub fn disparity(&self) -> Option<Disparity> {
        self.record.exact_disparity().filter(|_| self.is_ok())
    }
}

/// `None` if no case has thresholds.
pub fn total_points<'a>(cases: impl IntoIterator<Item = &'a CaseResult>) -> Option<u64> {
    cases
        .into_iter()
        .filter_map(|case| case.record.points)
        .map(u64::from)
        .reduce(|sum, points| sum + points)
}
