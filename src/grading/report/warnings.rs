//! What a teacher should know besides the grades: whom and what they do not cover.

use super::pages::is_reachable;
pub use super::regrade::of_regrade;
use crate::grading::course_site::regrade::Effect;
use crate::grading::course_site::roster::{KNOWN_LANGUAGES, Roster, RosterRow};
use crate::grading::decisions::Caution;
use crate::grading::grader::Grading;
use crate::grading::model::{Graded, Identity, Layout};
use crate::support::error::Error;
use crate::support::message::{Mention, Message, Setting};
use crate::support::text::{listed, printable, quoted};

/// Every person is named, however many there are.
fn naming(text: &str, people: impl Iterator<Item = String>) -> Option<Message> {
    let people: Vec<String> = people.collect();
    (!people.is_empty()).then(|| format!("{text}: {}", people.join(", ")).into())
}

fn label(row: &RosterRow) -> String {
    row.identity().label()
}

/// This is no warning, since most downloads have such files.
pub fn note_on_ignored_files(grading: &Grading) -> Option<String> {
    let files = listed(grading.ignored_files.iter().map(|path| printable(path)));
    (!files.is_empty()).then(|| format!("not graded, as it belongs to no student: {files}"))
}

/// It stops the grades, and is a warning otherwise.
pub(super) fn wrong_suite(grading: &Grading) -> Option<Error> {
    grading.has_wrong_suite().then(|| {
        let cases = listed(grading.rubric.cases.iter().map(|case| &case.name));
        let files = grading.ranking.iter().flat_map(|graded| &graded.unmatched_files);
        let example = files.take(1).map(|file| format!(", but the files have names like {file}"));
        Error::new(
            "no file of the whole class matches any case, so this seems to be the wrong suite",
        )
        .with_hint(format!("its cases are {cases}{}", String::from_iter(example)))
    })
}

pub fn of_grading(grading: &Grading) -> Vec<Message> {
    let mut warnings = Vec::from_iter(wrong_suite(grading).map(|error| error.message()));
    warnings.extend(grading.misplaced_rosters.iter().map(|path| {
        Message::from(printable(path) + " is a list of students, not a submission")
            .with_hint(Message::from("pass it with ") + Mention::Name(Setting::Roster))
    }));
    if grading.looks_like_a_class {
        warnings.push(
            Message::from("this looks like a class, but was graded as one submission")
                .with_hint(Mention::Set(Setting::Class))
                + " to grade each folder or archive in it by itself; if it holds a course site's \
                   download, name that download instead",
        );
    }
    if let Some(decisions) = &grading.decisions {
        let in_file = |caution| of_caution(caution).in_file(&decisions.file).message();
        warnings.extend(decisions.cautions.iter().map(in_file));
    }
    warnings.extend(grading.roster.iter().flat_map(|roster| of_roster(grading, roster)));
    warnings
}

fn of_caution(caution: &Caution) -> Error {
    match caution {
        Caution::UnknownColumn(title) => {
            Error::new(format!("the column {} is not read", quoted(title)))
        }
        Caution::GroupOrMember { row, group, member } => {
            Error::new(format!("row {row} is taken to mean the group {group}, and not {member}"))
                .with_hint("write the group's name, since Moodle numbers groups and people apart")
        }
    }
}

