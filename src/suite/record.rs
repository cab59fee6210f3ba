//! The result of one case. These types are the JSON contract: keys may be added, never changed.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::check::{self, Fault, Outcome};
use crate::model::Disparity;
use crate::score::{FULL_POINTS, Origin, Scale, points};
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
    pub source: Origin,
    pub y_assumed: bool,
}

impl Record {
    pub fn new(outcome: &Outcome, scale: Option<&Scale>) -> Self {
        let warning = check::warning(outcome).cloned();
        let disparity = match outcome {
            Ok(balance) => balance.disparity,
            Err(invalid) => {
                return Self {
                    fault: Some(invalid.fault()),
                    warning,
                    ..Self::failure(invalid.summary(), scale)
                };
            }
        };
        let (max, min) = (disparity.max_voters(), disparity.min_voters());
        let points = scale.map(|scale| points(disparity, &scale.thresholds));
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
            ..Self::failure(message, scale)
        }
    }

    /// No plan was accepted, for the reason in `message`.
    pub fn failure(message: impl Into<Message>, scale: Option<&Scale>) -> Self {
        let mut message = message.into();
        if scale.is_some_and(|scale| scale.y_is_assumed) {
            message += &format!(" ({})", Scale::ASSUMPTION);
        }
        let thresholds = scale.map(|scale| ThresholdsRecord {
            x: scale.thresholds.x().to_string(),
            y: scale.thresholds.y().to_string(),
            source: scale.origin,
            y_assumed: scale.y_is_assumed,
        });
        let points = scale.map(|_| 0);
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
pub struct Case {
    pub name: String,
    pub verdict: Verdict,
    #[serde(flatten)]
    pub result: Record,
}

impl Case {
    pub fn checked(name: &str, outcome: &Outcome, scale: Option<&Scale>) -> Self {
        let verdict = if outcome.is_ok() { Verdict::Ok } else { Verdict::Invalid };
        Self { name: name.into(), verdict, result: Record::new(outcome, scale) }
    }

    pub fn failed(
        name: &str,
        verdict: Verdict,
        message: impl Into<Message>,
        scale: Option<&Scale>,
    ) -> Self {
        Self { name: name.into(), verdict, result: Record::failure(message, scale) }
    }

    pub fn is_ok(&self) -> bool {
        self.verdict == Verdict::Ok
    }

    /// The disparity of an accepted plan.
    pub fn disparity(&self) -> Option<Disparity> {
        self.result.exact_disparity().filter(|_| self.is_ok())
    }
}

/// `None` if no case has thresholds.
pub fn total_points<'a>(cases: impl IntoIterator<Item = &'a Case>) -> Option<u64> {
    cases
        .into_iter()
        .filter_map(|case| case.result.points)
        .map(u64::from)
        .reduce(|sum, points| sum + points)
}
