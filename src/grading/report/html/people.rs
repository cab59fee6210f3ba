//! The two lists of students on the class's page: who needs attention, and what was decided.

use std::collections::HashSet;

use maud::{Markup, html};

use super::link::link_to;
use crate::grading::model::wording::decided;
use crate::grading::model::{Concerned, Notice, Stake};
use crate::grading::notices::header;
use crate::grading::outcome::Grading;
use crate::suite::natural_order;
use crate::support::message::Wording;

/// Every notice is shown and everyone is named, however many there are.
pub fn needing_attention(grading: &Grading, wording: Wording) -> Markup {
    let notices = &grading.notices;
    let named = notices.iter().flat_map(|notice| &notice.students);
    let count = HashSet::<String>::from_iter(named.map(|it| it.identity.label())).len();
    html! {
        section #attention {
            @if count > 0 {
                h2 { "Who needs attention (" (count) ")" }
                p.skip { a href="#leaderboard" { "Skip to the leaderboard" } }
            } @else if notices.iter().all(|notice| notice.stake() == Stake::Advice) {
                p { "Nobody needs attention." }
            }
            (with_stake(grading, Stake::Grade, wording))
            (on_files(grading, wording))
            @if notices.iter().any(|notice| !notice.rows.is_empty()) {
                p.muted { "A table of decisions begins with this line: " code.row { (header()) } }
            }
            (with_stake(grading, Stake::Advice, wording))
        }
    }
}

/// Each notice with its students.
pub fn with_stake(grading: &Grading, stake: Stake, wording: Wording) -> Markup {
    html! {
        @for notice in grading.notices.iter().filter(|notice| notice.stake() == stake) {
            div class=(if stake == Stake::Grade { "at-stake" } else { "advice" }) {
                p { (notice.message.without_hint().line(wording)) @if !notice.students.is_empty() { ":" } }
                @if !notice.students.is_empty() {
                    ul.people { @for student in &notice.students { li {
                        (name(student)) @if let Some(detail) = &student.detail { p { (detail) } }
                    } } }
                }
                (how_to_settle(notice, wording))
            }
        }
    }
}

/// Each student with the notices on their files.
fn on_files(grading: &Grading, wording: Wording) -> Markup {
    let notices = grading.notices.iter().filter(|notice| notice.stake() == Stake::Points);
    let mut all = Vec::from_iter(notices.filter_map(|it| Some((it.students.first()?, it))));
    all.sort_by(|a, b| natural_order(&a.0.identity.name, &b.0.identity.name));
    html! {
        @if !all.is_empty() {
            ul.people { @for notices in all.chunk_by(|a, b| a.0.place == b.0.place) { li {
                (name(notices[0].0))
                div { @for (_, notice) in notices {
                    p { (notice.message.without_hint().line(wording)) }
                    @if !notice.files.is_empty() {
                        ul { @for (file, holds) in &notice.files { li { (file) ": " (holds) } } }
                    }
                    (how_to_settle(notice, wording))
                } }
            } } }
        }
    }
}

fn name(student: &Concerned) -> Markup {
    html! { b { (link_to(student.place, &student.identity.label())) } }
}

fn how_to_settle(notice: &Notice, wording: Wording) -> Markup {
    html! {
        @if let Some(hint) = notice.message.hint() { p.muted { (hint.line(wording)) } }
        // One click selects all the rows of one student.
        @let each = if notice.students.len() == 1 { usize::MAX } else { 1 };
        @for rows in notice.rows.chunks(each) { pre.row { (rows.join("\n")) } }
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