fn of_roster(grading: &Grading, roster: &Roster) -> impl Iterator<Item = Message> {
    let (site, absent) = (roster.site(), grading.absent());
    let unknown = grading.ranking.iter().filter(|graded| graded.roster_rows.is_empty());
    let renamed = grading.ranking.iter().filter(|graded| graded.differs_from_roster);
    let both_names =
        |graded: &Graded| format!("{} is {}", printable(&graded.name_in_download), graded.label());
    let may_have_groups = site == Layout::Canvas && renamed.clone().next().is_some();
    let other_name = match site {
        Layout::Canvas => {
            "these may be groups; Canvas's files name only one member, and it passes that \
             member's grade on to the whole group"
        }
        _ => "matched by number, although the names differ",
    };
    let possible_members = absent.iter().filter(|row| may_have_groups && !row.is_excluded);
    let is_default_group = |graded: &&Graded| site == Layout::Moodle && graded.id.is_none();
    let in_no_group = grading.ranking.iter().filter(is_default_group).flat_map(|it| &it.members);
    let resubmitted = grading.present().filter(|(_, row)| row.is_resubmitted);
    let language =
        Message::from("cannot tell who was late, as the worksheet's language is not known")
            .with_hint(format!("read each status, or download the worksheet in {KNOWN_LANGUAGES}"));
    let warnings = [
        naming("not on the roster, so the site gets no grade for", unknown.map(Graded::label)),
        naming(other_name, renamed.map(both_names)),
        naming(
            "a group's other members are shown as absent, but get its grade; they are among",
            possible_members.map(|row| label(row)),
        ),
        naming(
            "these are in no group and share Moodle's default group, so each gets its grade, even \
             if they handed nothing in",
            in_no_group.map(Identity::label),
        ),
        naming(
            "the download has nothing from these, although the roster says that they handed in",
            absent.iter().filter(|row| row.has_handed_in).map(|row| label(row)),
        ),
        naming(
            "these have resubmitted since their last grade, so the download must be a new one",
            resubmitted.map(|(_, row)| label(row)),
        ),
        roster.has_unknown_language.then_some(language),
    ];
    warnings.into_iter().flatten()
}

pub fn of_grades_file(grading: &Grading) -> Vec<Message> {
    let uploaded = grading.grades_with(&Effect::UPLOADED);
    let uploaded = || uploaded.iter().map(|(row, _)| *row);
    let excluded = grading.present().filter(|(_, row)| row.is_excluded);
    let with_status = |row: &RosterRow| {
        format!("{} is {}", label(row), row.status.as_deref().unwrap_or_default())
    };
    let why_skipped = match uploaded().any(|row| !row.grade.is_empty()) {
        true => "some students have a grade in Moodle already",
        false => "some students were viewed in Moodle's grader, which counts as a change",
    };
    let tick = "when you upload, tick \"Allow updating records that have been modified \
        more recently in Moodle than in the spreadsheet\", or Moodle may skip them";
    let warnings = [
        naming(
            "left out of the grades, as the gradebook says excused (EX), or not assigned or still \
             anonymous (N/A)",
            excluded.map(|(_, row)| with_status(row)),
        ),
        naming(
            "Moodle will skip these, whose grades are locked or overridden",
            uploaded().filter(|row| row.is_locked).map(label),
        ),
        uploaded()
            .any(|row| row.may_be_skipped)
            .then(|| Message::from(why_skipped).with_hint(tick)),
    ];
    warnings.into_iter().flatten().collect()
}

/// This is no warning, since a roster does not show whether it applies.
pub fn note_on_grades_file(grading: &Grading) -> Option<Message> {
    let uploaded = grading.grades_with(&Effect::UPLOADED);
    let zeros = uploaded.iter().filter(|(_, grade)| grade.grade.is_zero());
    match grading.roster.as_ref()?.site() {
        Layout::Canvas => Some(
            "if the assignment is graded Complete/Incomplete, Canvas takes any points above 0 as \
             complete"
                .into(),
        ),
        _ => naming(
            "the newest Moodle skips a grade of 0; after the upload, check these",
            zeros.map(|(row, _)| label(row)),
        ),
    }
}

pub fn of_feedback_zip(grading: &Grading) -> Vec<Message> {
    let with_members = |graded: &Graded| match &graded.members[..] {
        [] => graded.label(),
        members => {
            let members = Vec::from_iter(members.iter().map(Identity::label)).join(", ");
            format!("{}, which is {members}", graded.label())
        }
    };
    let is_reachable = is_reachable(grading);
    let unreachable = grading.ranking.iter().filter(|graded| !is_reachable(graded));
    let left_out = grading.left_out_places().into_iter().map(|place| &grading.ranking[place]);
    let warnings = [
        naming(
            "Moodle cannot deliver a page without an id, so the zip has none for",
            unreachable.map(with_members),
        ),
        naming(
            "the zip has no page where a grade was changed in Moodle, so none for",
            left_out.map(with_members),
        ),
    ];
    let with_hint = |warning: Message| {
        warning.with_hint(Mention::Name(Setting::FeedbackFolder))
            + " has every page, for you to send by hand"
    };
    warnings.into_iter().flatten().map(with_hint).collect()
}
