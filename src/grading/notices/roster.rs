//! Notices on where the roster and the download disagree.

use crate::grading::course_site::roster::{KNOWN_LANGUAGES, Roster, RosterRow};
use crate::grading::model::{Concerned, Graded, Layout, Notice, NoticeKind};
use crate::grading::outcome::Grading;
use crate::support::message::Message;

pub fn of_roster(grading: &Grading) -> Vec<Notice> {
    let Some(roster) = &grading.roster else { return Vec::new() };
    let absent = grading.absent();
    let notices = [
        Notice::new(
            NoticeKind::NotInDownload,
            Message::from(
                "left out of the grades, as the download has nothing from these, although the \
                 roster says that they handed in",
            )
            .with_hint(
                "get a new download; a student who was allowed another attempt keeps their old \
                 grade in the gradebook",
            ),
        )
        .naming(absent_where(&absent, |row| row.has_handed_in)),
        Notice::new(
            NoticeKind::NotInDownload,
            "graded by their decisions alone, as the download lacks what they handed in",
        )
        .naming(present_where(grading, |it, row| it.is_absent() && row.has_handed_in)),
        Notice::new(NoticeKind::NotOnRoster, "not on the roster, so the site gets no grade for")
            .naming(submissions_where(grading, |graded| graded.roster_rows.is_empty())),
        Notice::new(
            NoticeKind::Resubmitted,
            "these have resubmitted since their last grade, so the download must be a new one",
        )
        .naming(present_where(grading, |_, row| row.is_resubmitted)),
        Notice::new(
            NoticeKind::SharedGrade,
            "these are in no group and share Moodle's default group, so each gets its grade, even \
             if they handed nothing in",
        )
        .naming(present_where(grading, |it, _| it.layout == Layout::Moodle && it.id.is_none())),
        roster.has_unknown_language.then(unknown_language),
    ];
    notices.into_iter().chain(of_other_names(grading, roster, &absent)).flatten().collect()
}

fn of_other_names(
    grading: &Grading,
    roster: &Roster,
    absent: &[&RosterRow],
) -> [Option<Notice>; 2] {
    let is_canvas = roster.site() == Layout::Canvas;
    let message = match is_canvas {
        true => {
            "these may be groups; Canvas's files name only one member, and it passes that \
             member's grade on to the whole group"
        }
        false => "matched by number, although the names differ",
    };
    let renamed = grading.ranking.iter().enumerate().filter(|(_, it)| it.differs_from_roster);
    let renamed =
        Notice::new(NoticeKind::NamesDiffer, message).naming(renamed.map(|(place, it)| {
            let detail = format!("{} in the download", it.name_in_download);
            Concerned::new(it.identity(), Some(place)).with(detail)
        }));
    let may_have_groups = is_canvas && renamed.is_some();
    let members = Notice::new(
        NoticeKind::SharedGrade,
        "a group's other members are shown as absent, but get its grade; they are among",
    );
    [renamed, members.naming(absent_where(absent, |row| may_have_groups && !row.is_excluded))]
}

fn unknown_language() -> Notice {
    let message =
        Message::from("cannot tell who was late, as the worksheet's language is not known")
            .with_hint(format!("read each status, or download the worksheet in {KNOWN_LANGUAGES}"));
    Notice::new(NoticeKind::UnknownLanguage, message)
}

fn submissions_where(grading: &Grading, holds: impl Fn(&Graded) -> bool) -> Vec<Concerned> {
    let found = grading.ranking.iter().enumerate().filter(|(_, graded)| holds(graded));
    found.map(|(place, graded)| Concerned::new(graded.identity(), Some(place))).collect()
}

/// Each member of a group by themselves.
fn present_where(grading: &Grading, holds: impl Fn(&Graded, &RosterRow) -> bool) -> Vec<Concerned> {
    let mut found = Vec::new();
    for (place, graded) in grading.ranking.iter().enumerate() {
        let rows = graded.roster_rows.iter();
        let rows = rows.filter_map(|&row| grading.roster.as_ref()?.rows.get(row));
        let rows = rows.filter(|row| holds(graded, row));
        found.extend(rows.map(|row| Concerned::new(row.identity(), Some(place))));
    }
    found
}

fn absent_where(absent: &[&RosterRow], holds: impl Fn(&RosterRow) -> bool) -> Vec<Concerned> {
    let found = absent.iter().filter(|row| holds(row));
    found.map(|row| Concerned::new(row.identity(), None)).collect()
}
