//! The phrases that several formats share.

use std::collections::BTreeMap;

use crate::model::Disparity;
use crate::score::{CaseThresholds, FULL_POINTS};
use crate::suite::record::{CaseResult, total_points};
use crate::support::text::{counted, listed, printable};

pub fn or_dash(value: Option<impl ToString>) -> String {
    value.map_or("-".into(), |value| value.to_string())
}

/// D, or the verdict if there is no accepted plan.
pub fn outcome(case: &CaseResult) -> String {
    case.disparity().map_or(case.verdict.to_string(), |disparity| disparity.to_string())
}

/// Three significant digits, however small the share is.
pub fn percent(share: f64) -> String {
    let places = if share == 0.0 { 0.0 } else { (-share.abs().log10()).ceil().clamp(0.0, 14.0) };
    format!("{:+.*}%", places as usize, 100.0 * share)
}

/// How far a plan may be from the optimum.
pub fn gap(disparity: Disparity, lower_bound: Disparity) -> String {
    let claim = format!("no plan has D below {}", lower_bound.rounded_down());
    match disparity.approximate().zip(lower_bound.approximate()) {
        _ if disparity <= lower_bound => "optimal: no plan has a lower D".into(),
        Some((found, bound)) => {
            format!("{claim}; gap {}", &percent(found / bound - 1.0)[1..])
        }
        None => claim,
    }
}

/// "4 of 5 cases ok, 61 of 100 points".
pub fn totals<'a>(cases: impl Iterator<Item = &'a CaseResult> + Clone) -> String {
    let accepted = cases.clone().filter(|case| case.is_ok()).count();
    let mut text = format!("{accepted} of {} ok", counted(cases.clone().count(), "case"));
    let scored = cases.clone().filter(|case| case.record.points.is_some()).count() as u64;
    if let Some(points) = total_points(cases) {
        text += &format!(", {points} of {} points", scored * u64::from(FULL_POINTS));
    }
    text
}

/// Where the thresholds came from, which every result must say.
pub fn threshold_sources<'a>(cases: impl Iterator<Item = &'a CaseResult> + Clone) -> Vec<String> {
    let mut names_by_source: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for case in cases.clone() {
        let source = case.record.thresholds.as_ref().map(|thresholds| thresholds.source.describe());
        names_by_source.entry(source).or_default().push(printable(&case.name));
    }
    let describe = |(source, names): (&Option<&str>, &Vec<String>)| {
        let which = if names_by_source.len() > 1 {
            format!(" for {}", listed(names))
        } else {
            String::new()
        };
        match source {
            Some(source) => format!("Thresholds{which}: from {source}"),
            None => format!(
                "Thresholds{which}: none, so no points; disparity calibrate SUITE chooses them"
            ),
        }
    };
    let is_assumed = cases
        .filter_map(|case| case.record.thresholds.as_ref())
        .any(|thresholds| thresholds.y_assumed);
    names_by_source
        .iter()
        .rev()
        .map(describe)
        .chain(is_assumed.then(|| CaseThresholds::ASSUMPTION.into()))
        .collect()
}
