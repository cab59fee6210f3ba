//! The report on one plan.

use serde::Serialize;

use super::wording::gap;
use super::{BAD, GOOD};
use crate::check::Outcome;
use crate::formats::json;
use crate::model::Disparity;
use crate::score::{CaseThresholds, FULL_POINTS, disparity_needed};
use crate::suite::record::Record;
use crate::support::message::for_command;
use crate::support::text::counted;

pub struct CheckReport<'a> {
    pub outcome: &'a Outcome,
    pub thresholds: Option<&'a CaseThresholds>,
    /// Known if the plan is valid.
    pub lower_bound: Option<Disparity>,
    /// Names the islands of the map, if it has any.
    pub island_note: Option<String>,
}

impl CheckReport<'_> {
    pub fn text(&self) -> String {
        let balance = match self.outcome {
            Ok(balance) => balance,
            Err(invalid) => {
                let points = self
                    .thresholds
                    .map(|thresholds| format!("0 of {FULL_POINTS} points; {thresholds}\n"));
                return format!(
                    "{BAD}invalid{BAD:#}: {}\n{}",
                    invalid.message().paragraph(for_command),
                    points.unwrap_or_default()
                );
            }
        };
        let record = Record::new(self.outcome, self.thresholds);
        let district = |name, voters| format!("district {name}, {}", counted(voters, "voter"));
        let mut rows = vec![
            ("largest", district(&balance.largest_name, balance.disparity.max_voters())),
            ("smallest", district(&balance.smallest_name, balance.disparity.min_voters())),
            (
                "thresholds",
                self.thresholds.map_or(
                    "none, so no points; pass --x and --y, or --case".into(),
                    CaseThresholds::to_string,
                ),
            ),
        ];
        if let (Some(thresholds), Some(points @ ..FULL_POINTS)) = (self.thresholds, record.points) {
            rows.push((
                "next point",
                format!("D <= {}", disparity_needed(points + 1, &thresholds.values)),
            ));
        }
        rows.extend(self.lower_bound.map(|bound| ("bound", gap(balance.disparity, bound))));
        rows.extend(self.island_note.clone().map(|note| ("island", note)));
        let rows: String =
            rows.iter().map(|(label, value)| format!("  {label:<10}  {value}\n")).collect();
        format!("{GOOD}valid{GOOD:#}: {}\n{rows}", record.message.line(for_command))
    }

    pub fn json(&self) -> String {
        #[derive(Serialize)]
        struct Json {
            #[serde(flatten)]
            result: Record,
            /// For display only, as `disparity` is.
            lower_bound: Option<f64>,
        }
        let lower_bound = self.lower_bound.and_then(Disparity::approximate);
        json::write(&Json { result: Record::new(self.outcome, self.thresholds), lower_bound })
    }
}
