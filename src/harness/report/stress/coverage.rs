//! What a stress test without a failure has shown, and what it has not.

use crate::generate::extremes::{Level, Limit};
use crate::generate::{CONTEST_PROVINCES, CONTEST_SIDE, Family, Voters};
use crate::harness::stress::{Restriction, Schedule, Search};
use crate::support::text::counted;

pub fn no_failure(search: &Search, schedule: &Schedule) -> String {
    let mut text = format!("no failure in {}\n", counted(search.passed, "instance"));
    if search.skipped > 0 {
        let skipped = counted(search.skipped, "instance");
        text += &format!("skipped {skipped} whose optimum could not be proved quickly\n");
    }
    text += &section("Limits reached", &search.coverage.reached());
    let flag = |restriction: &Restriction| match restriction {
        Restriction::LongestSide => format!("--max-side {}", schedule.scope.longest_side),
        Restriction::Families => "--family".into(),
        Restriction::KnownOptimum => "--optimal".into(),
        Restriction::Count if search.is_interrupted => "the interruption".into(),
        Restriction::Count => format!("--count {}", schedule.count()),
    };
    for (restrictions, limits) in search.coverage.missed(&schedule.scope) {
        let flags: Vec<_> = restrictions.iter().map(flag).collect();
        text += &section(&format!("Limits not reached because of {}", flags.join(", ")), &limits);
    }
    text
}

fn section(title: &str, limits: &[Limit]) -> String {
    if limits.is_empty() {
        return String::new();
    }
    let mut text = format!("\n{title}:\n");
    let named: Vec<_> = limits.iter().filter_map(|&limit| subject_and_value(limit)).collect();
    for line in named.chunk_by(|one, next| one.0 == next.0) {
        let values: Vec<&str> = line.iter().map(|(_, value)| &**value).collect();
        text += &format!("  {} {}\n", line[0].0, values.join(", "));
    }
    if let count @ 1.. = limits.len() - named.len() {
        let all = Limit::all().into_iter().filter(|&limit| subject_and_value(limit).is_none());
        text += &format!(
            "  {count} of the {} combinations of K, voters and shape at {CONTEST_SIDE} x \
             {CONTEST_SIDE}, N = {CONTEST_PROVINCES}\n",
            all.count()
        );
    }
    text
}

/// `None` for a combination: those are only counted.
fn subject_and_value(limit: Limit) -> Option<(&'static str, String)> {
    Some(match limit {
        Limit::Height(height) => ("H =", height.to_string()),
        Limit::Width(width) => ("W =", width.to_string()),
        Limit::Provinces(provinces) => ("N =", provinces.to_string()),
        Limit::OneBlockEach => ("N =", "H x W".into()),
        Limit::Districts(Level::All) => ("K =", "N".into()),
        Limit::Districts(Level::AllButOne) => ("K =", "N - 1".into()),
        Limit::Districts(level) => ("K =", level.of(CONTEST_PROVINCES).to_string()),
        Limit::Voters(Voters::Giant) => ("voters:", "one giant".into()),
        Limit::Voters(voters) => ("voters:", format!("all {}", voters.name_and_summary().0)),
        Limit::Shape(Family::Dense) => ("shape:", "most borders".into()),
        Limit::Shape(Family::Star) => ("shape:", "highest degree".into()),
        Limit::Shape(Family::Snake) => ("shape:", "longest path".into()),
        Limit::Shape(family) => ("shape:", format!("one {} province", family.name())),
        Limit::Combination(..) => return None,
    })
}
