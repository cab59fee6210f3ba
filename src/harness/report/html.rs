//! The page of a run: the verdict, what moved, and the maps of it.

use std::collections::HashSet;

use maud::{Markup, html};

use super::findings::Findings;
use super::verdict::last_line;
use super::wording::{change, factor};
use super::{changes, notes, summary};
use crate::harness::gate::compare::{CaseChange, ComparedCase, Comparison};
use crate::harness::gate::conclusion::Conclusion;
use crate::harness::running::saved_run::{Run, RunCase};
use crate::report::html::{Subject, bullets, maps, page, table};
use crate::report::rows::Rows;
use crate::report::wording::{or_dash, outcome};
use crate::suite::record::CaseResult;
use crate::support::message::for_command;
use crate::support::text::{counted, printable, shortened};

const MAX_PAIRS: usize = 12;
/// Of those, this many are left to the greatest gains.
const MAX_GAINS: usize = 3;
const MAX_PAIR_BYTES: usize = 12 << 20;

/// The pictures of a case's plans, where there is a plan.
pub struct Maps {
    pub old: Option<Markup>,
    pub new: Option<Markup>,
}

/// Draws a case, by its name.
pub type DrawCase<'a> = &'a dyn Fn(&str) -> Option<Maps>;

pub fn run(
    findings @ Findings { run, comparison, conclusion, .. }: Findings,
    draw: DrawCase,
) -> String {
    let summary = summary::lines(findings);
    let has_passed = matches!(conclusion, Conclusion::NoRegression(_) | Conclusion::AllOk);
    let body = html! {
        div.verdict.good[has_passed].bad[conclusion.has_failed()] {
            b { (last_line(findings)) }
            // What is said of a comparison explains the verdict, and the rest is detail.
            (bullets(comparison.map(changes::lines).as_ref().unwrap_or(&summary)))
            @if let Some(line) = notes::reproduce_comparison(findings) { pre { (line) } }
        }
        (setup(if comparison.is_some() { "New" } else { "Solver" }, run))
        @if let Some(comparison) = comparison {
            (setup("Old", comparison.old))
            (moves(comparison))
            (pairs(comparison, draw))
            h2 { "The new run" }
            (bullets(&summary))
            (results(run))
        } @else {
            (results(run))
            (single_maps(run, draw))
        }
    };
    page("Run", include_str!("run.css"), &body)
}

fn setup(title: &str, Run { setup, .. }: &Run) -> Markup {
    html! {
        @if let Some(command) = setup.command_line() {
            p.setup {
                b { (title) } " " code { (shortened(&command, 300)) }
                span.muted { @for fact in setup.label.iter().cloned().chain(setup.minute()) { " \u{b7} " (printable(&fact)) } }
            }
        }
    }
}

/// Only a failure or a warning has a message, since that of a good plan repeats its row.
fn results(run: &Run) -> Markup {
    let message = |RunCase { result: case, stderr, reproduce, .. }: &RunCase| {
        let message = html! {
            @if !case.is_ok() { (printable(&case.record.message.line(for_command))) }
            @if let Some(warning) = notes::warning(case) { (warning) }
            @if !stderr.is_empty() { pre { (stderr.join("\n")) } }
            @if let Some(command) = reproduce { pre { (notes::reproduce_line(command)) } }
        };
        (!case.is_ok(), message)
    };
    let messages: Vec<_> = run.cases.iter().map(message).collect();
    let has_any = messages.iter().any(|(_, message)| !message.0.is_empty());
    table(&Rows::of_run(run, None), has_any.then_some(messages))
}

fn single_maps(run: &Run, draw: DrawCase) -> Markup {
    let mut seen = HashSet::new();
    let order = summary::by_possible_gain(run).into_iter().chain(0..run.cases.len());
    let subjects = order.filter(|&index| seen.insert(index)).map(|index| {
        let case = &run.cases[index].result;
        let title = format!("Case {}", case.name);
        Subject { submission: 0, index, title, result: case, is_failure: !case.is_ok() }
    });
    maps(subjects.collect(), &|_, index| draw(&run.cases[index].result.name)?.new)
}

fn moves(comparison: &Comparison) -> Markup {
    let doublings = |case: &ComparedCase| case.excess_ratio.map(f64::log2);
    let widest = comparison.cases.iter().filter_map(doublings).map(f64::abs).fold(1.0, f64::max);
    html! {
        h2 { "Old against new" }
        p.muted { "Worst first. A bar shows the new excess D \u{2212} 1 over the old, on a logarithmic scale." }
        div.scroll { table.moves {
            thead { tr { th { "case" } th colspan="2" { "excess" } th.number { "old D" } th.number { "new D" } th { "change" } } }
            tbody { @for case in comparison.worst_first() {
                tr.failed[case.regression] {
                    td { (shortened(case.name, 40)) }
                    td.number { (or_dash(case.excess_ratio.map(factor))) }
                    td.track { @if let Some(length) = doublings(case).map(|log| 50.0 * log / widest) {
                        div.rise[length > 0.0] style={ (format!("margin-left:{:.1}%;width:{:.1}%", 50.0 + length.min(0.0), length.abs())) } {}
                    } }
                    td.number { (or_dash(case.old.map(outcome))) }
                    td.number { (or_dash(case.new.map(outcome))) }
                    td { (case.change) }
                }
            } }
        } }
    }
}

fn pairs(comparison: &Comparison, draw: DrawCase) -> Markup {
    let mut cases = comparison.worst_first();
    cases.retain(|case| case.new.is_some());
    let count = cases.len();
    if count > MAX_PAIRS {
        let gains = cases
            .iter()
            .rev()
            .take(MAX_GAINS)
            .take_while(|case| case.change == CaseChange::Better)
            .count();
        cases.drain(MAX_PAIRS - gains..count - gains);
    }
    let (mut sections, mut bytes) = (Vec::new(), 0);
    for case in cases {
        let Some(Maps { old, new }) = draw(case.name) else { continue };
        let section = html! {
            h3 { "Case " (printable(case.name)) ": " (change(case, comparison.is_by_suite)) }
            div.pair { (figure("Old", case.old, old)) (figure("New", case.new, new)) }
        };
        // The worst move is shown whatever its size.
        if sections.is_empty() || bytes + section.0.len() <= MAX_PAIR_BYTES {
            bytes += section.0.len();
            sections.push(section);
        }
    }
    html! {
        h2 { "Maps" }
        p.muted {
            (sections.len()) " of " (counted(count, "case")) ", from the worst move to the best. Point at a district for its voters."
        }
        @for section in sections { (section) }
    }
}

fn figure(title: &str, case: Option<&CaseResult>, map: Option<Markup>) -> Markup {
    let message = case
        .map_or("not in this run".into(), |case| printable(&case.record.message.line(for_command)));
    html! {
        figure {
            figcaption { b { (title) } " " (message) }
            @match map {
                Some(map) => (map),
                None if case.is_some_and(CaseResult::is_ok) => p.muted {
                    "The baseline holds no plan for this case. Save it again, or use " code { "--against" } "."
                },
                None => {},
            }
        }
    }
}
