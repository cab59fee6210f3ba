//! The two lists of students on the class's page: who needs attention, and what was decided.

use maud::{Markup, html};

use super::link_to;
use crate::grading::grader::Grading;
use crate::grading::report::attention::{self, Attention};
use crate::grading::report::wording::decided;
use crate::suite::natural_order;
use crate::support::message::Wording;

/// Everyone is named, however many there are.
pub fn needing_attention(grading: &Grading, wording: Wording) -> Markup {
    let mut all = attention::list(grading);
    all.sort_by(|a, b| natural_order(&a.who, &b.who));
    let students = Vec::from_iter(all.chunk_by(|a, b| a.who == b.who));
    html! {
        section #attention {
            @if students.is_empty() { p { "Nobody needs attention." } } @else {
                h2 { "Who needs attention (" (students.len()) ")" }
                p.skip { a href="#leaderboard" { "Skip to the leaderboard" } }
                @if all.iter().any(|it| !it.rows.is_empty()) {
                    p.muted { "A table of decisions begins with this line: " code.row { (attention::header()) } }
                }
                ul.people { @for reasons in students { li {
                    b { (link_to(reasons[0].place, &reasons[0].who)) }
                    div { @for reason in reasons { (explained(reason, wording)) } }
                } } }
            }
        }
    }
}

fn explained(attention: &Attention, wording: Wording) -> Markup {
    html! {
        p { (attention.why.line(wording)) }
        @if !attention.files.is_empty() {
            ul { @for (file, holds) in &attention.files { li { (file) ": " (holds) } } }
        }
        @if let Some(advice) = &attention.advice { p.muted { (advice.line(wording)) } }
        @if !attention.rows.is_empty() { pre.row { (attention.rows.join("\n")) } }
    }
}

pub fn decisions(grading: &Grading) -> Markup {
    let places = grading.ranking.iter().enumerate();
    let mut students = Vec::from_iter(places.filter(|(_, graded)| !graded.decisions.is_empty()));
    students.sort_by_key(|(_, graded)| graded.decisions.iter().map(|it| it.row).min());
    html! {
        @if !students.is_empty() { section #decided {
            h2 { "What was decided" }
            ul.people { @for (place, graded) in students { li {
                b { (link_to(Some(place), &graded.label())) }
                div { @for decision in &graded.decisions { p { (decided(decision)) } } }
            } } }
        } }
    }
}
