//! Whose page goes into the feedback zip.

use super::regrade::{Effect, SiteGrade};
use crate::grading::model::{Graded, Layout};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PageInZip {
    Included,
    /// Moodle delivers a page by the id in its name. The default group has none, and among groups
    /// an absent student's would be another group's.
    Unreachable,
    /// One of its students keeps another grade than the page would show.
    HeldBack,
}

pub fn is_for_moodle(ranking: &[Graded]) -> bool {
    ranking.iter().any(|graded| graded.layout == Layout::Moodle)
}

/// For each place in the ranking.
pub fn pages_in_zip(ranking: &[Graded], grades: &[SiteGrade]) -> Vec<PageInZip> {
    let needs_id = is_for_moodle(ranking);
    let has_groups = ranking.iter().any(|graded| !graded.members.is_empty());
    let mut pages = Vec::from_iter(ranking.iter().map(|graded| {
        let has_id = graded.layout == Layout::Moodle && graded.id.is_some();
        let is_reachable = !needs_id || has_id && !(has_groups && graded.is_absent());
        if is_reachable { PageInZip::Included } else { PageInZip::Unreachable }
    }));
    for grade in grades {
        if matches!(grade.effect, Effect::ChangedByHand | Effect::Locked) {
            pages[grade.place] = PageInZip::HeldBack;
        }
    }
    pages
}
