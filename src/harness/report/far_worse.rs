//! What is said of the cases that are far worse than before. Cases with the same story share a clause.

use std::collections::BTreeMap;

use super::wording::times;
use crate::harness::gate::compare::{ComparedCase, Comparison};
use crate::harness::gate::follow_up::{FarWorse, Measure};
use crate::support::text::{listed, printable};

/// "case 05: its excess is 68 times the old, and worse on each of 13 copies".
pub fn regressions<'a>(
    comparison: &Comparison,
    cases: impl IntoIterator<Item = &'a ComparedCase<'a>>,
) -> impl Iterator<Item = String> {
    let unit = if comparison.new.setup.shuffle { "copies" } else { "runs" };
    let ending = |found: &FarWorse| {
        comparison
            .is_regression(found)
            .then(|| format!("and worse on each of {} {unit}", found.pairs))
    };
    clauses(cases, ending).into_iter()
}

/// The same for the cases that are no regression, with why not and what would settle it. A measure
/// by which the whole suite has failed needs no more settling.
pub fn doubts(comparison: &Comparison) -> impl Iterator<Item = String> {
    let (is_shuffled, has_old_solver) =
        (comparison.new.setup.shuffle, comparison.new.against.is_some());
    let ending = |found: &FarWorse| {
        if comparison.is_regression(found) || comparison.fails_test_of(found.measure) {
            return None;
        }
        let remedy = match found.measure {
            _ if found.beyond_chance => return Some("which the other cases make up for".into()),
            Measure::Excess if !is_shuffled && has_old_solver => "--shuffle",
            Measure::Excess if !is_shuffled => "--shuffle with --against",
            Measure::CpuTime if found.needs_follow_up && has_old_solver => {
                "--max-slowdown on each shard"
            }
            _ if found.needs_follow_up => "--against",
            _ => "--filter CASE --repeat 20",
        };
        Some(format!("but not beyond chance; {remedy} would settle it"))
    };
    clauses(&comparison.cases, ending).into_iter().map(|clause| format!("look at {clause}"))
}

fn clauses<'a>(
    cases: impl IntoIterator<Item = &'a ComparedCase<'a>>,
    ending: impl Fn(&FarWorse) -> Option<String>,
) -> Vec<String> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for case in cases {
        for (found, ending) in case.far_worse.iter().filter_map(|it| Some((it, ending(it)?))) {
            let measure = if found.measure == Measure::Excess { "excess" } else { "CPU time" };
            groups.entry((measure, ending)).or_default().push((case.name, found.ratio));
        }
    }
    let clause = |((measure, ending), cases): (_, Vec<(&str, f64)>)| {
        let names = listed(cases.iter().map(|(name, _)| printable(name)));
        let least = times(cases.iter().map(|&(_, ratio)| ratio).fold(f64::INFINITY, f64::min));
        match cases.len() {
            1 => format!("case {names}: its {measure} is {least} times the old, {ending}"),
            _ => format!(
                "cases {names}: their {measure} is at least {least} times the old, {ending}"
            ),
        }
    };
    groups.into_iter().map(clause).collect()
}
