//! The phrases that the reports on runs share.

use crate::formats::files::MIB;
use crate::harness::gate::compare::ComparedCase;
use crate::harness::running::saved_run::{Run, RunCase};
use crate::harness::running::setup::SEED;
use crate::report::wording::percent;
use crate::suite::record::CaseResult;
use crate::support::text::printable;

pub fn seconds(seconds: f64) -> String {
    format!("{seconds:.3} s")
}

pub fn memory(bytes: u64) -> String {
    format!("{:.1} MiB", bytes as f64 / MIB as f64)
}

/// By what share of the lower bound D exceeds it.
pub fn gap_share(entry: &RunCase) -> Option<f64> {
    let found = entry.result.disparity()?.approximate().unwrap_or(f64::INFINITY);
    Some((found / entry.lower_bound? - 1.0).max(0.0))
}

pub fn gap(entry: &RunCase) -> Option<String> {
    if entry.meets_bound {
        return Some("optimal".into());
    }
    let share = gap_share(entry)?;
    Some(if share.is_finite() { percent(share)[1..].into() } else { "infinite".into() })
}

pub fn counted_once(solver: &str, run: &Run) -> String {
    let why = match run.repeats_agree() {
        true => format!("repeats the same plan on every case, as if it ignores {SEED}"),
        false => format!("has no {SEED} in its command"),
    };
    format!("Counted once: {solver} {why}; --shuffle makes each repeat count")
}

/// A ratio, in three digits or so.
pub fn times(ratio: f64) -> String {
    match ratio {
        0.0..1e-4 | 1e6.. => format!("{ratio:.1e}"),
        0.0..0.1 => format!("{ratio:.5}").trim_end_matches('0').into(),
        0.1..10.0 => format!("{ratio:.2}"),
        10.0..100.0 => format!("{ratio:.1}"),
        _ => format!("{ratio:.0}"),
    }
}

/// Three significant digits of a number above 0.
pub fn significant(number: f64) -> String {
    match number {
        1e-6..1e3 => format!("{number:.*}", (2.0 - number.log10().floor()) as usize),
        _ => format!("{number:.2e}"),
    }
}

/// A ratio, for a cell.
pub fn factor(ratio: f64) -> String {
    times(ratio) + "x"
}

/// "worse +2.00%", by what the gate looks at: D for a case, and the excess for a suite.
pub fn change(case: &ComparedCase, is_by_suite: bool) -> String {
    let of_disparity = || {
        let (old, new) = (case.old?.disparity()?, case.new?.disparity()?);
        (old != new).then_some(percent(new.approximate()? / old.approximate()? - 1.0))
    };
    let of_excess = || case.excess_ratio.filter(|&ratio| ratio != 1.0).map(factor);
    match if is_by_suite { of_excess() } else { of_disparity() } {
        Some(amount) => format!("{} {amount}", case.change),
        None => case.change.to_string(),
    }
}

pub fn progress_line(new: &RunCase, old: Option<&RunCase>) -> String {
    let result = |case: &CaseResult| case.disparity().map(|disparity| format!("D = {disparity}"));
    let found = result(&new.result).map(|result| format!(", {result}")).unwrap_or_default();
    let before = old.map(|RunCase { result: case, .. }| {
        format!(" (old: {})", result(case).unwrap_or(case.verdict.to_string()))
    });
    let (name, time) = (printable(&new.result.name), seconds(new.seconds));
    format!("{name}: {}{found}, {time}{}", new.result.verdict, before.unwrap_or_default())
}
